import { fault, suggest } from '../fault.ts';
import { ancestry, type Scope } from '../fill/scopes.ts';
import { literalText, type Node } from '../formula/syntax.ts';
import { sameName } from '../names.ts';
import type { Site } from './site.ts';

function enclosingScopes(scope: Scope | undefined): Scope[] {
  return scope ? [scope, ...enclosingScopes(scope.outer)] : [];
}

/** The scopes that a formula can name here, nearest first. */
function scopesInReach(site: Site): Scope[] {
  if (site.ownScopes) return [...site.ownScopes];
  const onPage = site.part === 'body' ? [] : site.bodyLists.flatMap((list) => list.scopes);
  return [...enclosingScopes(site.scope), ...onPage];
}

export function isScopeName(name: string, site: Site): boolean {
  return sameName(name, 'page') || scopesInReach(site).some((scope) => sameName(scope.name, name));
}

export function scopeNamed(node: Node, site: Site): Scope | 'page' {
  const name = literalText(node);
  if (name === undefined)
    throw fault('A scope is named by text in single quotes.', "Write it as in sum(amount, 'report').");
  if (sameName(name, 'page') && !site.ownScopes) return 'page';
  const scopes = scopesInReach(site);
  const found = scopes.find((scope) => sameName(scope.name, name));
  if (found) return found;
  throw fault(
    `There is no scope "${name}" around this place.`,
    suggest(name, [...scopes.map((scope) => scope.name), ...(site.ownScopes ? [] : ['page'])]),
  );
}

/** Whether a scope lies in the body while the formula stands in a page header or footer. */
export function isAcrossPage(scope: Scope, site: Site): boolean {
  return site.part !== 'body' && !ancestry(site.list).includes(scope.list);
}
