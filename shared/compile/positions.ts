import { fault, type Place } from '../fault.ts';
import type { Context, Position } from '../fill/context.ts';
import type { Formula } from '../fill/plan.ts';
import type { Scope } from '../fill/scopes.ts';
import { compileNode } from '../formula/compile.ts';
import type { CallNode } from '../formula/syntax.ts';
import { sameName } from '../names.ts';
import { valueText, type Value } from '../values/value.ts';
import { namesAt } from './formula.ts';
import { enclosingLists, requirePage, viaPage } from './names.ts';
import { isAcrossPage, scopeNamed } from './scopes.ts';
import type { Site, Waits } from './site.ts';

function requirePrinted(site: Site, name: string): Waits {
  requirePage(site, `${name}()`);
  if (!site.waits)
    throw fault(
      `${name}() is known only at the end, so it can only be printed.`,
      'Use it in the text of an element. For the last page, set printOn.',
    );
  site.waits.isLate = true;
  return site.waits;
}

function scopeOf({ name, args }: CallNode, site: Site, innermostGroup: boolean): Scope {
  if (site.beforeTotals && site.beforeTotals !== 'a group')
    throw fault(
      `${name}() cannot be used in ${site.beforeTotals}, which comes before the rows are counted.`,
      'Use it in a band, or set "first" on the list.',
    );
  const list = enclosingLists(site)[0] ?? (site.part === 'body' ? undefined : site.bodyLists[0]);
  const byDefault = innermostGroup ? (site.scope.list === list ? site.scope : list?.scopes.at(-1)) : list?.scopes[0];
  // A total's value is read at each row, and so inside all groups of its list.
  const reach = site.feedsTotals && site.scope.list === list ? { ...site, scope: list.scopes.at(-1)! } : site;
  const scope = args[0] ? scopeNamed(args[0], reach) : byDefault;
  if (!scope || scope === 'page' || scope.list.isReport)
    throw fault(
      `${name}() needs a list or a group around it.`,
      'Use it inside a list, and name that list or one of its groups.',
    );
  return scope;
}

function compileNeighbour({ name, args }: CallNode, site: Site, source: string, place: Place): Formula {
  if (site.beforeTotals)
    throw fault(`${name}() cannot be used in ${site.beforeTotals}.`, 'Use it in a band or in a variable.');
  const [list] = enclosingLists(site);
  if (!list) throw fault(`${name}() needs a list around it.`, 'Use it inside a list.');
  const { index } = list;
  if (sameName(name, 'next')) {
    const evaluate = compileNode(args[0]!, namesAt({ ...site, unread: list }, source, place));
    return (context) => {
      const { next, number } = context.positions[index]!;
      if (!next) return null;
      const ahead = context.freeze();
      ahead.positions[index] = {
        ...context.positions[index]!,
        row: next,
        previous: context,
        next: undefined,
        number: number + 1,
      };
      return evaluate(ahead);
    };
  }
  const running = (list.looksBack ??= []);
  const needs = site.needs && { ...site.needs, running };
  const evaluate = compileNode(args[0]!, namesAt({ ...site, needs }, source, place));
  if (needs?.page) requirePage(site, 'This value');
  return (context) => {
    const { previous } = context.positions[index]!;
    return previous ? evaluate(previous.at(context.spot, context.environment)) : null;
  };
}

export function compilePosition(node: CallNode, site: Site, source: string, place: Place): Formula {
  const name = node.name.toLowerCase();

  const inScope = (read: (position: Position, firstRow: number, scope: Scope, context: Context) => Value): Formula => {
    const scope = scopeOf(node, site, name === 'groupnumber');
    const evaluate: Formula = (context) =>
      read(
        context.positions[scope.list.index]!,
        (scope.level && context.instances[scope.index]?.firstRow) || 1,
        scope,
        context,
      );
    return isAcrossPage(scope, site) ? viaPage(evaluate, scope.list, site) : evaluate;
  };
  switch (name) {
    case 'page':
      requirePage(site, 'page()');
      return (context) => context.spot!.leaf.number;
    case 'pages':
      requirePrinted(site, 'pages').forPages = true;
      return (context) => context.spot!.leaf.numbering.last ?? null;
    case 'pageof': {
      const anchor = compileNode(node.args[0]!, namesAt(site, source, place));
      requirePrinted(site, 'pageOf').forAnchors = site.compilation.readsAnchors = true;
      return (context) => context.spot!.leaf.document.anchors.get(valueText(anchor(context))) ?? null;
    }
    case 'row':
      return inScope(({ number }, firstRow) => number - firstRow + 1);
    case 'isfirst':
      return inScope(({ number }, firstRow) => number === firstRow);
    case 'islast':
      return inScope(({ endingLevel }, _, { level }) => endingLevel <= level);
    case 'groupnumber':
      return inScope((_position, _firstRow, { index }, context) => context.instances[index]?.ordinal ?? null);
    default:
      return compileNeighbour(node, site, source, place);
  }
}
