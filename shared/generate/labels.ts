import type { PageSetup, PaperName } from '../model/page.ts';

export interface LabelSheet {
  readonly name: string;
  readonly paper: PaperName;
  readonly across: number;
  readonly down: number;
  readonly height: number;
  readonly gap: number;
  readonly top: number;
  readonly side: number;
}

export const LABEL_SHEETS: readonly LabelSheet[] = [
  {
    name: 'A4, 21 of 63.5 × 38.1 mm (L7160)',
    paper: 'A4',
    across: 3,
    down: 7,
    height: 38.1,
    gap: 2.5,
    top: 15.15,
    side: 7.25,
  },
  {
    name: 'A4, 14 of 99.1 × 38.1 mm (L7163)',
    paper: 'A4',
    across: 2,
    down: 7,
    height: 38.1,
    gap: 2.5,
    top: 15.15,
    side: 4.65,
  },
  {
    name: 'A4, 8 of 99.1 × 67.7 mm (L7165)',
    paper: 'A4',
    across: 2,
    down: 4,
    height: 67.7,
    gap: 2.5,
    top: 13.1,
    side: 4.65,
  },
  {
    name: 'A4, 65 of 38.1 × 21.2 mm (L7651)',
    paper: 'A4',
    across: 5,
    down: 13,
    height: 21.2,
    gap: 2.5,
    top: 10.7,
    side: 4.75,
  },
  {
    name: 'Letter, 30 of 2⅝ × 1 in (5160)',
    paper: 'Letter',
    across: 3,
    down: 10,
    height: 25.4,
    gap: 3.175,
    top: 12.7,
    side: 4.7625,
  },
  {
    name: 'Letter, 10 of 4 × 2 in (5163)',
    paper: 'Letter',
    across: 2,
    down: 5,
    height: 50.8,
    gap: 4.7625,
    top: 12.7,
    side: 3.96875,
  },
];

export function labelPage({ paper, top, side }: LabelSheet): PageSetup {
  return {
    size: paper,
    orientation: 'portrait',
    endless: false,
    margin: { top, right: side, bottom: top, left: side },
  };
}
