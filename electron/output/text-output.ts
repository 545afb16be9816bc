import iconv from 'iconv-lite';
import { fault, type Warn } from '../../shared/fault.ts';
import type { Output } from '../files/output.ts';

const CHUNK = 1 << 16;

export interface TextOutput {
  readonly write: (text: string) => void;
  end(): void;
}

/** `utf-8-bom` is what Excel needs to know a CSV file for UTF-8. */
export function textOutput(output: Output, warn: Warn, given = 'utf-8'): TextOutput {
  const encoding = given.replace(/-?bom$/i, '');
  if (!iconv.encodingExists(encoding))
    throw fault(`There is no encoding "${given}".`, 'Use a name such as utf-8, utf-8-bom or windows-1252.');
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  const encoder = iconv.getEncoder(encoding, { addBOM: encoding !== given || /16/.test(encoding) });
  let pending = '';
  const flush = (): void => {
    const bytes = encoder.write(pending);
    if (!isUnicode && iconv.decode(bytes, encoding) !== pending)
      warn({
        message: `Some characters do not exist in ${encoding}, and are written as question marks.`,
        cure: 'Choose utf-8.',
      });
    output.write(bytes);
    pending = '';
  };
  return { write: (text) => void ((pending += text).length > CHUNK && flush()), end: flush };
}
