import type { z } from 'zod';
import type { namedStyleSchema } from '../model/style.ts';

type Styles = Record<string, z.input<typeof namedStyleSchema>>;

interface Palette {
  readonly font: string;
  readonly ink: string;
  readonly accent: string;
  readonly tint: string;
  readonly rule: string;
  /** The heading row is filled with the accent. */
  readonly isBanded: boolean;
  readonly stripe?: string;
}

export const THEMES = {
  slate: { font: 'Arial', ink: '#1f2933', accent: '#1f2933', tint: '#f1f3f5', rule: '#dde1e6', isBanded: false },
  ocean: {
    font: 'Arial',
    ink: '#16263a',
    accent: '#1b5aa6',
    tint: '#e6eff9',
    rule: '#d5e0ee',
    isBanded: true,
    stripe: '#f6f9fd',
  },
  forest: { font: 'Arial', ink: '#1d2b24', accent: '#23684a', tint: '#e8f3ed', rule: '#d3e3da', isBanded: true },
  claret: {
    font: 'Times New Roman',
    ink: '#26191b',
    accent: '#8a2336',
    tint: '#f8eff0',
    rule: '#e6d8da',
    isBanded: false,
  },
  plain: { font: 'Arial', ink: '#000000', accent: '#000000', tint: 'none', rule: 'none', isBanded: false },
} as const satisfies Record<string, Palette>;

export type ThemeName = keyof typeof THEMES;
export const THEME_NAMES = Object.keys(THEMES) as ThemeName[];

export const CELL_PADDING = 1.5;
const padding = { top: 1.1, right: CELL_PADDING, bottom: 1.1, left: CELL_PADDING };

export function themeStyles(name: ThemeName, size = 9): Styles {
  const { font, ink, accent, tint, rule, isBanded, stripe }: Palette = THEMES[name];
  return {
    default: { font, size, color: ink },
    title: { size: 20, bold: true, color: accent },
    note: { size: 8, color: '#5f6b7a' },
    cell: { padding },
    heading: { basedOn: 'cell', bold: true, valign: 'bottom', ...(isBanded && { color: '#ffffff' }) },
    group: { basedOn: 'cell', bold: true, size: size + 1.5, color: accent, valign: 'bottom' },
    total: { basedOn: 'cell', bold: true },
    headingRow: isBanded ? { background: accent } : { border: { bottom: 1 }, borderColor: accent },
    row: stripe
      ? { rules: [{ when: 'row() % 2 = 0', background: stripe }] }
      : { border: { top: 0.25 }, borderColor: rule },
    subtotalRow: { background: tint },
    totalRow: { border: { top: 1 }, borderColor: accent },
    matrixHeading: { bold: true, background: isBanded ? accent : tint, ...(isBanded && { color: '#ffffff' }) },
    matrixTotal: { bold: true, background: tint },
  };
}
