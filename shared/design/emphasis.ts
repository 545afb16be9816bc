import type { RichTextElement } from '../elements/rich-text/schema.ts';
import type { TextElement } from '../elements/text/schema.ts';
import type { Path, Span } from '../fault.ts';
import type { Element } from '../model/elements.ts';
import type { Report } from '../model/report.ts';
import { escapeXml } from '../page/svg.ts';
import { elementAt, siblingsOf } from './tree.ts';

export type Emphasis = 'bold' | 'italic' | 'underline' | { readonly color: string };

const PLACEHOLDER = /\{\{|\}\}|\{(?:'[^']*'|\[[^\]]*\]|[^}'[])*\}/g;
const TAGS = { bold: 'b', italic: 'i', underline: 'u' };

/** The same template as HTML. Formulas stay as they are. */
function asMarkup(template: string): string {
  return template.replace(
    new RegExp(`(${PLACEHOLDER.source})|[&<>\n]`, 'g'),
    (found, formula) => formula ?? (found === '\n' ? '<br>' : escapeXml(found)),
  );
}

function asRichText({
  fit: _fit,
  maxLines: _lines,
  blankWhenZero: _blank,
  hideRepeats: _repeats,
  hug: _hug,
  ...shared
}: TextElement): RichTextElement {
  return { ...shared, kind: 'richText', markup: 'html', placeholders: false };
}

/** Marks a stretch of an element's text, or takes that mark off. Plain text becomes rich text. Returns the new stretch. */
export function emphasize(report: Report, path: Path, { start, end }: Span, emphasis: Emphasis): Span {
  const element = elementAt(report, path) as TextElement | RichTextElement;
  const { text } = element;
  const cut = [...text.matchAll(PLACEHOLDER)].map(({ index, 0: found }) => [index, index + found.length] as const);
  const from = cut.find(([first, last]) => first < start && start < last)?.[0] ?? start;
  const to = cut.find(([first, last]) => first < end && end < last)?.[1] ?? end;
  const pieces = [text.slice(0, from), text.slice(from, to), text.slice(to)];
  const [before, inside, after] = (element.kind === 'text' ? pieces.map(asMarkup) : pieces) as [string, string, string];

  const isColor = typeof emphasis === 'object';
  const [open, close] = isColor
    ? [`<span style="color: ${emphasis.color}">`, '</span>']
    : [`<${TAGS[emphasis]}>`, `</${TAGS[emphasis]}>`];
  const earlier =
    after.startsWith(close) &&
    (isColor ? /<span style="color: #\w+">$/.exec(before)?.[0] : before.endsWith(open) && open);
  const [head, tail] = earlier ? [before.slice(0, -earlier.length), after.slice(close.length)] : [before, after];
  const [opening, closing] = earlier && !isColor ? [head, tail] : [head + open, close + tail];
  const rich = element.kind === 'text' ? asRichText(element) : element;
  siblingsOf<Element>(report, path)[path.at(-1) as number] = { ...rich, text: opening + inside + closing };
  return { start: opening.length, end: opening.length + inside.length };
}
