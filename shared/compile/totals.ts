import { fault, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { Formula } from '../fill/plan.ts';
import { aggregateNamed, type Reducer } from '../fill/reducers.ts';
import { ancestry, descendants, isWithin, type ListData, type Scope, type Total } from '../fill/scopes.ts';
import { compileNode, pointAt } from '../formula/compile.ts';
import { findFunction, isTotal } from '../formula/functions/catalog.ts';
import { literalText, nodesOf, type CallNode, type NameNode, type Node } from '../formula/syntax.ts';
import { readPlaced } from '../paginate/ledger.ts';
import { asTruth, type Value } from '../values/value.ts';
import { namesAt } from './formula.ts';
import { ambiguous, enclosingLists, findColumns, requirePage, unknownColumn, viaPage } from './names.ts';
import { isAcrossPage, isScopeName, scopeNamed } from './scopes.ts';
import type { Site } from './site.ts';

interface Arguments {
  readonly value: Node | undefined;
  readonly scope: Scope | 'page';
  readonly condition: Node | undefined;
}

function readArguments({ name, args }: CallNode, site: Site): Arguments {
  const countsRows = name.toLowerCase() === 'count' && isScopeName(literalText(args[0]) ?? '', site);
  const [value, second, third] = countsRows ? [undefined, ...args] : args;
  const hasScope = third !== undefined || literalText(second) !== undefined;
  const isFurniture = site.part !== 'body' && site.list.isReport;
  const scope = hasScope ? scopeNamed(second!, site) : (site.ownScopes?.[0] ?? (isFurniture ? 'page' : site.scope));
  return { value, scope, condition: hasScope ? third : second };
}

/** The lists whose rows a scope can total, those of this section first. */
function listsInside(scope: Scope | 'page', site: Site): ListData[] {
  if (scope === 'page') return [...site.bodyLists];
  const inside = descendants(scope.list).filter(
    (list) => !list.isReport && !list.isHidden && !list.isFurniture && isWithin(list.scopes[0], scope),
  );
  return [...inside.filter((list) => site.bodyLists.includes(list)), ...inside];
}

/** Finds the list that has a column: around the formula first, then inside the scope. */
function ownerOf(
  node: NameNode,
  around: readonly ListData[],
  inside: readonly ListData[],
  site: Site,
): ListData | undefined {
  const [near] = findColumns(around, node);
  if (near) return near.list;
  const found = findColumns(inside, node);
  const rival = found.find(({ list }) => list.name !== found[0]!.list.name);
  if (rival) throw ambiguous(node.name, [found[0]!, rival]);
  if (
    !found.length &&
    (node.qualifier === undefined || [...around, ...inside].some(({ name }) => name === node.qualifier))
  )
    throw unknownColumn(node, [...around, ...inside], site);
  return found[0]?.list;
}

/** A total ranges over the innermost list that its columns come from. */
function listToTotal(
  { value, scope, condition }: Arguments,
  site: Site,
  where: { source: string; place: Place },
): ListData {
  const inside = listsInside(scope, site);
  const own = scope === 'page' || scope.list.isReport ? undefined : scope.list;
  const around = [...enclosingLists(site), ...ancestry(own).filter((list) => !list.isReport)];
  const names = [value, condition]
    .flatMap((node) => (node ? nodesOf(node) : []))
    .filter((node) => node.kind === 'name');
  const owners = names.flatMap((node) => {
    try {
      return ownerOf(node, around, inside, site) ?? [];
    } catch (error) {
      throw pointAt(error, node, where);
    }
  });
  const ranged = owners.filter((list) => inside.includes(list)).sort((a, b) => ancestry(b).length - ancestry(a).length);
  const apart = ranged.find((list) => !ancestry(ranged[0]).includes(list));
  if (apart)
    throw fault(
      `This total mixes columns of "${apart.name}" and "${ranged[0]!.name}", whose rows do not belong together.`,
      'Total each by itself.',
    );
  if (names.length && !owners.length) throw unknownColumn(names[0]!, [], site);
  const found = ranged[0] ?? own ?? around.find((list) => inside.includes(list));
  if (found) return found;

  const tops = inside.filter((list) => !inside.includes(list.parent!));
  if (!tops[0])
    throw fault('There is no list here whose rows this could total.', 'Add a list, or move the total into one.');
  const rival = tops.find(
    (list) => list.name !== tops[0]!.name && site.bodyLists.includes(list) === site.bodyLists.includes(tops[0]!),
  );
  if (rival)
    throw fault(
      `This could total the rows of "${tops[0].name}" or of "${rival.name}".`,
      `Name a column of one, as in count(${tops[0].name}.${tops[0].columns?.[0] ?? 'id'}).`,
    );
  return tops[0];
}

/** No name tells two lists of one dataset apart, and adding both up would count the rows that they share twice. */
function warnOfTwin(list: ListData, scope: Scope | 'page', site: Site, place: Place): void {
  if (ancestry(site.list).includes(list)) return;
  const isNear = (each: ListData): boolean => site.bodyLists.includes(each);
  const hasTwin = listsInside(scope, site).some(
    (other) =>
      other !== list &&
      other.name === list.name &&
      other.parent === list.parent &&
      isNear(other) === isNear(list) &&
      (scope === 'page' || other.selection !== list.selection),
  );
  if (hasTwin)
    site.compilation.environment.warn({
      message: `Several lists print "${list.name}", and this total covers only the first.`,
      cure: 'Give each list a dataset of its own, and name the one that you mean, as in sum(paid.amount).',
      place,
    });
}

/** Registers a total, so that each row of `list` adds to it. */
export function addTotal(scope: Scope, list: ListData, read: Total['read'], reducer: Reducer): Total {
  const total: Total = { scope, slot: scope.totals.length, read, reducer, isRunning: false };
  scope.totals.push(total);
  list.totals.push(total);
  for (let inner = list; inner !== scope.list; inner = inner.parent!) inner.feedsOutward = true;
  return total;
}

/** Has the scope read its rows ahead, unless they have all passed by the time this place prints. */
export function needWhole({ scope }: Total, list: ListData, site: Site, passes = 1): void {
  const branch = ancestry(list).find((inner) => inner.parent === scope.list);
  const hasPassed =
    (scope.list.isReport || site.closed.includes(scope)) && (!branch || site.compilation.finished.has(branch));
  if (hasPassed && site.part === 'body' && !site.feedsTotals) return;
  scope.passes = Math.max(scope.passes, passes);
  scope.feedsTotals ||= Boolean(site.feedsTotals);
}

function nestingOf(node: Node): number {
  const inner = nodesOf(node)
    .slice(1)
    .filter((child) => child.kind === 'call' && isTotal(child.name));
  return 1 + Math.max(0, ...inner.map(nestingOf));
}

export function compileTotal(outer: CallNode, site: Site, source: string, place: Place): Formula {
  const isRunning = !isTotal(outer.name);
  const call = isRunning ? outer.args[0]! : outer;
  if (call.kind !== 'call' || !isTotal(call.name))
    throw fault('running takes a total.', "Write running(sum(amount, 'report')).");
  const { name, least, most, signature } = findFunction(call.name)!;
  if (call.args.length < least || call.args.length > most)
    throw fault(`${name} has the wrong number of arguments.`, `Write ${signature}.`);
  if (site.beforeTotals)
    throw fault(
      `A total cannot be used in ${site.beforeTotals}, which decides what it would cover.`,
      "Use a group's filter or sort, or a band's condition.",
    );

  if (isRunning && (site.feedsTotals || site.ownScopes))
    throw fault('running cannot be used here.', 'Carry the value in a variable of the list.');

  const args = readArguments(call, site);
  const { scope } = args;
  const changesByRow = isRunning || scope === 'page' || (scope.list === site.unread && scope.level > 0);
  if (site.unread && !site.ownScopes && changesByRow)
    throw fault('next() cannot read a total that may be another at the next row.', 'Apply it to a column.');
  const list = site.ownScopes ? site.list : listToTotal(args, site, { source, place });
  if (!site.ownScopes) warnOfTwin(list, scope, site, place);
  const inner: Site = {
    ...site,
    list,
    part: 'body',
    closed: [],
    needs: undefined,
    waits: undefined,
    locals: undefined,
    unread: undefined,
    feedsTotals: true,
    scope: scope === 'page' || site.ownScopes || scope.list !== list ? list.scopes.at(-1)! : scope,
    ownScopes: undefined,
    beforeTotals: site.ownScopes && 'another total here',
  };
  const [value, condition] = [args.value, args.condition].map(
    (node) => node && compileNode(node, namesAt(inner, source, place)),
  );
  const { reducer, admit } = aggregateNamed(name, site.compilation.environment.formats.locale.compareText);
  const read = (context: Context): Value => {
    try {
      if (condition && !asTruth(condition(context))) return null;
      const input = value ? value(context) : true;
      return admit && input !== null ? admit(input) : input;
    } catch (error) {
      throw pointAt(error, call, { source, place });
    }
  };

  const followsPages =
    site.part !== 'body' ? scope === 'page' || !enclosingLists(site).includes(scope.list) : site.repeats && site.waits;
  if (scope === 'page' || (isRunning && followsPages))
    return compilePlaced({ scope: scope === 'page' ? undefined : scope, read, reducer }, list, isRunning, site);
  if (site.ownScopes) {
    const total: Total = { scope, slot: scope.totals.length, read, reducer, isRunning: false };
    scope.totals.push(total);
    return (context) => context.whole(total) as Value;
  }
  const total = addTotal(scope, list, read, reducer);
  total.label = source.slice(call.start, call.end);
  if (isRunning) {
    total.isRunning = true;
    site.needs?.running.push(total);
    return (context) => context.soFar(total) as Value;
  }
  needWhole(total, list, site, nestingOf(call));
  const whole: Formula = (context) => context.whole(total) as Value;
  return isAcrossPage(scope, site) ? viaPage(whole, scope.list, site) : whole;
}

function compilePlaced(
  tally: Pick<Total, 'read' | 'reducer'> & { scope: Scope | undefined },
  list: ListData,
  isRunning: boolean,
  site: Site,
): Formula {
  const { compilation, part, waits } = site;
  requirePage(site, 'A total of the page');
  const total = { ...tally, slot: compilation.placed.length };
  compilation.placed.push(total);
  list.placed.push(total);
  if (part !== 'body' && total.scope) for (const outer of ancestry(total.scope.list)) outer.isTracked = !outer.isReport;
  if (part === 'body' || (part === 'pageHeader' && !isRunning)) {
    if (!waits)
      throw fault(
        'This total is known only when the page ends, so it can only be printed.',
        'Use it in the text of an element, or move it to the page footer.',
      );
    waits.isLate = true;
  }
  return (context) => {
    const { leaf, carried, view } = context.spot!;
    return readPlaced(
      total,
      isRunning ? carried : (leaf.closing ?? []),
      part === 'body' ? context : view,
      leaf,
    ) as Value;
  };
}
