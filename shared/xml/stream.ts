import { SaxesParser } from 'saxes';
import { Fault, fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  open?(name: string, attributes: Attributes, line: number, column: number): void;
  text?(text: string): void;
  close?(name: string): void;
}

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The one XML reader. It follows no DTD, so no entity is fetched or expanded. Names lose their prefixes; attributes keep theirs. */
export function xmlStream({ open, text, close }: XmlListener): { write(chunk: string): void; end(): void } {
  const parser = new SaxesParser();
  let [depth, line, column, skipped, hasBegun] = [0, 0, 0, 0, false];
  const refusal = (reason: string, cure: string): Fault =>
    fault(reason, cure, { place: { line: parser.line + skipped, column: parser.column } });
  parser.on(
    'opentagstart',
    ({ name }) => void ([line, column] = [parser.line + skipped, Math.max(1, parser.column - name.length - 1)]),
  );
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.markupDepth)
      throw refusal(`XML may nest ${LIMITS.markupDepth} deep at most.`, 'Check for tags that are not closed.');
    open?.(localName(name), attributes, line, column);
  });
  parser.on('closetag', ({ name }) => (depth--, close?.(localName(name))));
  if (text) for (const event of ['text', 'cdata'] as const) parser.on(event, text);
  parser.on('error', ({ message }) => {
    throw refusal(`This is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`, 'Mend the file.');
  });
  return {
    write(chunk) {
      // Editors and templates leave blank lines before the declaration.
      const blank = hasBegun ? '' : /^\s*/.exec(chunk)![0];
      skipped += blank.split('\n').length - 1;
      hasBegun ||= blank.length < chunk.length;
      parser.write(chunk.slice(blank.length));
    },
    end: () => void parser.close(),
  };
}
