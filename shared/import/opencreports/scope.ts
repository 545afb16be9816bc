import { fault } from '../../fault.ts';
import { writeText } from '../../formula/syntax.ts';
import { findNamed, sameName } from '../../names.ts';
import { valueText } from '../../values/value.ts';
import type { XmlElement } from '../../xml/document.ts';
import { ImportAccount, type FileSurroundings, type Unchecked, type Where } from '../account.ts';
import { leaf, type Expression } from '../expression.ts';
import { UsedParameters, attribute, identifier } from '../pieces.ts';
import { NULL, columnTerm, constantOf, rewrite, textTerm, term, type Term } from '../terms.ts';
import { parseOpenCReports, termOf, type Scope } from './dialect.ts';
import { asNumberTerm } from './functions.ts';

/** What one definition's parts share. */
export interface Definition {
  readonly account: ImportAccount;
  readonly surroundings: FileSurroundings;
  readonly parameters: UsedParameters;
  readonly datasets: Record<string, Unchecked>;
  readonly hasLocale: boolean;
  readonly usesPoints: boolean;
  readonly declaresQueries: boolean;
  /** The folders in which files are looked for. */
  readonly paths: readonly string[];
}

/** One `Report` element, as the list that it becomes. */
export interface Owner {
  readonly dataset: string;
  /** For each break, the name of its group. */
  readonly groups: Readonly<Record<string, string>>;
  readonly declared: readonly XmlElement[];
  /** The list's own variables, added as they are needed. */
  readonly variables: Unchecked[];
  /** The group at which the field header prints again. */
  readonly headed?: string;
  readonly matched?: string;
}

interface Bearings {
  readonly definition: Definition;
  readonly owner?: Owner;
  readonly where?: Where;
  readonly isOnPage?: boolean;
  /** It shows what the last row will give. */
  readonly isDelayed?: boolean;
  /** What `r.value`, `r.self` and the like stand for. */
  readonly internals?: Readonly<Record<string, Term>>;
  /** The variables that are being worked out. */
  readonly trail?: readonly string[];
}

const TOTALS: Readonly<Record<string, string>> = {
  count: 'count',
  countall: 'count',
  sum: 'sum',
  average: 'avg',
  averageall: 'avg',
  lowest: 'min',
  highest: 'max',
};

export function requireQuery(name: string, { datasets, account }: Definition, where: Where): void {
  if (findNamed(datasets, name)) return;
  datasets[name] = {};
  account.lose(where, `The rows of "${name}" came from the program that ran the report. Give them a query or a file.`);
}

