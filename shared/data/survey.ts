// Every value of a file is looked at before the first row is given, so that a late odd one cannot be misread.
import type { Problem } from '../fault.ts';
import { localeOf } from '../format/locale.ts';
import { dateReader } from '../format/parse-date.ts';
import type { ColumnRule, Reading } from '../model/data.ts';
import { sameName, wordsOf } from '../names.ts';
import { Moment, type MomentKind } from '../values/moment.ts';
import { sameKey, valueText, type Value } from '../values/value.ts';
import { DECLARED_BOOLEANS, looksLikeCode, serialDate, type Spelling } from './spellings.ts';
import type { ColumnShape, RawCell, RawColumn, RawRecord, TableShape } from './table.ts';

interface SurveyedColumn extends ColumnShape {
  readonly nested?: SurveyedTable;
  /** Undefined for a value that is not of the column's type. */
  convert(cell: RawCell | undefined): Value | undefined;
}

export interface SurveyedTable extends TableShape {
  readonly columns: readonly SurveyedColumn[];
}

export interface Findings {
  readonly warnings: Problem[];
  /** Columns that can be read in two ways. They stay text. */
  readonly doubts: Problem[];
}

interface Sighting {
  readonly text: string;
  readonly line: number;
}

interface Candidate {
  readonly spelling: Spelling;
  misses: number;
  firstMiss?: Sighting;
}

