import { fault, type Place } from '../fault.ts';
import type { Context, Position } from '../fill/context.ts';
import type { Formula } from '../fill/plan.ts';
import type { Scope } from '../fill/scopes.ts';
import { compileNode } from '../formula/compile.ts';
import type { CallNode } from '../formula/syntax.ts';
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
  const scope = args[0] ? scopeNamed(args[0], site) : byDefault;
  if (!scope || scope === 'page' || scope.list.isReport)
    throw fault(
      `${name}() needs a list or a group around it.`,
      'Use it inside a list, and name that list or one of its groups.',
    );
  return scope;
}

/** Evaluates a formula as if a list stood on the row before or after. */
export function inNeighbour(which: 'previous' | 'next', index: number, evaluate: Formula): Formula {
  return (context) => {
    const position = context.positions[index]!;
    const row = position[which];
    if (!row) return null;
    const neighbour = context.freeze();
    neighbour.positions[index] = {
      ...position,
      row,
      previous: undefined,
      next: undefined,
      number: position.number + (which === 'next' ? 1 : -1),
    };
    return evaluate(neighbour);
  };
}

export function compilePosition(node: CallNode, site: Site, source: string, place: Place): Formula {
  const name = node.name.toLowerCase();
  const argument = (): Formula => compileNode(node.args[0]!, namesAt(site, source, place));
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
      const anchor = argument();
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
    default: {
      if (site.beforeTotals)
        throw fault(`${node.name}() cannot be used in ${site.beforeTotals}.`, 'Use it in a band or in a variable.');
      const [list] = enclosingLists(site);
      if (!list) throw fault(`${node.name}() needs a list around it.`, 'Use it inside a list.');
      return inNeighbour(name as 'previous' | 'next', list.index, argument());
    }
  }
}
