import { sameName } from '../names.ts';
import { xmlStream, type Attributes } from './stream.ts';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Attributes;
  readonly line: number;
  /** Set for one that comes from a file which the document includes. */
  readonly file?: string;
  readonly children: XmlElement[];
  /** Its own text and its children, in their order. */
  readonly content: (string | XmlElement)[];
}

/** Reads a whole document, for those that are small. */
export function parseXml(text: string): XmlElement {
  const open: XmlElement[] = [{ name: '', attributes: {}, line: 0, children: [], content: [] }];
  const stream = xmlStream({
    open(name, attributes, line) {
      const element = { name, attributes, line, children: [], content: [] };
      open.at(-1)!.children.push(element);
      open.at(-1)!.content.push(element);
      open.push(element);
    },
    text: (piece) => void open.at(-1)!.content.push(piece),
    close: () => void open.pop(),
  });
  stream.write(text);
  stream.end();
  return open[0]!.children[0]!;
}

export function childrenNamed(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => sameName(child.name, name))),
    element ? [element] : [],
  );
}

export const childNamed = (element: XmlElement | undefined, ...path: string[]): XmlElement | undefined =>
  childrenNamed(element, ...path)[0];

export const textIn = (element: XmlElement | undefined): string =>
  element?.content.map((part) => (typeof part === 'string' ? part : textIn(part))).join('') ?? '';
