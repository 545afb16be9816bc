import { JsonNodes } from '../../../shared/data/json-nodes.ts';
import type { TreeSource } from '../../../shared/data/tree.ts';
import { localName, xmlStream } from '../../../shared/xml/stream.ts';

export function jsonSource(text: () => AsyncIterable<string>): TreeSource {
  return async function* (listener) {
    const nodes = new JsonNodes(listener);
    for await (const chunk of text()) yield nodes.write(chunk);
    nodes.end();
  };
}

export function xmlSource(text: () => AsyncIterable<string>): TreeSource {
  return async function* (listener) {
    const texts: string[] = [];
    const stream = xmlStream({
      open(name, attributes, line, column) {
        texts.push('');
        listener.open({ name, line, column });
        for (const [key, value] of Object.entries(attributes)) {
          if (/^(xmlns|xsi:|xml:)/.test(key)) continue;
          listener.open({ name: localName(key), isAttribute: true, line, column });
          listener.close(value);
        }
      },
      text: (piece) => void (texts.length && (texts[texts.length - 1] += piece)),
      close: () => listener.close(texts.pop()!.trim() || undefined),
    });
    for await (const chunk of text()) yield stream.write(chunk);
    stream.end();
  };
}
