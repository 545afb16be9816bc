import { columnLetter } from '../../data/table.ts';
import { fault } from '../../fault.ts';
import { writeText } from '../../formula/syntax.ts';
import { findNamed, indexOfName, sameName, unusedName } from '../../names.ts';
import { textIn, type XmlElement } from '../../xml/document.ts';
import { ImportAccount, type FileSurroundings, type Unchecked } from '../account.ts';
import { UsedParameters, attribute, identifier, numberIn } from '../pieces.ts';
import { columnTerm, rewrite, term, type Term } from '../terms.ts';
import { asFigure, scriptTerm, type Refer } from './script.ts';

export interface Source {
  readonly account: ImportAccount;
  readonly surroundings: FileSurroundings;
  readonly parameters: UsedParameters;
  readonly datasets: Record<string, Unchecked>;
  readonly variables: readonly XmlElement[];
  /** Of every detail. */
  readonly groups: readonly XmlElement[];
  readonly translations: Record<string, Record<string, string>>;
  /** Between the margins. */
  readonly width: number;
}

/** Where an item stands. */
export interface Stand {
  readonly source: Source;
  readonly dataset: string;
  readonly part: 'page' | 'report' | 'list';
}

const SYSTEM: Readonly<Record<string, string>> = {
  pageno: 'page()',
  pagenum: 'page()',
  pagecount: 'pages()',
  currentrow: 'row()',
  currentcopy: 'copy()',
  numcopies: 'copies()',
  forcecopies: 'copies()',
  date: 'today()',
  time: 'time(now())',
  datetime: 'now()',
};
const TOTALS: Readonly<Record<string, string>> = {
  sum: 'sum',
  count: 'count',
  avg: 'avg',
  average: 'avg',
  min: 'min',
  max: 'max',
};

export const idOf = (element: XmlElement): string => attribute(element, 'id', 'name', 'alias') ?? '';

export const groupName = (group: XmlElement, { groups, datasets }: Source): string =>
  groups
    .slice(0, groups.indexOf(group) + 1)
    .reduce(
      (taken, each) => [...taken, unusedName(identifier(idOf(each) || 'group'), taken)],
      ['page', 'report', ...Object.keys(datasets)],
    )
    .at(-1)!;

/** Text sources number their columns from 0, as `0` or `col0`. */
function column(stand: Stand, written: string): Term {
  const { source, dataset, part } = stand;
  const [, inner, side, count] = /^(.+)\.(left|right)\((\d+)\)$/i.exec(written.trim()) ?? [];
  if (inner) return rewrite('unknown', `${side!.toLowerCase()}($1, ${count})`)(column(stand, inner));
  if (written.includes('(')) throw fault(`The function in "${written}" has no equal here.`);
  if (written.includes(',')) throw fault('A column can be read only in the current row.');
  const [first = '', ...rest] = written.trim().split('.');
  const isQualified = rest.length > 0 && findNamed(source.datasets, first) !== undefined;
  const owner = isQualified ? first : dataset;
  const name = (rest.length ? rest.join('.') : first).replace(/^(?:col)?(\d+)$/, (whole, at: string) =>
    findNamed(source.datasets, owner)?.sql ? whole : columnLetter(Number(at)),
  );
  return columnTerm(
    name,
    isQualified || part !== 'list' ? owner : undefined,
    findNamed(source.datasets, owner)?.rows ? 'text' : undefined,
  );
}

function variable(stand: Stand, name: string, trail: readonly string[]): Term {
  const { source, part, dataset } = stand;
  const element = source.variables.find((each) => sameName(idOf(each), name));
  const system = findNamed(SYSTEM, name);
  if (!element && system) return term(system);
  if (!element || trail.includes(name)) throw fault(`The variable "${name}" has no equal here.`);
  const total = findNamed(TOTALS, attribute(element, 'funcType') ?? 'sum');
  if (!total) throw fault(`The function of the variable "${name}" has no equal here.`);
  const written = textIn(element).trim();
  const value = total === 'count' ? '' : `${asFigure(valueOf(written, referIn(stand, [...trail, name]))).text}, `;
  const group = source.groups.findLast(
    (each) => indexOfName((attribute(each, 'resetVariables') ?? '').split(/\s*,\s*/), name) >= 0,
  );
  const scope =
    attribute(element, 'scope') === 'page' && part === 'page'
      ? 'page'
      : part !== 'list'
        ? 'report'
        : group
          ? groupName(group, source)
          : dataset;
  const start = numberIn(attribute(element, 'initValue'));
  const whole = `${total}(${value}${writeText(scope)})`;
  return term(
    `${part === 'report' || scope === 'page' ? whole : `running(${whole})`}${start ? ` + ${start}` : ''}`,
    'number',
  );
}

export function referIn(stand: Stand, trail: readonly string[] = []): Refer {
  return (kind, name) =>
    kind === 'P'
      ? stand.source.parameters.term(name)
      : kind === 'V'
        ? variable(stand, name, trail)
        : column(stand, name);
}

/** A column's name, or else a script. */
export const valueOf = (written: string, refer: Refer): Term =>
  /^[\p{L}\p{N}_. ]+$/u.test(written) ? refer('D', written) : scriptTerm(written, refer);
