import type { Band, Block } from '../model/blocks.ts';
import type { Element } from '../model/elements.ts';
import { isComputed } from '../model/fields.ts';
import type { Report } from '../model/report.ts';
import type { Box } from '../page/primitives.ts';

export interface DesignedText extends Omit<Box, 'height'> {
  readonly source: string;
  /** Its id, or else its formula. */
  readonly name: string | undefined;
  readonly text: string;
  /** It, or a frame around it, has a condition. */
  readonly mayHide: boolean;
}

/** The texts that have a fixed place, with those in frames. */
export function designedTexts(elements: readonly Element[], outer: string, isOptional = false): DesignedText[] {
  return elements.flatMap((element, at) => {
    const { when, id, x, y, width } = element;
    const [source, mayHide] = [`${outer}/elements/${at}`, isOptional || when !== undefined];
    if (isComputed(x) || isComputed(y) || isComputed(width)) return [];
    if (element.kind === 'frame')
      return designedTexts(element.elements, source, mayHide).map((text) => ({
        ...text,
        x: text.x + x,
        y: text.y + y,
      }));
    if (element.kind !== 'text') return [];
    const { text } = element;
    return { source, name: id ?? /^\{([^{}]*)\}$/.exec(text)?.[1], text, mayHide, x, y, width };
  });
}

const bandsOf = (blocks: readonly Block[]): Band[] => blocks.filter((block) => block.kind === 'band');

/** The texts of the first detail band, and the fixed texts of the headers above it, the nearest first. */
export function designedColumns({ sections }: Report): { columns: DesignedText[]; headings: DesignedText[] } {
  for (const { pageHeader, body } of sections) {
    for (const list of body.filter((block) => block.kind === 'list')) {
      const texts = bandsOf(list.detail)
        .map(({ elements }) => designedTexts(elements, ''))
        .find(({ length }) => length);
      if (!texts) continue;
      const headers = bandsOf([...pageHeader, ...list.header, ...list.groups.flatMap(({ header }) => header)]);
      return {
        columns: texts
          .filter((text) => text === texts.find(({ x, y }) => x === text.x && y === text.y))
          .sort((a, b) => (Math.abs(a.y - b.y) > 1 ? a.y - b.y : a.x - b.x)),
        headings: headers
          .toReversed()
          .flatMap(({ elements }) => designedTexts(elements, '').sort((a, b) => b.y - a.y))
          .filter(({ text }) => !text.includes('{')),
      };
    }
  }
  return { columns: [], headings: [] };
}
