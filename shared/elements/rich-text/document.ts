import type { ChildNode } from 'domhandler';
import { marked } from 'marked';
import type { Part, Piece } from '../../compile/template.ts';
import { parseMarkup } from '../markup.ts';
import type { RichTextElement } from './schema.ts';

/**
 * Placeholders pass through the parser as marks, and values take their places afterwards. So no value is ever read as
 * markup. Letters and digits alone survive every parser unchanged, even inside an address.
 */
const mark = (index: number): string => `zqvalue${index}qz`;
const MARK = /zqvalue(\d+)qz/g;

/** Their braces are no placeholders. */
const UNPRINTED = /<(style|script|head)\b[^>]*>[^]*?(<\/\1\s*>|$)/gi;

export const withoutUnprinted = (markup: string): string => markup.replace(UNPRINTED, '');

export interface RichDocument {
  readonly nodes: readonly ChildNode[];
  readonly images: readonly string[];
}

export function parseRich(parts: readonly Part[], markup: RichTextElement['markup']): RichDocument {
  const text = parts.map((part, at) => (typeof part === 'string' ? part : mark(at))).join('');
  const { root, tags } = parseMarkup(markup === 'markdown' ? marked.parse(text, { async: false }) : text, false);
  return { nodes: root.children, images: tags.flatMap(({ name, attribs }) => (name === 'img' && attribs.src) || []) };
}

export function withValues(text: string, pieces: readonly Piece[]): Piece[] {
  return text
    .split(MARK)
    .map((part, at) =>
      at % 2 ? (pieces[Number(part)] ?? { text: '', isFigure: false }) : { text: part, isFigure: false },
    );
}

export function textWithValues(text: string, pieces: readonly Piece[]): string {
  return text.replace(MARK, (_, index) => pieces[Number(index)]?.text ?? '');
}
