import type { Path } from '../fault.ts';
import type { DrawnElement } from '../ipc/shapes.ts';
import type { Band, Block } from '../model/blocks.ts';
import type { Element } from '../model/elements.ts';
import { isComputed, sidesOf } from '../model/fields.ts';
import { paperOf, type Paper } from '../model/page.ts';
import { SECTION_PARTS, type Report } from '../model/report.ts';
import { partsOf, sourceOf } from '../model/visit.ts';
import type { Box } from '../page/primitives.ts';

// The canvas lays the bands of a report one below the other. Its units are millimetres from the paper's left edge.

export interface Strip extends Box {
  readonly path: Path;
  readonly source: string;
  readonly block: Exclude<Block, { kind: 'list' }>;
  readonly depth: number;
  readonly paper: Paper;
}

/** The extent of a section, a list or a group. */
interface Bracket {
  readonly path: Path;
  readonly y: number;
  readonly height: number;
  readonly depth: number;
}

export interface ElementBox extends Box {
  readonly path: Path;
  readonly source: string;
  readonly element: Element;
  readonly strip: Strip;
}

export interface Board {
  readonly sections: readonly (Bracket & { readonly paper: Paper })[];
  readonly brackets: readonly Bracket[];
  readonly strips: readonly Strip[];
  readonly boxes: readonly ElementBox[];
  readonly width: number;
  readonly height: number;
  readonly isMirrored: boolean;
}

export const SECTION_GAP = 9;
const LOWEST_STRIP = 4;
const LOWEST_BLOCK = 10;

export function boardOf(report: Report, drawn: Readonly<Record<string, DrawnElement>> = {}): Board {
  const strips: Strip[] = [];
  const brackets: Bracket[] = [];
  const boxes: ElementBox[] = [];
  const isMirrored = report.direction === 'rtl';
  let y = 0;

  function addElements(elements: readonly Element[], path: Path, strip: Strip, area: Omit<Box, 'height'>): void {
    elements.forEach((element, at) => {
      const own = [...path, 'elements', at];
      const source = sourceOf(own);
      const read = (key: keyof Box): number => (isComputed(element[key]) ? (drawn[source]?.[key] ?? 10) : element[key]);
      const width = read('width');
      const box = {
        x: area.x + (isMirrored ? area.width - read('x') - width : read('x')),
        y: area.y + read('y'),
        width,
        height: read('height'),
      };
      boxes.push({ ...box, path: own, source, element, strip });
      if (element.kind === 'frame') addElements(element.elements, own, strip, innerArea(box, element, isMirrored));
    });
  }

  function addBlocks(blocks: readonly Block[], path: Path, area: Pick<Strip, 'x' | 'width' | 'depth' | 'paper'>): void {
    blocks.forEach((block, at) => {
      const own = [...path, at];
      const source = sourceOf(own);
      if (block.kind === 'list') return addList(block, own, area);
      const strip = {
        ...area,
        path: own,
        source,
        block,
        y,
        height:
          block.kind === 'band'
            ? Math.max(LOWEST_STRIP, block.height)
            : Math.max(LOWEST_BLOCK, drawn[source]?.height ?? 0),
      };
      strips.push(strip);
      y += strip.height;
      if (block.kind !== 'band') return;
      addElements(block.elements, own, strip, strip);
      for (const part of partsOf(block, own)) {
        const frame = boxes.findLast((box) => box.source === sourceOf(part.path.slice(0, -1)))!;
        const { x, width } = innerArea(frame, frame.element, isMirrored);
        addBlocks(part.node, part.path, { ...area, x, width, depth: area.depth + 1 });
      }
    });
  }

  function addList(
    list: Extract<Block, { kind: 'list' }>,
    path: Path,
    area: Pick<Strip, 'x' | 'width' | 'depth' | 'paper'>,
  ): void {
    const { columns, groups } = list;
    const width = columns ? Math.max(1, (area.width - columns.gap * (columns.count - 1)) / columns.count) : area.width;
    const column = { width, x: area.x + (isMirrored ? area.width - width : 0) };
    const level = (at: number): void => {
      const [owner, own, top] = [at ? groups[at - 1]! : list, at ? [...path, 'groups', at - 1] : path, y];
      const inside = { ...area, depth: area.depth + at + 1 };
      const around = at && columns?.order === 'down' ? { ...inside, ...column } : inside;
      addBlocks(owner.header, [...own, 'header'], !at && columns?.headerInEach ? { ...inside, ...column } : around);
      if (at < groups.length) level(at + 1);
      else addBlocks(list.detail, [...path, 'detail'], { ...inside, ...column });
      addBlocks(owner.footer, [...own, 'footer'], around);
      if (!at) addBlocks(list.empty, [...path, 'empty'], inside);
      if (y > top) brackets.push({ path: own, y: top, height: y - top, depth: area.depth + at });
    };
    level(0);
  }

  const sections = report.sections.map((section, at) => {
    const paper = paperOf(section.page);
    const top = (y += SECTION_GAP);
    // What lies behind and over the page is as tall as the page, so it comes after the bands that are edited most.
    for (const part of [...SECTION_PARTS.slice(1), SECTION_PARTS[0]]) {
      const isWholePage = part === 'background' || part === 'overlay';
      addBlocks(section[part], ['sections', at, part], {
        x: isWholePage ? 0 : paper.margin.left,
        width: Math.max(1, isWholePage ? paper.width : paper.innerWidth),
        depth: 0,
        paper,
      });
    }
    y = Math.max(y, top + LOWEST_BLOCK);
    return { path: ['sections', at], y: top, height: y - top, depth: 0, paper };
  });
  const width = boxes.reduce(
    (most, box) => Math.max(most, box.x + box.width),
    Math.max(100, ...sections.map(({ paper }) => paper.width)),
  );
  return { sections, brackets, strips, boxes, width, height: y + SECTION_GAP, isMirrored };
}

/** Where a frame's own elements are measured from. */
export function innerArea(box: Box, { padding }: Element, isMirrored: boolean): Box {
  const { left, top, right, bottom } = sidesOf(padding === undefined || isComputed(padding) ? 0 : padding);
  return {
    x: box.x + (isMirrored ? right : left),
    y: box.y + top,
    width: Math.max(0, box.width - left - right),
    height: box.height - top - bottom,
  };
}

export type BandStrip = Strip & { readonly block: Band };
export const isBandStrip = (strip: Strip): strip is BandStrip => strip.block.kind === 'band';

/** The band at a height, or the nearest one. */
export function bandAt({ strips }: Board, y: number): BandStrip | undefined {
  const away = (strip: Strip): number => Math.max(0, strip.y - y, y - strip.y - strip.height + 0.001);
  return strips
    .filter(isBandStrip)
    .reduce<BandStrip | undefined>((best, strip) => (!best || away(strip) < away(best) ? strip : best), undefined);
}

export function boundsOf(boxes: readonly Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  return {
    x,
    y,
    width: Math.max(...boxes.map((box) => box.x + box.width)) - x,
    height: Math.max(...boxes.map((box) => box.y + box.height)) - y,
  };
}

export function contains(box: Box, x: number, y: number, reach = 0): boolean {
  return x >= box.x - reach && x <= box.x + box.width + reach && y >= box.y - reach && y <= box.y + box.height + reach;
}

export function overlaps(a: Box, b: Box, slack = 0): boolean {
  return (
    a.x + slack < b.x + b.width &&
    b.x + slack < a.x + a.width &&
    a.y + slack < b.y + b.height &&
    b.y + slack < a.y + a.height
  );
}
