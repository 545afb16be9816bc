import { rectangle } from '../page/outlines.ts';
import { POINT, type Primitive } from '../page/primitives.ts';
import type { Line } from './lines.ts';
import { makeRun, type Run } from './runs.ts';

export type Align = 'left' | 'center' | 'right' | 'justify';

const STRIKE_HEIGHT = 0.28;

/** How much of the spare room lies before the content. */
export const SHARE = { left: 0, justify: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 } as const;

/** Cuts runs after each space, so that a justified line can widen there. */
function atSpaces(runs: readonly Run[]): Run[] {
  return runs.flatMap((run) =>
    run.shaped ? run : run.text.split(/(?<= )/).map((text) => makeRun(text, run.span, run.pen, run.level)),
  );
}

export function drawLines(
  lines: readonly Line[],
  left: number,
  top: number,
  width: number,
  align: Align,
  source: string,
  out: Primitive[],
): void {
  let y = top;
  for (const line of lines) {
    const { height } = line;
    const isJustified = align === 'justify' && !line.endsParagraph;
    const runs = isJustified ? atSpaces(line.runs) : line.runs;
    const gaps = isJustified ? runs.filter((run) => run.text.endsWith(' ')).length : 0;
    const widening = gaps ? (width - runs.reduce((sum, run) => sum + run.width, 0)) / gaps : 0;
    let x = left + (gaps ? 0 : (width - line.width) * (align === 'justify' && line.isRightToLeft ? 1 : SHARE[align]));

    for (const { text, pen, shaped, span, width: runWidth } of runs) {
      const advance = runWidth + (text.endsWith(' ') ? widening : 0);
      const baseline = line.baseline - (span.rise ?? 0);
      const box = { source, x, y, width: advance, height };
      const { underline, strike } = span.type.choice;
      if (span.highlight)
        out.push({ kind: 'path', ...box, commands: rectangle(advance, height), fill: span.highlight });
      out.push({ kind: 'text', source, x, y, width: runWidth, height, baseline, text, pen, shaped });
      if (underline || strike) {
        const { font } = span.type.pen.face;
        const em = pen.size * POINT;
        const rule = (at: number): Primitive => ({
          kind: 'path',
          ...box,
          commands: rectangle(advance, em / 16, 0, baseline + at * em),
          fill: pen.color,
        });
        if (underline) out.push(rule(Math.max(0.08, -font.underlinePosition / font.unitsPerEm)));
        if (strike) out.push(rule(-STRIKE_HEIGHT));
      }
      if (span.link) out.push({ kind: 'link', ...box, target: span.link });
      x += advance;
    }
    y += height;
  }
}
