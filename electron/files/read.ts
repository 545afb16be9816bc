import { readFileSync, statSync } from 'node:fs';
import { fault } from '../../shared/fault.ts';
import { LIMITS } from '../../shared/limits.ts';
import { onFile } from './system-fault.ts';

export function readBytes(file: string, limit: number = LIMITS.reportBytes): Buffer {
  return onFile('read', file, () => {
    const stats = statSync(file);
    if (!stats.isFile() && !stats.isDirectory())
      throw fault(`Cannot read ${file}: it is not an ordinary file.`, 'Name a file.');
    if (stats.size > limit)
      throw fault(
        `${file} is larger than the ${limit / 1e6} MB that such a file may have.`,
        'Check that it is the right file.',
      );
    return readFileSync(file);
  });
}

/** What a byte-order mark, or the zero bytes of UTF-16, say of the encoding. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined;
}

/** Reads text as editors save it. A code page cannot be told from the bytes, so it is refused rather than guessed. */
export function readText(file: string): string {
  const bytes = readBytes(file);
  const encoding = markedEncoding(bytes) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0]!.split('\n').length;
    throw fault('This file is not UTF-8 text.', 'Save it again with the encoding UTF-8.', { place: { file, line } });
  }
}

/** Changes whenever the file does. */
export function versionOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false, bigint: true });
  return stats ? `${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
}
