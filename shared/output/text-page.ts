import type { Layer, Primitive, TextRun } from '../page/primitives.ts';

/** The width of an average letter of 9-point type, in millimetres. */
const PITCH = 1.55;
const LINE = 4.2;

/** `y` is its baseline. */
export type PlacedText = Pick<TextRun, 'source' | 'text' | 'x' | 'y' | 'width'>;

export const textsOn = (layers: readonly Layer[]): PlacedText[] =>
  layers.flatMap(({ primitives, x, y }) => runsIn(primitives, x, y));

function runsIn(primitives: readonly Primitive[], dx: number, dy: number): PlacedText[] {
  return primitives.flatMap((primitive) => {
    const [x, y] = [primitive.x + dx, primitive.y + dy];
    if (primitive.kind === 'late') return runsIn(primitive.draw(), x, y);
    if (primitive.kind === 'cluster') return primitive.description ? [] : runsIn(primitive.children, x, y);
    return primitive.kind === 'text' ? { ...primitive, x, y: y + primitive.baseline } : [];
  });
}

/** Runs that touch are one text. Figures keep their right edge, and texts never touch. */
function lineOf(runs: PlacedText[], margin: number): string {
  const texts: PlacedText[] = [];
  for (const run of runs.sort((a, b) => a.x - b.x)) {
    const last = texts.at(-1);
    if (last?.source === run.source && (run.x - last.x - last.width < 0.1 || last.text.endsWith(' ')))
      texts[texts.length - 1] = { ...last, text: last.text + run.text, width: run.x + run.width - last.x };
    else texts.push(run);
  }
  return texts.reduce((line, { text, x, width }) => {
    const column =
      /\d[)%]?$/.test(text) && !/\p{L}{4}/u.test(text)
        ? Math.round((x + width - margin) / PITCH) - text.length
        : Math.round((x - margin) / PITCH);
    return line.padEnd(Math.max(column, line ? line.length + 1 : 0)) + text;
  }, '');
}

/** A page on a grid of characters, with a form feed after it. */
export function pageText(runs: PlacedText[], margin: number): string {
  const lines: PlacedText[][] = [];
  for (const run of runs.sort((a, b) => a.y - b.y)) {
    if (lines.length && run.y - lines.at(-1)![0]!.y < LINE / 3) lines.at(-1)!.push(run);
    else lines.push([run]);
  }
  const gaps = lines.map((line, at) =>
    at ? Math.max(0, Math.floor((line[0]!.y - lines[at - 1]![0]!.y) / LINE) - 1) : 0,
  );
  return `${lines.map((line, at) => `${'\n'.repeat(gaps[at]!)}${lineOf(line, margin).trimEnd()}\n`).join('')}\f`;
}
