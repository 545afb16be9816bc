import type { Piece } from '../compile/template.ts';
import { fault } from '../fault.ts';

export interface Address {
  readonly name: string;
  readonly address: string;
}

const MAILBOX = String.raw`[^\s@<>(),;:"\\\[\]]+@[\p{L}\p{N}](?:[\p{L}\p{N}.-]*[\p{L}\p{N}])?`;
const ADDRESS = new RegExp(String.raw`^(?:(${MAILBOX})|(?:"([^"]*)"|([^"<>@]*))\s*<(${MAILBOX})>)$`, 'u');

export const onOneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();

/** Strict on purpose: a lenient reader would find a recipient in text that data has smuggled in. */
export function parseAddresses(text: string): Address[] {
  return (onOneLine(text).match(/(?:"[^"]*"|[^,;])+/g) ?? [])
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => {
      const [, bare, quoted, plain, bracketed] = ADDRESS.exec(part) ?? [];
      const address = bare ?? bracketed;
      if (!address)
        throw fault(
          `"${part.slice(0, 100)}" is not a mail address.`,
          'Write name@example.org, or Name <name@example.org>.',
        );
      return { name: (quoted ?? plain ?? '').trim(), address };
    });
}

/** In `{name} <{email}>`, nothing in the name can end it or begin another address. */
export function addressText(pieces: readonly Piece[]): string {
  return pieces
    .map(({ text, value }, at) => {
      const fixedAfter = pieces
        .slice(at + 1)
        .filter((piece) => piece.value === undefined)
        .map((piece) => piece.text)
        .join('');
      return value !== undefined && /^[^,;>]*</.test(fixedAfter) ? text.replace(/[,;<>"@]+/g, ' ') : text;
    })
    .join('');
}
