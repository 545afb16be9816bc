import { fault } from '../../fault.ts';
import { writeText } from '../../formula/syntax.ts';
import { findNamed, sameName } from '../../names.ts';
import { findBinds } from '../../sql/binds.ts';
import { childNamed, textIn, type XmlElement } from '../../xml/document.ts';
import { ImportAccount, type Unchecked, type Where } from '../account.ts';
import { UsedParameters, attribute, descendantsOf, identifier, isNamed, withoutSemicolon } from '../pieces.ts';
import { NULL, columnTerm, rewrite, textTerm, term, type Term, type TermType } from '../terms.ts';
import { functionTerm } from './plsql.ts';

export interface Query {
  readonly name: string;
  /** Outermost first. */
  readonly groups: readonly XmlElement[];
}

export const TOTALS: Readonly<Record<string, string>> = {
  sum: 'sum',
  count: 'count',
  average: 'avg',
  minimum: 'min',
  maximum: 'max',
  first: 'first',
  last: 'last',
  stddeviation: 'stdev',
  variance: 'variance',
};
const SYSTEM: Readonly<Record<string, string>> = {
  currentdate: 'today()',
  pagenumber: 'page()',
  physicalpagenumber: 'page()',
  logicalpagenumber: 'page()',
  totalpages: 'pages()',
  totalphysicalpages: 'pages()',
  totallogicalpages: 'pages()',
};

export const nameOf = (element: XmlElement | undefined): string => attribute(element, 'name') ?? '';

/** The queries, groups and columns of a report, and what each name means. */
export class DataModel {
  readonly queries: readonly Query[];
  readonly parameters = new UsedParameters();
  readonly datasets: Record<string, Unchecked> = {};
  readonly #account: ImportAccount;
  readonly #all: readonly XmlElement[];
  readonly #usedCode = new Set<XmlElement>();

  constructor(root: XmlElement, account: ImportAccount) {
    this.#account = account;
    this.#all = descendantsOf(root);
    const sources = this.named('dataSource');
    this.queries = sources.map((source) => ({
      name: nameOf(source) || 'data',
      groups: descendantsOf(source).filter((each) => isNamed(each, 'group')),
    }));
    for (const parameter of this.named('userParameter')) this.#declare(parameter);
    sources.forEach((source, at) => (this.datasets[this.queries[at]!.name] = this.#dataset(source)));
    for (const link of this.named('link')) this.#link(link);
  }

  named(...tags: string[]): XmlElement[] {
    return this.#all.filter((each) => isNamed(each, ...tags));
  }

  find(name: string | undefined, ...tags: string[]): XmlElement | undefined {
    return this.named(...tags).find((each) => sameName(nameOf(each), name ?? '\0'));
  }

  /** The query that has a group, or a column. */
  queryOf(element: XmlElement | undefined): Query | undefined {
    return this.queries.find(({ groups }) =>
      groups.some((group) => group === element || group.children.includes(element!)),
    );
  }

  /** Translates the program unit of that name. */
  code(name: string, where: Where, trail: readonly string[] = []): ReturnType<typeof functionTerm> | undefined {
    const unit = this.find(name, 'function');
    if (!unit) return void this.#account.lose(where, `The function ${name} is not in this file.`);
    this.#usedCode.add(unit);
    const translated = this.#account.attempt(unit, textIn(unit), () =>
      functionTerm(textIn(unit), (bound) => this.term(bound, trail)),
    );
    const [handler] = /\bexception\s+when\b[^]*/i.exec(textIn(unit)) ?? [];
    if (translated && handler)
      this.#account.lose(unit, `The exception handler of ${name} is not run. It was: ${handler.trim()}`);
    return translated;
  }

  /** Triggers, packages and the like. */
  noteUnusedCode(): void {
    for (const unit of this.named('programUnits').flatMap(({ children }) => children))
      if (!this.#usedCode.has(unit))
        this.#account.lose(unit, `${nameOf(unit)} is not run. The code was: ${textIn(unit).trim()}`);
  }

  term(name: string, trail: readonly string[] = []): Term {
    const element = this.find(
      name,
      'dataItem',
      'summary',
      'formula',
      'placeholder',
      'userParameter',
      'systemParameter',
    );
    const system = findNamed(SYSTEM, name.replaceAll(' ', ''));
    if (!element && system) return term(system);
    if (trail.includes(name.toLowerCase())) throw fault(`"${name}" depends on itself.`);
    const inner = [...trail, name.toLowerCase()];
    if (!element) return columnTerm(name);
    if (isNamed(element, 'userParameter', 'systemParameter')) return this.parameters.term(name);
    if (isNamed(element, 'placeholder')) throw fault(`The placeholder "${name}" is filled by code.`);
    const value = isNamed(element, 'dataItem')
      ? this.#column(element, name)
      : isNamed(element, 'summary')
        ? this.#summary(element, inner)
        : (this.code(attribute(element, 'source') ?? name, element, inner)?.value ?? NULL);
    const ifNull = attribute(element, 'valueIfNull');
    return ifNull
      ? rewrite(value.type, 'coalesce($1, $2)')(value, /^-?[\d.]+$/.test(ifNull) ? term(ifNull) : textTerm(ifNull))
      : value;
  }

  #column(item: XmlElement, name: string): Term {
    const type = /^(number|date)$/.exec(attribute(item, 'oracleDatatype', 'datatype') ?? 'number')?.[0] as
      TermType | undefined;
    return columnTerm(name, this.queries.length > 1 ? this.queryOf(item)?.name : undefined, type);
  }

  /** A column of a break group has one record for each of its values, not one for each row. */
  #oncePerRecord(column: XmlElement | undefined): string {
    const group = this.queryOf(column)
      ?.groups.slice(0, -1)
      .find(({ children }) => children.includes(column!));
    return group ? `, isFirst(${writeText(identifier(nameOf(group)))})` : '';
  }

