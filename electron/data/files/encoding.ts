import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { fault, type Warn } from '../../../shared/fault.ts';
import { markedEncoding, readBytes } from '../../files/read.ts';

const SAMPLE_BYTES = 1 << 16;

export async function headOf(file: string): Promise<Buffer> {
  return Buffer.concat(await createReadStream(file, { end: SAMPLE_BYTES - 1 }).toArray());
}

/** The first stretch of a file that is not UTF-8. */
async function strayBytes(file: string): Promise<Buffer | undefined> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of createReadStream(file)) {
    const bytes = Buffer.concat([rest, chunk]);
    const whole = bytes.findLastIndex((byte) => byte < 0x80) + 1;
    if (!isUtf8(bytes.subarray(0, whole))) return bytes;
    rest = bytes.subarray(whole);
  }
  return isUtf8(rest) ? undefined : rest;
}

function guessCodePage(bytes: Buffer): string {
  const runs = bytes.toString('latin1').match(/[\x80-\xff]+/g)!;
  // Latin alphabets have an accented letter here and there; other scripts have whole words of such bytes.
  const isLatin = runs.filter(({ length }) => length > 2).length * 4 < runs.length;
  const [best] = analyse(bytes).filter(
    ({ name }) =>
      /125[024]|8859-[129]$/.test(name) === isLatin && !/UTF|ASCII/.test(name) && iconv.encodingExists(name),
  );
  const windows: Readonly<Record<string, string>> = {
    'ISO-8859-1': 'windows-1252',
    'ISO-8859-2': 'windows-1250',
    'ISO-8859-9': 'windows-1254',
  };
  return !best || (isLatin && runs.length < 20) ? 'windows-1252' : (windows[best.name] ?? best.name);
}

/** What the file marks wins over what it declares, since editors change the one and leave the other. A guess is a warning. */
export async function encodingOf(file: string, given: string | undefined, warn: Warn): Promise<string> {
  if (given && !iconv.encodingExists(given))
    throw fault(`There is no encoding "${given}".`, 'Use a name such as utf-8 or windows-1252.');
  const head = await headOf(file);
  const marked = given ?? (head.length > 3 && head.readUInt32LE() === 0xfeff ? 'utf-32le' : markedEncoding(head));
  if (marked) return marked;
  const stray = await strayBytes(file);
  if (!stray) return 'utf-8';
  const letters = stray.toString().match(/[^\0-\x7f]/gu)!;
  if (letters.filter((letter) => letter === '\ufffd').length * 2 < letters.length) {
    warn({
      message: 'This file is UTF-8 but for some damaged bytes, which are read as \ufffd.',
      cure: 'Mend them, or set "encoding" (--encoding).',
    });
    return 'utf-8';
  }
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString('latin1', 0, 200))?.[1];
  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared))
    return /^(iso-8859-1|latin-?1)$/i.test(declared) ? 'windows-1252' : declared;
  const guess = guessCodePage(stray);
  warn({
    message: `This file is not UTF-8, and is read as ${guess}.`,
    cure: 'If letters come out wrong, set "encoding" (--encoding).',
  });
  return guess;
}

export async function* textChunks(file: string, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding as 'utf8');
  for await (const chunk of createReadStream(file)) yield decoder.write(chunk);
  yield decoder.end() ?? '';
}

export async function wholeText(file: string, warn: Warn): Promise<string> {
  const bytes = readBytes(file);
  return iconv.decode(bytes, await encodingOf(file, undefined, warn));
}
