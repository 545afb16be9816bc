import { closeSync, openSync, readSync } from 'node:fs';
import { markedEncoding } from '../files/read.ts';

export const DEFINITION_EXTENSIONS = ['xml', 'ncr', 'jsp'];
const HEAD_BYTES = 8192;

function headText(file: string): string {
  const head = Buffer.alloc(HEAD_BYTES);
  try {
    const descriptor = openSync(file, 'r');
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    return new TextDecoder(markedEncoding(head) ?? 'utf-8').decode(head.subarray(0, length));
  } catch {
    // Opening it will say what is wrong.
    return '';
  }
}

export const isOwnReport = (file: string): boolean => /^\s*(\{|$)/.test(headText(file));

/** Tells another tool's definition from data, by its first tag. */
export function isDefinition(file: string): boolean {
  const text = headText(file).replace(/<!--[^]*?-->/g, '');
  const root = /<([\w:]+)/.exec(text)?.[1] ?? '';
  return /^(NCReport|OpenCReport|Part|Report|REPORT|rw:report)$/.test(root) || /<report [^>]*DTDVersion/.test(text);
}
