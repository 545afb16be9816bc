import { fault, type Span } from '../fault.ts';
import { KEYWORDS } from './syntax.ts';

export interface Token extends Span {
  readonly kind: 'number' | 'text' | 'name' | 'symbol' | 'end';
  /** Without quotes or brackets. A keyword is a symbol, in lower case. */
  readonly text: string;
}

const TOKEN =
  /(\s*)(?:(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|'(?<text>(?:[^']|'')*)'|\[(?<bracketed>(?:[^\]]|\]\])+)\]|(?<word>[\p{L}_][\p{L}\p{M}\p{N}_]*)|(?<symbol><=|>=|<>|!=|[-+*/%^&=<>(),.:}])|(?<stray>[^])|$)/uy;

const CURES: Readonly<Record<string, string>> = {
  "'": "Close the text with ', and write '' for a quote inside it.",
  '"': "Put text in single quotes, as in 'paid', and a name with spaces in brackets, as in [Unit Price].",
  '[': 'Close the name with ].',
  ';': 'Separate arguments with commas.',
  '|': 'Join texts with &, and conditions with "or".',
  '!': 'Write "not".',
};

export function readToken(source: string, from: number): Token {
  TOKEN.lastIndex = from;
  const match = TOKEN.exec(source)!;
  const span = { start: from + match[1]!.length, end: TOKEN.lastIndex };
  const { number, text, bracketed, word, symbol, stray } = match.groups!;
  if (stray)
    throw fault(`A formula cannot have ${stray} here.`, CURES[stray] ?? 'Remove it, or put it in single quotes.', {
      span,
      source,
    });
  if (number) return { kind: 'number', text: number, ...span };
  if (text !== undefined) return { kind: 'text', text: text.replaceAll("''", "'"), ...span };
  if (bracketed) return { kind: 'name', text: bracketed.replaceAll(']]', ']'), ...span };
  if (word && KEYWORDS.includes(word.toLowerCase())) return { kind: 'symbol', text: word.toLowerCase(), ...span };
  if (word) return { kind: 'name', text: word, ...span };
  return symbol
    ? { kind: 'symbol', text: symbol === '!=' ? '<>' : symbol, ...span }
    : { kind: 'end', text: '', ...span };
}
