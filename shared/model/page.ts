import { z } from 'zod';
import { LONGEST_PAGE, field, flag, sides, sidesOf, type Sides } from './fields.ts';

/** Width and height in millimetres, upright. */
export const PAPERS = {
  A3: [297, 420],
  A4: [210, 297],
  A5: [148, 210],
  A6: [105, 148],
  B4: [250, 353],
  B5: [176, 250],
  Letter: [215.9, 279.4],
  Legal: [215.9, 355.6],
  Tabloid: [279.4, 431.8],
  Executive: [184.15, 266.7],
  DL: [110, 220],
  C5: [162, 229],
} as const;

export type PaperName = keyof typeof PAPERS;

const DEFAULT_MARGIN = 15;
const edge = z.number().min(1).max(LONGEST_PAGE);

export const pageSchema = z
  .strictObject({
    size: field(
      z.union([z.enum(Object.keys(PAPERS) as PaperName[]), z.strictObject({ width: edge, height: edge })]),
      'The name of a paper, or its width and height.',
      { editor: 'paper', title: 'Paper' },
    ).default('A4'),
    orientation: field(z.enum(['portrait', 'landscape']), '`landscape` lays the longer side across.').default(
      'portrait',
    ),
    margin: field(sides, 'For all sides or for each.', { editor: 'sides', unit: 'mm' }).default(DEFAULT_MARGIN),
    endless: flag('The page is as long as its content, as on a roll of receipt paper.'),
  })
  .meta({ id: 'page' });

export type PageSetup = z.infer<typeof pageSchema>;

export interface Paper {
  readonly width: number;
  readonly height: number;
  readonly margin: Sides;
  /** The width between the margins. */
  readonly innerWidth: number;
  readonly isEndless: boolean;
}

export function paperOf({ size, orientation, margin: given, endless }: PageSetup): Paper {
  const [a, b] = typeof size === 'string' ? PAPERS[size] : [size.width, size.height];
  const [width, height] = orientation === 'landscape' && a < b ? [b, a] : [a, b];
  const margin = sidesOf(given, DEFAULT_MARGIN);
  return { width, height, margin, innerWidth: width - margin.left - margin.right, isEndless: endless };
}
