import type { Path } from '../fault.ts';
import type { Block, Group } from './blocks.ts';
import type { Element } from './elements.ts';
import { SECTION_PARTS, type Report } from './report.ts';

export interface Found<T> {
  readonly node: T;
  readonly path: Path;
}

/** The arrays of blocks directly inside a block, in the order in which they print. */
export function partsOf(block: Block, path: Path): Found<Block[]>[] {
  if (block.kind === 'band') {
    return elementsIn(block.elements, [...path, 'elements']).flatMap(({ node, path: at }) =>
      node.kind === 'frame' ? { node: node.blocks, path: [...at, 'blocks'] } : [],
    );
  }
  if (block.kind !== 'list') return [];
  const own = (key: 'header' | 'detail' | 'footer' | 'empty'): Found<Block[]> => ({
    node: block[key],
    path: [...path, key],
  });
  const ofGroups = (key: 'header' | 'footer'): Found<Block[]>[] =>
    block.groups.map((group, at) => ({ node: group[key], path: [...path, 'groups', at, key] }));
  return [
    own('header'),
    ...ofGroups('header'),
    own('detail'),
    ...ofGroups('footer').reverse(),
    own('footer'),
    own('empty'),
  ];
}

/** Elements with those inside frames, but not those in a frame's blocks. */
export function elementsIn(elements: readonly Element[], path: Path): Found<Element>[] {
  return elements.flatMap((node, at) => [
    { node, path: [...path, at] },
    ...(node.kind === 'frame' ? elementsIn(node.elements, [...path, at, 'elements']) : []),
  ]);
}

export function blocksIn(blocks: readonly Block[], path: Path): Found<Block>[] {
  return blocks.flatMap((node, at) => [
    { node, path: [...path, at] },
    ...partsOf(node, [...path, at]).flatMap((part) => blocksIn(part.node, part.path)),
  ]);
}

export function allBlocks({ sections }: Report): Found<Block>[] {
  return sections.flatMap((section, at) =>
    SECTION_PARTS.flatMap((part) => blocksIn(section[part], ['sections', at, part])),
  );
}

export function allElements(report: Report): Found<Element>[] {
  return allBlocks(report).flatMap(({ node, path }) =>
    node.kind === 'band' ? elementsIn(node.elements, [...path, 'elements']) : [],
  );
}

/** A path as primitives and the designer's selection carry it. */
export function sourceOf(path: Path): string {
  return path.join('/');
}

export function pathOf(source: string): Path {
  return source ? source.split('/').map((key) => (/^\d+$/.test(key) ? Number(key) : key)) : [];
}

/** The groups of the outermost lists, by which a report can be burst. */
export const outerGroups = ({ sections }: Report): Group[] =>
  sections.flatMap(({ body }) => body.flatMap((block) => (block.kind === 'list' ? block.groups : [])));
