import { fault, locate, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { Condition, Formula } from '../fill/plan.ts';
import { ancestry } from '../fill/scopes.ts';
import { compileNode, pointAt, type Names } from '../formula/compile.ts';
import { isTotal } from '../formula/functions/catalog.ts';
import { parseFormula } from '../formula/parse.ts';
import type { NameNode } from '../formula/syntax.ts';
import { isComputed, type Computable } from '../model/fields.ts';
import { findNamed } from '../names.ts';
import { toFloat } from '../values/number.ts';
import { asNumber, asTruth, type Value } from '../values/value.ts';
import { lookupList } from './lookup.ts';
import {
  ambiguous,
  enclosingLists,
  findColumns,
  readParameter,
  takesSeveral,
  unknownColumn,
  viaPage,
  type Column,
} from './names.ts';
import { compilePosition } from './positions.ts';
import type { Site } from './site.ts';
import { compileTotal } from './totals.ts';

/** Of several lists of one dataset, reads the one that has rows on the page, or else the last that has had any. */
function readOnPage(twins: readonly Column[], site: Site): Formula {
  const reads = new Map(twins.map(({ list, read }) => [list, viaPage(read, list, site)]));
  if (reads.size === 1) return reads.get(twins[0]!.list)!;
  return (context) => {
    const { listsOnPage = [], positions } = context.spot!.view;
    const begun = [...reads.keys()].findLast(({ index }) => positions[index]!.number);
    const list = [...listsOnPage].find((each) => reads.has(each)) ?? begun;
    return list ? reads.get(list)!(context) : null;
  };
}

function readColumn(node: NameNode, site: Site): Formula {
  const local = node.qualifier === undefined && site.locals && findNamed(site.locals, node.name);
  if (local) return local;
  const enclosing = enclosingLists(site);
  const [near] = findColumns(enclosing, node);
  if (near?.isVariable && near.list === site.unread)
    throw fault(
      `The variable "${node.name}" has no value yet for this row.`,
      'Use it in a band, or use a computed column here.',
    );
  if (near) return near.read;

  const onPage = site.part === 'body' ? [] : site.bodyLists;
  const found = findColumns(onPage, node);
  if (found[0]) {
    // A key that a child list repeats from its parent is no ambiguity.
    const rival = found.find(
      ({ list }) => list.name !== found[0]!.list.name && !ancestry(list).includes(found[0]!.list),
    );
    if (rival) throw ambiguous(node.name, [found[0], rival]);
    return readOnPage(
      found.filter(({ list }) => list.name === found[0]!.list.name),
      site,
    );
  }
  const lookup = node.qualifier === undefined ? [] : lookupList(node.qualifier, site);
  const [first] = findColumns(lookup, node);
  if (first) return first.read;
  throw unknownColumn(node, [...enclosing, ...onPage, ...lookup], site);
}

export function namesAt(site: Site, source: string, place: Place): Names<Context> {
  return {
    source,
    place,
    functions: site.compilation.environment.functions,
    column: (node) => readColumn(node, site),
    parameter: ({ name }) => readParameter(site, name),
    takesSeveral: ({ name }) => takesSeveral(site, name),
    reportCall: (node, { name }) =>
      (isTotal(name) || name === 'running' ? compileTotal : compilePosition)(node, site, source, place),
  };
}

export function compileFormula(source: string, site: Site, place: Place): Formula {
  try {
    return compileNode(parseFormula(source), namesAt(site, source, place));
  } catch (error) {
    throw locate(error, place, source);
  }
}

/** Compiles a formula whose value must be of a certain kind. */
export function compileAs<T>(
  convert: (value: Value) => T,
  source: string,
  site: Site,
  place: Place,
): (context: Context) => T {
  const evaluate = compileFormula(source, site, place);
  return (context) => {
    const value = evaluate(context);
    try {
      return convert(value);
    } catch (error) {
      throw pointAt(error, { start: 0, end: source.length }, { source, place });
    }
  };
}

export function compileCondition(source: string, site: Site, place: Place): Condition {
  return compileAs((value) => asTruth(value) === true, source, site, place);
}

const FARTHEST = 100_000;

/** A number that may be a formula. Null gives `fallback`. */
export function compileNumber(
  given: Computable<number>,
  site: Site,
  place: Place,
  fallback = 0,
  most = FARTHEST,
): (context: Context) => number {
  if (!isComputed(given)) return () => given;
  return compileAs(
    (value) => {
      const number = value === null ? fallback : toFloat(asNumber(value));
      if (number !== fallback && Math.abs(number) > most)
        throw fault(`The formula gives ${number}, but this may be ${most} at most.`, 'Limit it with least(…).');
      return number;
    },
    given.formula,
    site,
    place,
  );
}