/** A name or a type may be quoted or bare. */
export const wordIn = (element: XmlElement | undefined, ...names: string[]): string | undefined =>
  attribute(element, ...names)
    ?.trim()
    .replace(/^(['"])(.*)\1$/s, '$2');

export const isYes = (element: XmlElement | undefined, ...names: string[]): boolean =>
  /^(yes|true|[1-9])/i.test(wordIn(element, ...names) ?? '');

/** Gives names their meaning at one place of a definition, and reads the attributes there. */
export class Standpoint implements Scope {
  readonly at: Bearings;
  readonly hasLocale: boolean;

  constructor(at: Bearings) {
    [this.at, this.hasLocale] = [at, at.definition.hasLocale];
  }

  with(changes: Partial<Bearings>): Standpoint {
    return new Standpoint({ ...this.at, ...changes });
  }

  /** Works on an attribute's expression, if there is one and it can be translated. */
  read<T>(
    element: XmlElement | undefined,
    names: readonly string[],
    work: (expression: Expression, place: Standpoint) => T,
  ): T | undefined {
    const source = attribute(element, ...names);
    if (!source?.trim()) return undefined;
    return this.at.definition.account.attempt(element!, `${names[0]}="${source}"`, () =>
      work(parseOpenCReports(source), this.with({ where: element })),
    );
  }

  term(element: XmlElement | undefined, ...names: string[]): Term | undefined {
    return this.read(element, names, termOf);
  }

  /** For what must be known before the run. */
  number(element: XmlElement | undefined, ...names: string[]): number | undefined {
    return this.read(element, names, (expression, place) => {
      const value = constantOf(termOf(expression, place));
      if (value === undefined || !Number.isFinite(Number(valueText(value))))
        throw fault('Only a fixed number can stand here.');
      return Number(valueText(value));
    });
  }

  name(domain: string | undefined, name: string): Term {
    const { definition, owner, isDelayed, isOnPage } = this.at;
    if (domain === 'm') return definition.parameters.term(name);
    if (domain === 'r') return this.#internal(name);
    if (domain === 'v') return this.#variable(name);
    const dataset = domain === undefined ? (isOnPage ? owner?.dataset : undefined) : domain.replace(/^["']|["']$/g, '');
    if (dataset !== undefined) requireQuery(dataset, definition, this.at.where ?? {});
    const column = columnTerm(name, dataset);
    return isDelayed ? this.#total('last', column) : column;
  }

  call(name: string, [first]: readonly Expression[]): Term {
    const { owner, isOnPage, isDelayed } = this.at;
    if (name === 'prevval') {
      const value = termOf(first ?? leaf('name', ''), this);
      // A page header's running total is that of the rows before it already.
      return isOnPage ? value : rewrite(value.type, 'previous($1)')(value);
    }
    const group = name === 'brrownum' ? findNamed(owner?.groups ?? {}, first?.value ?? '') : undefined;
    if (name === 'rownum' && first && !sameName(first.value, owner?.dataset ?? ''))
      throw fault('Only the rows of the main query are counted.');
    return term(isDelayed ? `count(${this.#scope(group)})` : `row(${group ? writeText(group) : ''})`, 'number');
  }

  #scope(group?: string): string {
    return writeText(group ?? (this.at.isOnPage || !this.at.owner ? 'report' : this.at.owner.dataset));
  }

  #total(name: string, value: Term, group?: string, condition?: Term): Term {
    return term(
      `${name}(${value.text}, ${this.#scope(group)}${condition ? `, ${condition.text}` : ''})`,
      name === 'last' ? value.type : 'number',
    );
  }

  #internal(name: string): Term {
    const { owner, internals = {} } = this.at;
    const given = findNamed(internals, name);
    if (given) return given;
    if (name === 'pageno' || name === 'totpages') return term(name === 'pageno' ? 'page()' : 'pages()', 'number');
    if (name === 'lineno' || (name === 'detailcnt' && !owner?.headed)) return this.call('rownum', []);
    if (name === 'detailcnt') return term(`row(${writeText(owner!.headed!)})`, 'number');
    if (name === 'matched' && owner?.matched) return term(owner.matched, 'boolean');
    throw fault(`r.${name} has no equal here.`);
  }

  #variable(name: string): Term {
    const { definition, owner, where = {}, trail = [], isDelayed } = this.at;
    const element = owner?.declared.find((each) => sameName(wordIn(each, 'name') ?? '', name));
    if (!element) {
      definition.account.lose(where, `There is no variable "${name}", so its name prints, as it did.`);
      return textTerm(`v.${name}`);
    }
    if (trail.includes(name)) return this.#internal('self');
    const type = wordIn(element, 'type')?.toLowerCase() ?? 'expression';
    const group = findNamed(owner!.groups, wordIn(element, 'resetonbreak') ?? '');
    const isFinal = isDelayed || isYes(element, 'precalculate', 'delayed');
    const inner = this.with({ trail: [...trail, name], isDelayed: false, internals: {} });
    const total = findNamed(TOTALS, type);
    if (!total) {
      const isCarried = type === 'custom' || /r\.self/.test(attribute(element, 'value', 'baseexpr') ?? '');
      const value = isCarried
        ? inner.with({ isOnPage: false }).#carried(element, name, group)
        : (inner.term(element, 'value', 'baseexpr') ?? NULL);
      return isFinal ? this.#total('last', value, group) : value;
    }
    const own = asNumberTerm(inner.term(element, 'value', 'baseexpr') ?? NULL);
    const ignored = inner.term(element, 'ignore');
    const whole = this.#total(
      total,
      type.endsWith('all') ? rewrite('number', 'coalesce($1, 0)')(own) : own,
      group,
      ignored && rewrite('boolean', 'not $1')(ignored),
    );
    return isFinal
      ? whole
      : rewrite('number', total === 'sum' && this.at.isOnPage ? 'coalesce(running($1), 0)' : 'running($1)')(whole);
  }

  /** One that reads its own earlier value is a variable of the list. So is each step of a custom one. */
  #carried(element: XmlElement, name: string, reset: string | undefined): Term {
    const { variables } = this.at.owner!;
    const type =
      wordIn(element, 'basetype') === 'string'
        ? 'text'
        : wordIn(element, 'basetype') === 'datetime'
          ? 'date'
          : 'number';
    const steps = [['baseexpr', 'value'], ['intermedexpr'], ['intermed2expr'], ['resultexpr']].filter((names) =>
      attribute(element, ...names),
    );
    const internals: Record<string, Term> = { ignoreexpr: this.term(element, 'ignore') ?? term('0', 'number') };
    let last = NULL;
    for (const [at, names] of steps.entries()) {
      const own = identifier(at === steps.length - 1 ? `v_${name}` : `v_${name}_${names[0]}`);
      last = columnTerm(own, undefined, type);
      const step = this.with({ internals: { ...internals, self: last } }).term(element, ...names) ?? NULL;
      if (!variables.some((each) => each.name === own))
        variables.push(
          this.at.definition.account.from(element, {
            name: own,
            start: { text: "''", number: '0', date: 'null' }[type],
            step: asNumberTerm(step).text,
            reset,
          }),
        );
      internals[names[0]!] = last;
    }
    return last;
  }
}
