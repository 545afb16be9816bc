import { blockSchema, groupSchema, type Band, type Block, type Group } from '../model/blocks.ts';
import { describeType } from '../model/description.ts';
import { elementSchema, type Element, type ElementKind } from '../model/elements.ts';

export const ELEMENT_KINDS = describeType('element').oneOf!.map(({ $ref }) => $ref!.split('/').at(-1) as ElementKind);

/** What an element starts with when it is placed by a click. A kind that is not listed gets a plain box. */
const STARTERS: Partial<Record<ElementKind, Record<string, unknown>>> = {
  text: { width: 40, height: 6, text: 'Text' },
  line: { width: 40, height: 0 },
  checkBox: { width: 4, height: 4, checked: 'true' },
  frame: { width: 60, height: 20 },
  richText: { width: 80, height: 12, text: 'Some <b>bold</b> and <i>italic</i> text' },
  image: { width: 30, height: 20 },
  custom: { type: 'gauge' },
  barcode: { width: 25, height: 25, symbology: 'qrcode', text: '12345' },
  chart: { width: 90, height: 55, category: 'null', values: [{ value: 'count()' }] },
};

export function newElement(kind: ElementKind, keys: Record<string, unknown> = {}): Element {
  return elementSchema.parse({ kind, width: 30, height: 15, ...STARTERS[kind], ...keys });
}

export function newBlock<T extends Block>(kind: T['kind'], keys: Record<string, unknown>): T {
  return blockSchema.parse({ kind, ...keys }) as T;
}

export function newBand(height = 8, keys: Record<string, unknown> = {}): Band {
  return newBlock('band', { height, ...keys });
}

export function newGroup(keys: Record<string, unknown>): Group {
  return groupSchema.parse(keys);
}

/** Lengths are kept to a hundredth of a millimetre, so that files stay readable. */
export function tidy(length: number): number {
  return Math.round(length * 100) / 100 + 0;
}
