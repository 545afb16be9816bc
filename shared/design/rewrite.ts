import { Fault, type Span } from '../fault.ts';
import { parseFormula, parseTemplate } from '../formula/parse.ts';
import { nodesOf, type Node } from '../formula/syntax.ts';
import type { TextKey } from '../model/keys.ts';
import type { Report } from '../model/report.ts';
import { findBinds } from '../sql/binds.ts';

type Change = Span & { readonly text: string };
export type Rewrite = (node: Node) => Change | Change[];

function applied(source: string, changes: readonly Change[]): string {
  return changes
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, { start, end, text: inserted }) => text.slice(0, start) + inserted + text.slice(end), source);
}

function rewritten(source: string, isTemplate: boolean, rewrite: Rewrite): string {
  try {
    const roots = isTemplate
      ? parseTemplate(source).filter((part) => typeof part !== 'string')
      : [parseFormula(source)];
    return applied(source, roots.flatMap(nodesOf).flatMap(rewrite));
  } catch (error) {
    // A formula that cannot be read stays as it is, and stays under Problems.
    if (error instanceof Fault) return source;
    throw error;
  }
}

export function rewriteFormulas(report: Report, keys: readonly TextKey[], rewrite: Rewrite): void {
  for (const { editor, value, set } of keys)
    if (editor === 'formula' || editor === 'template') set(rewritten(value, editor === 'template', rewrite));
  // Translations are found by the text that they translate.
  for (const [language, texts] of Object.entries(report.translations)) {
    report.translations[language] = Object.fromEntries(
      Object.entries(texts).map(([source, text]) => [rewritten(source, true, rewrite), text]),
    );
  }
}

export function rewriteBinds(
  report: Report,
  rewrite: (bind: ReturnType<typeof findBinds>[number]) => string | undefined,
): void {
  for (const dataset of Object.values(report.datasets)) {
    dataset.sql &&= applied(
      dataset.sql,
      findBinds(dataset.sql).flatMap((bind) => (rewrite(bind) ? { ...bind, text: rewrite(bind)! } : [])),
    );
  }
}
