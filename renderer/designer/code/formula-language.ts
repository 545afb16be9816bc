import {
  snippetCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { StreamLanguage } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { listsAround } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import { FUNCTIONS } from '../../../shared/formula/functions/catalog.ts';
import { KEYWORDS, writeName } from '../../../shared/formula/syntax.ts';
import { allBlocks } from '../../../shared/model/visit.ts';
import { sameName } from '../../../shared/names.ts';
import { columnsIn, type DesignState } from '../store.ts';

const FUNCTION_OPTIONS = FUNCTIONS.map(({ name, signature, help, most }) =>
  snippetCompletion(most ? `${name}(\${})` : `${name}()`, {
    label: name,
    detail: signature.slice(name.length),
    info: help,
  }),
);

function nameOptions(state: DesignState, path: Path): Completion[] {
  const { report } = state;
  const lists = listsAround(report, path).map(({ node }) => node);
  const own = [
    ...lists.map(({ dataset }) => dataset),
    ...(path[0] === 'datasets' ? [String(path[1])] : []),
    ...allBlocks(report).flatMap(({ node, path: at }) =>
      node.kind === 'matrix' && at.every((key, index) => key === path[index]) ? node.dataset : [],
    ),
  ];
  const columns = Object.entries(report.datasets).flatMap(([dataset, { computed }]) => {
    const isNear = own.some((name) => sameName(name, dataset));
    return [...columnsIn(state, dataset), ...computed].map(({ name }) => ({
      label: isNear ? writeName(name) : `${writeName(dataset)}.${writeName(name)}`,
      detail: isNear ? dataset : undefined,
      boost: isNear ? 20 : -10,
    }));
  });
  return [
    ...columns,
    ...lists.flatMap(({ variables }) =>
      variables.map(({ name }) => ({ label: writeName(name), detail: 'variable', boost: 20 })),
    ),
    ...report.parameters.map(({ name, label }) => ({
      label: `:${writeName(name)}`,
      detail: label ?? 'parameter',
      boost: 10,
    })),
    ...FUNCTION_OPTIONS,
    ...report.functions.map(({ name, parameters, help }) =>
      snippetCompletion(`${name}(\${})`, { label: name, detail: `(${parameters.join(', ')})`, info: help }),
    ),
  ];
}

function complete(
  context: CompletionContext,
  state: DesignState,
  path: Path,
  isTemplate: boolean,
): CompletionResult | null {
  const before = context.state.sliceDoc(0, context.pos).replaceAll('{{', '  ');
  const opening = before.lastIndexOf('{');
  if (isTemplate && opening <= before.lastIndexOf('}')) return null;
  const formula = isTemplate ? before.slice(opening + 1) : before;
  if (formula.split("'").length % 2 === 0) {
    const scopes = [
      'report',
      'page',
      ...listsAround(state.report, path).flatMap(({ node }) => [node.dataset, ...node.groups.map(({ name }) => name)]),
    ];
    const word = /(?:sum|avg|count\w*|min|max|first|last|median|row|is\w+|groupNumber)\((?:[^()]*,)?\s*'(\w*)$/i.exec(
      formula,
    );
    return (
      word && { from: context.pos - word[1]!.length, options: scopes.map((label) => ({ label, detail: 'scope' })) }
    );
  }
  const word = context.matchBefore(/[:[]?[\p{L}_][\p{L}\p{N}_.]*$|[:[]$/u);
  const isKeyword = word !== null && KEYWORDS.includes(word.text.toLowerCase());
  return (word && !isKeyword) || context.explicit || (isTemplate && !formula)
    ? { from: word?.from ?? context.pos, options: nameOptions(state, path) }
    : null;
}

/** Colours and completes a formula, or a template with formulas in braces. */
export function formulaLanguage(state: () => DesignState, path: Path, isTemplate: boolean): Extension {
  return StreamLanguage.define({
    startState: () => ({ isFormula: !isTemplate }),
    languageData: { autocomplete: (context: CompletionContext) => complete(context, state(), path, isTemplate) },
    token(stream, mode) {
      if (!mode.isFormula && stream.match(/^(\{\{|[^{])+/)) return null;
      if (isTemplate && stream.eat(mode.isFormula ? '}' : '{')) {
        mode.isFormula = !mode.isFormula;
        return 'brace';
      }
      if (stream.match(/^'[^']*'?/)) return 'string';
      if (stream.match(/^\d[\d.]*/)) return 'number';
      if (!stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) return (stream.next(), null);
      return stream.peek() === '(' || KEYWORDS.includes(stream.current().toLowerCase()) ? 'keyword' : null;
    },
  });
}
