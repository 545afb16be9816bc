import { TOLERANCE, type Layer, type Page } from '../page/primitives.ts';
import { furnish, heightOfAll, type Composed, type Furnished } from './compose.ts';
import { explain } from './explain.ts';
import type { FlowSection } from './flow.ts';
import { startsAt } from './ledger.ts';
import type { Entry } from './pour.ts';
import { acrossSheets } from './sheets.ts';

function stacked(bands: readonly Furnished[], x: number, top: number): Layer[] {
  let y = top;
  return bands.map(({ band, laid }) => {
    y += laid.height;
    return {
      source: band.rules.source,
      x,
      y: y - laid.height,
      height: laid.height,
      primitives: laid.primitives,
      isFurniture: true,
    };
  });
}

/** Gives the spare room to the bands that fill the page, and drops those that sit at its foot. */
function settled(entries: readonly Entry[], spare: number): readonly Entry[] {
  if (!entries.some(({ band }) => band.rules.fillPage || band.rules.atBottom)) return entries;
  let shift = 0;
  return entries.flatMap((entry) => {
    const { rules, lane } = entry.band;
    if (!entry.laid) return { ...entry, y: entry.y + shift };
    if (rules.atBottom && !lane) shift = spare;
    if (!rules.fillPage) return { ...entry, y: entry.y + shift };
    const { height } = entry.laid;
    const count = height > TOLERANCE && !lane ? Math.floor((spare - shift + TOLERANCE) / height) : 0;
    const top = entry.y + shift;
    shift += count * height;
    return [
      { ...entry, y: top, laid: undefined },
      ...Array.from({ length: count }, (_, at) => ({ ...entry, y: top + at * height, isEcho: true })),
    ];
  });
}

/** Turns a composed page into what writers take: one sheet, or several if it is too wide. */
export function assemble(
  { paper, furniture }: FlowSection,
  { leaf, header, footer, body, room, closing }: Composed,
): Page[] {
  const { margin, width, isEndless } = paper;
  const top = margin.top + heightOfAll(header);
  const bottom = top + (isEndless ? body.height : room);
  const entries = settled(body.entries, bottom - top - body.height);
  const layers = entries.flatMap(({ band, laid, x, y }): Layer[] =>
    laid
      ? [
          {
            source: band.rules.source,
            x: margin.left + x,
            y: top + y,
            height: laid.height,
            primitives: laid.primitives,
          },
        ]
      : [],
  );
  const anchors = entries
    .filter(({ band }) => band.anchors || band.rules.holdsBands)
    .flatMap((entry) =>
      startsAt(entry).flatMap((start) =>
        (start.anchors ?? []).map((anchor) => ({ ...anchor, y: top + entry.y + start.y })),
      ),
    );
  const behind = [
    ...stacked(furnish(furniture.background, closing), 0, 0),
    ...stacked(header, margin.left, margin.top),
  ];
  const inFront = [...stacked(footer, margin.left, bottom), ...stacked(furnish(furniture.overlay, closing), 0, 0)];
  const height = isEndless ? Math.max(1, bottom + heightOfAll(footer) + margin.bottom) : paper.height;
  const edges = entries.flatMap(({ band }) => band.rules.wideEdges ?? []);
  const sheets = edges.length ? acrossSheets(layers, edges, paper) : [layers];

  return sheets.map((sheet, at) => ({
    number: leaf.number,
    width,
    height,
    layers: [...behind, ...sheet, ...inFront],
    anchors: at ? [] : anchors,
    explanation:
      at < sheets.length - 1 ? 'The page is too wide, and continues on the next sheet.' : explain(body.ending),
  }));
}
