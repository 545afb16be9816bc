import { memo, useMemo, type ReactNode } from 'react';
import type { Board, ElementBox } from '../../../shared/design/strips.ts';
import { nameAt } from '../../../shared/design/tree.ts';
import type { DrawnElement, Sketch } from '../../../shared/ipc/shapes.ts';
import type { Report } from '../../../shared/model/report.ts';
import { allElements, sourceOf } from '../../../shared/model/visit.ts';
import { useDesign } from '../store.ts';

export type FindDrawn = (box: ElementBox) => DrawnElement | undefined;

/** The sketch may be an edit behind. An element that was not touched is known by its identity, wherever it stands now. */
export function useDrawn(): FindDrawn {
  const sketch = useDesign((state) => state.sketch);
  const sketched = useDesign((state) => state.sketched);
  return useMemo(() => {
    const byNode = new Map(
      sketched && allElements(sketched).map(({ node, path }) => [node, sketch!.drawn[sourceOf(path)]]),
    );
    return ({ element, source }) => (byNode.has(element) ? byNode.get(element) : sketch?.drawn[source]);
  }, [sketch, sketched]);
}

/** The engine's own markup, in which all of a report's text is escaped. */
export const Markup = memo(function Markup({
  x,
  y,
  svg,
  source,
}: {
  readonly x: number;
  readonly y: number;
  readonly svg: string;
  readonly source?: string;
}): ReactNode {
  return <g transform={`translate(${x} ${y})`} data-source={source} dangerouslySetInnerHTML={{ __html: svg }} />;
});

function Faulty({ box, report }: { readonly box: ElementBox; readonly report: Report }): ReactNode {
  const { x, y, width, height, path } = box;
  return (
    <svg className="faulty" x={x} y={y} width={Math.max(width, 1)} height={Math.max(height, 1)}>
      <rect width="100%" height="100%" />
      <text x={1} y={3.8}>
        {nameAt(report, path)}
      </text>
    </svg>
  );
}

interface Props {
  readonly report: Report;
  readonly board: Board;
  readonly sketch: Sketch | undefined;
  readonly drawnOf: FindDrawn;
  readonly showsGrid: boolean;
}

/** All that stands still during a drag. */
export const Scene = memo(function Scene({ report, board, sketch, drawnOf, showsGrid }: Props): ReactNode {
  const boxes = board.boxes.map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`).join('');
  const growing = board.boxes
    .filter((box) => drawnOf(box)?.grows)
    .map(({ x, y, width, height }) => `M${x + width} ${y + height}h-1.4l1.4 -1.4z`)
    .join('');
  return (
    <>
      <pattern id="grid" width={5} height={5} patternUnits="userSpaceOnUse">
        <path className="grid-line" d="M0 5V0H5" />
      </pattern>
      {board.sections.map(({ y, height, paper }) => (
        <rect key={y} className="paper" y={y} width={paper.width} height={height} />
      ))}
      {board.strips.map(({ source, x, y, width, height, paper, block }) => (
        <g key={source} transform={`translate(${x} ${y})`}>
          <rect className="band-area" width={width} height={height} />
          {showsGrid && <rect fill="url(#grid)" width={width} height={height} />}
          <Markup x={0} y={0} svg={sketch?.drawn[source]?.svg ?? ''} />
          {block.kind === 'band' && !block.elements.length && height >= 6 && (
            <text className="invitation" x={width / 2} y={height / 2 + 1}>
              Drag a column here, or draw with a tool
            </text>
          )}
          <path className="band-edge" d={`M${-x} ${height}h${paper.width}`} />
        </g>
      ))}
      <path className="element-edge" d={boxes} />
      {board.boxes.map((box) => {
        const drawn = drawnOf(box);
        return drawn ? (
          <Markup key={box.source} source={box.source} x={box.x} y={box.y} svg={drawn.svg} />
        ) : sketch?.errors.length ? (
          <Faulty key={box.source} box={box} report={report} />
        ) : null;
      })}
      <path className="grows" d={growing} />
    </>
  );
});