const NO_VALUE = /^(null|n\/a|na|nan|#n\/a|\\N|-+|—|–)$/i;
/** A column in which more values than this fail to be numbers or dates is plain text, and worth no remark. */
const ODD_SHARE = 0.34;
const ENOUGH_MISSES = 200;
const COMPARED = 2000;
const DATE_NAME = /^(date|day|datum|fecha|due|born|created|updated)$/i;

const kindOf = (value: NonNullable<Value>): Spelling['type'] =>
  value instanceof Moment ? 'date' : typeof value === 'boolean' ? 'boolean' : 'number';
const isTemporal = (type: ColumnRule['type']): boolean => type === 'date' || type === 'time' || type === 'datetime';

class ColumnSurvey {
  readonly #name: string;
  readonly #declared: ColumnRule['type'];
  readonly #nested: Survey | undefined;
  readonly #kinds = new Set<MomentKind>();
  #candidates: Candidate[];
  #count = 0;
  #typed = 0;
  #hasCodes = false;
  #hasOnlyDigits = true;
  /** Two texts spell one number, as the clauses 1.1 and 1.10 do. */
  #hasTwins = false;
  readonly #spelt = new Map<number, string>();
  #hasOnlySerials: boolean;
  /** The first value that two spellings both read, but differently. */
  #split: Sighting | undefined;

  constructor(
    { name, type, nested }: RawColumn,
    spellings: readonly Spelling[],
    rules: readonly ColumnRule[],
    prefix: string,
  ) {
    const rule = rules.find((each) => sameName(each.name, prefix + name));
    this.#name = name;
    this.#hasOnlySerials = DATE_NAME.test(wordsOf(name).at(-1) ?? '');
    this.#declared = rule?.type ?? (rule?.pattern ? 'date' : type);
    this.#nested = nested && new Survey(nested, spellings, rules, `${prefix}${name}.`);
    const own: readonly Spelling[] = rule?.pattern
      ? [{ type: 'date', setting: {}, read: dateReader(rule.pattern, localeOf('en-US')) }]
      : this.#declared === 'boolean'
        ? [DECLARED_BOOLEANS]
        : spellings.filter(
            (each) => !this.#declared || each.type === (isTemporal(this.#declared) ? 'date' : this.#declared),
          );
    this.#candidates = own.map((spelling) => ({ spelling, misses: 0 }));
  }

  add(cell: RawCell | undefined, line: number): void {
    if (Array.isArray(cell)) return this.#nested!.add(cell);
    const given = typeof cell === 'string' ? cell.trim() : cell;
    if (given === null || given === undefined || given === '' || !this.#candidates.length) return;
    if (typeof given === 'string' && NO_VALUE.test(given)) return;
    this.#count++;
    if (typeof given !== 'string') this.#typed++;
    else this.#hasCodes ||= !this.#declared && looksLikeCode(given);
    this.#hasOnlyDigits &&= typeof given === 'string' && /^\d+$/.test(given);
    if (typeof given === 'string' && this.#count <= COMPARED && /^\d+\.\d+$/.test(given)) {
      this.#hasTwins ||= (this.#spelt.get(Number(given)) ?? given) !== given;
      this.#spelt.set(Number(given), given);
    }
    this.#hasOnlySerials &&= serialDate(given) !== undefined;
    let before: Value | undefined;
    for (const candidate of this.#candidates) {
      const value =
        typeof given === 'string'
          ? candidate.spelling.read(given)
          : kindOf(given) === candidate.spelling.type
            ? given
            : undefined;
      if (value === undefined)
        candidate.firstMiss = candidate.misses++ ? candidate.firstMiss : { text: valueText(given), line };
      else if (before !== undefined && !sameKey(before, value)) this.#split ??= { text: valueText(given), line };
      if (value instanceof Moment) this.#kinds.add(value.kind);
      before = value;
    }
    if (this.#count % ENOUGH_MISSES === 0 && !this.#declared)
      this.#candidates = this.#candidates.filter(({ misses }) => misses <= this.#count * ODD_SHARE);
  }

  /** The settings that this column's values allow in one way only. They decide for columns that are in doubt. */
  evidence(): Spelling[] {
    const [only, ...others] = this.#fitting();
    return [
      ...(only && !others.length && this.#count && !this.#hasCodes ? [only] : []),
      ...(this.#nested?.evidence() ?? []),
    ];
  }

  conclude(evidence: readonly Spelling[], isTyped: boolean, findings: Findings): SurveyedColumn {
    const name = this.#name;
    if (this.#nested) {
      const nested = this.#nested.conclude(evidence, isTyped, findings);
      // Its records are converted where their lines are known.
      return { name, type: 'rows', nested, convert: () => null };
    }
    const isText =
      !this.#declared && (!this.#count || this.#hasCodes || (isTyped && !this.#typed && this.#hasOnlyDigits));
    if (!this.#declared && this.#count && this.#hasOnlySerials)
      findings.warnings.push({
        message: `The column "${name}" is read as numbers, but they may be a spreadsheet's dates.`,
        cure: 'State its type under "columns".',
      });
    const spelling = isText ? undefined : this.#choose(evidence, findings);
    if (spelling && isTyped && this.#hasTwins && !this.#declared)
      findings.warnings.push({
        message: `The column "${name}" is read as numbers, so that texts such as 1.1 and 1.10 are one value.`,
        cure: 'State its type under "columns".',
      });
    if (!spelling)
      return {
        name,
        type: 'text',
        convert: (cell) =>
          cell === undefined || cell === null
            ? null
            : isTyped
              ? valueText(cell as Value)
              : valueText(cell as Value).trim() || null,
      };
    const kind = isTemporal(this.#declared)
      ? (this.#declared as MomentKind)
      : this.#kinds.size === 1
        ? [...this.#kinds][0]!
        : 'datetime';
    return {
      name,
      type: spelling.type === 'date' ? kind : spelling.type,
      convert(cell = null) {
        const isOwn =
          cell === null || (typeof cell !== 'string' && kindOf(cell as NonNullable<Value>) === spelling.type);
        const text = isOwn ? '' : valueText(cell as Value).trim();
        const value = isOwn
          ? (cell as Value)
          : text
            ? (spelling.read(text) ??
              (spelling.type === 'date' ? serialDate(text) : undefined) ??
              (NO_VALUE.test(text) ? null : undefined))
            : null;
        return value instanceof Moment && value.kind === 'date' && kind === 'datetime'
          ? new Moment(kind, value.wall)
          : value;
      },
    };
  }

  #fitting(): Spelling[] {
    return this.#candidates.filter(({ misses }) => !misses).map(({ spelling }) => spelling);
  }

  #choose(evidence: readonly Spelling[], { warnings, doubts }: Findings): Spelling | undefined {
    const fitting = this.#fitting();
    const proven = fitting.filter((spelling) => evidence.includes(spelling));
    if (fitting.length === 1 || (fitting.length && !this.#split)) return fitting[0];
    if (proven.length === 1) return proven[0];
    const column = `The column "${this.#name}"`;
    if (fitting.length) {
      const [key, choices] = fitting[0]!.type === 'date' ? ['dateOrder', 'dmy or mdy'] : ['decimal', 'point or comma'];
      const flag = key === 'decimal' ? '--decimal' : '--date-order';
      const { text, line } = this.#split!;
      return void doubts.push({
        message: `${column} can be read in two ways, as in "${text}".`,
        cure: `Set "${key}" (${flag}) to ${choices}.`,
        place: { line },
      });
    }
    const [best] = this.#candidates.toSorted((a, b) => a.misses - b.misses);
    // A declared type holds, and the odd value is refused with its line when it is read.
    if (this.#declared) return best?.spelling;
    if (best && (best.misses <= this.#count * ODD_SHARE || this.#typed))
      warnings.push({
        message: `${column} is read as text, since "${best.firstMiss!.text.slice(0, 40)}" is not a ${best.spelling.type} like its other values.`,
        cure: 'Mend that value, or state the type of the column under "columns".',
        place: { line: best.firstMiss!.line },
      });
    return undefined;
  }
}

export class Survey {
  readonly #columns: readonly ColumnSurvey[];

  constructor(
    columns: readonly RawColumn[],
    spellings: readonly Spelling[],
    rules: readonly ColumnRule[],
    prefix = '',
  ) {
    this.#columns = columns.map((column) => new ColumnSurvey(column, spellings, rules, prefix));
  }

  add(records: readonly RawRecord[]): void {
    for (const { cells, line, spots } of records)
      this.#columns.forEach((column, at) => column.add(cells[at], spots?.[at]?.[0] ?? line));
  }

  evidence(): Spelling[] {
    return this.#columns.flatMap((column) => column.evidence());
  }

  conclude(evidence: readonly Spelling[], isTyped: boolean, findings: Findings): SurveyedTable {
    const reading = Object.assign({}, ...evidence.map(({ setting }) => setting)) as Partial<Reading>;
    return { reading, columns: this.#columns.map((column) => column.conclude(evidence, isTyped, findings)) };
  }
}