  #summary(summary: XmlElement, trail: readonly string[]): Term {
    const [source = '', kind = 'sum', reset = 'report'] = ['source', 'function', 'reset'].map((key) =>
      attribute(summary, key),
    );
    const [summed, total] = [this.find(source, 'dataItem', 'summary', 'formula'), findNamed(TOTALS, kind)];
    // A total of totals is a total of their rows.
    if (
      summed &&
      isNamed(summed, 'summary') &&
      sameName(kind, 'sum') &&
      /^(sum|count)$/i.test(attribute(summed, 'function') ?? 'sum') &&
      !trail.includes(source.toLowerCase())
    )
      return this.#summary({ ...summed, attributes: { ...summed.attributes, reset } }, [
        ...trail,
        source.toLowerCase(),
      ]);
    const value = this.term(source, trail);
    const over = (scope: string): string =>
      `${total ?? 'sum'}(${value.text}, ${writeText(this.find(scope, 'group') ? identifier(scope) : scope.toLowerCase())}${this.#oncePerRecord(summed)})`;
    if (/percent/i.test(kind))
      return term(`100 * ${over(reset)} / ${over(attribute(summary, 'compute') ?? 'report')}`, 'number');
    if (!total) throw fault(`The summary "${kind}" has no equal here.`);
    const home = this.named('group').find(({ children }) => children.includes(summary));
    return term(home && !sameName(nameOf(home), reset) ? `running(${over(reset)})` : over(reset), 'number');
  }

  #declare(parameter: XmlElement): void {
    const type = /^(number|date)$/.exec(attribute(parameter, 'datatype') ?? '')?.[0] ?? 'text';
    const given = attribute(parameter, 'initialValue') || undefined;
    const initial = /passw|pwd/i.test(nameOf(parameter)) ? undefined : given;
    if (given !== initial)
      this.#account.lose(
        parameter,
        `The default of ${nameOf(parameter)} is left out, since a report holds no password.`,
      );
    const isSound = type === 'text' || (type === 'number' ? /^-?[\d.]+$/ : /^\d{4}-\d\d-\d\d$/).test(initial ?? '');
    if (initial && !isSound)
      this.#account.lose(parameter, `The parameter ${nameOf(parameter)} has no default. It was ${initial}.`);
    if (descendantsOf(parameter).some((each) => isNamed(each, 'selectStatement')))
      this.#account.lose(parameter, `Its list of values is left out. It was: ${textIn(parameter).trim()}`);
    const choices = descendantsOf(parameter)
      .filter((each) => isNamed(each, 'validValue', 'staticValue'))
      .map((each) => attribute(each, 'value') ?? textIn(each));
    this.parameters.declare(nameOf(parameter), {
      type,
      label: attribute(parameter, 'label'),
      default: isSound ? initial : undefined,
      choices: choices.length ? choices : undefined,
    });
  }

  #dataset(source: XmlElement): Unchecked {
    const select = childNamed(source, 'select');
    if (!select) return (this.#account.lose(source, `${nameOf(source)} has no SQL. Give it a query or a file.`), {});
    const sql = withoutSemicolon(textIn(select)).replace(/'(?:[^']|'')*'|--.*|&(\w+)/g, (whole, name?: string) => {
      if (name)
        this.#account.lose(
          select,
          `&${name} put text into the SQL. It is fixed at its initial value; "fragments" can offer a choice.`,
        );
      return name ? (attribute(this.find(name, 'userParameter'), 'initialValue') ?? '') : whole;
    });
    for (const { name } of findBinds(sql)) if (!this.find(name, 'dataItem')) this.parameters.declare(name);
    return this.#account.from(source, { connection: 'oracle', sql: withoutSemicolon(sql), link: {} });
  }

  #link(link: XmlElement): void {
    const [parent = '', child, query = '', condition = 'eq', clause = 'where'] = [
      'parentColumn',
      'childColumn',
      'childQuery',
      'condition',
      'sqlClause',
    ].map((key) => attribute(link, key));
    const [keys, owner] = [
      findNamed(this.datasets, query)?.link as Unchecked | undefined,
      this.queryOf(this.find(parent, 'dataItem')),
    ];
    if (!child) return;
    // The query knows a column by its own name, which the model may have made distinct.
    if (keys && owner && condition === 'eq' && clause === 'where') keys[child] = `${owner.name}.${parent}`;
    else
      this.#account.lose(link, `The link ${child} ${condition} ${parent} is left out. Add it to the SQL of ${query}.`);
  }
}
