import type { Path } from '../fault.ts';
import type { Band, Block } from '../model/blocks.ts';
import { describeType, valueAt } from '../model/description.ts';
import type { Element } from '../model/elements.ts';
import { isComputed } from '../model/fields.ts';
import { textKeys } from '../model/keys.ts';
import type { Report } from '../model/report.ts';
import { findNamed } from '../names.ts';
import { tidy } from './new-nodes.ts';
import { copyOf, growToHold } from './placing.ts';
import { insertBlock } from './structure.ts';
import { bandAround, kindAt, outermost, pathsOf } from './tree.ts';

export interface Clipping {
  readonly elements: readonly Element[];
  readonly blocks: readonly Block[];
  /** The named styles that they use, for pasting into another report. */
  readonly styles: Report['styles'];
}

const STEP = 2;

export function clip(report: Report, paths: readonly Path[]): Clipping {
  const ofKind = <T>(kind: string): T[] =>
    outermost(paths)
      .filter((path) => kindAt(path) === kind)
      .map((path) => copyOf(valueAt(report, path) as T));
  const [elements, blocks] = [ofKind<Element>('element'), ofKind<Block>('block')];
  const styles: Report['styles'] = {};
  const gather = (node: unknown, type: string): void => {
    for (const { editor, value } of textKeys(node, describeType(type))) {
      const style = editor === 'style' && !styles[value] && findNamed(report.styles, value);
      if (style) gather((styles[value] = copyOf(style)), 'style');
    }
  };
  elements.forEach((element) => gather(element, 'element'));
  blocks.forEach((block) => gather(block, 'block'));
  return { elements, blocks, styles };
}

/** Pastes into the selected band, a little aside if the same places are taken there. */
export function paste(report: Report, clipping: Clipping, at: Path, fallbackBand: Path | undefined): Path[] {
  for (const [name, style] of Object.entries(clipping.styles))
    if (!findNamed(report.styles, name)) report.styles[name] = copyOf(style);
  if (clipping.blocks.length)
    return clipping.blocks.reduce<Path[]>(
      (pasted, block) => [...pasted, ...insertBlock(report, pasted.at(-1) ?? at, copyOf(block))],
      [],
    );
  const band = bandAround(report, at)?.node ?? (fallbackBand && (valueAt(report, fallbackBand) as Band));
  if (!band) return [];
  const elements = clipping.elements.map(copyOf);
  const isTaken = ({ x, y }: Element): boolean =>
    !isComputed(x) && band.elements.some((other) => other.x === x && other.y === y);
  while (elements.some(isTaken))
    for (const element of elements) if (!isComputed(element.x)) element.x = tidy(element.x + STEP);
  band.elements.push(...elements);
  growToHold(band);
  return pathsOf(report, elements);
}
