import type { ReactNode } from 'react';
import { useStore, type StoreApi } from 'zustand';
import { tidy } from '../../../shared/design/new-nodes.ts';
import { boxesAt } from '../../../shared/design/placing.ts';
import { samePath } from '../../../shared/design/tree.ts';
import type { Box } from '../../../shared/page/primitives.ts';
import { useDesign } from '../store.ts';
import { handlePoint, handlesOf, type Feedback } from './gestures.ts';
import { Markup, useDrawn } from './scene.tsx';

export type Pointing = StoreApi<{ readonly feedback?: Feedback; readonly hover?: Box }>;

const HANDLE = 7;

function Outline({ box: { x, y, width, height }, look }: { readonly box: Box; readonly look: string }): ReactNode {
  return <path className={look} d={`M${x} ${y}h${width}v${height}h${-width}z`} />;
}

/** Selection, guides and whatever is being dragged, on a layer of their own. */
export function Overlay({ pointing, pixel }: { readonly pointing: Pointing; readonly pixel: number }): ReactNode {
  const { feedback, hover } = useStore(pointing);
  const board = useDesign((state) => state.board);
  const selection = useDesign((state) => state.selection);
  const drawnOf = useDrawn();
  const selected = boxesAt(board, selection);
  const isSelected = ({ path }: (typeof board.brackets)[number] | (typeof board.strips)[number]): boolean =>
    selection.some((other) => samePath(other, path));
  const { box, moving, guides = [], isMarquee } = feedback ?? {};
  const only = selected.length === 1 && !feedback && !selected[0]!.element.locked ? selected[0] : undefined;
  return (
    <>
      {board.strips.filter(isSelected).map((strip) => (
        <Outline key={strip.source} box={strip} look="chosen wash" />
      ))}
      {[...board.sections, ...board.brackets].filter(isSelected).map(({ y, height }) => (
        <Outline
          key={y}
          box={{ x: 0, y, width: board.sections.findLast((section) => section.y <= y)!.paper.width, height }}
          look="chosen"
        />
      ))}
      {hover && !feedback && <Outline box={hover} look="hovered" />}
      {!moving && selected.map((each) => <Outline key={each.source} box={each} look="chosen" />)}
      {moving?.boxes.map((each) => (
        <Outline key={each.source} box={each} look="vacated" />
      ))}
      {moving && (
        <g transform={`translate(${moving.dx} ${moving.dy})`}>
          {moving.boxes.map((each) => (
            <Markup key={each.source} x={each.x} y={each.y} svg={drawnOf(each)?.svg ?? ''} />
          ))}
        </g>
      )}
      {box && <Outline box={box} look={isMarquee ? 'chosen wash' : 'chosen'} />}
      {guides.map(
        (guide) =>
          guide && (
            <path
              key={guide.axis}
              className="guide"
              d={
                guide.axis === 'x' ? `M${guide.at} ${guide.from}V${guide.to}` : `M${guide.from} ${guide.at}H${guide.to}`
              }
            />
          ),
      )}
      {box && !isMarquee && !moving && (
        <text
          className="measure"
          x={box.x + box.width / 2}
          y={box.y + box.height + 16 * pixel}
          fontSize={11 * pixel}
          strokeWidth={4 * pixel}
        >
          {tidy(box.width)} × {tidy(box.height)}
        </text>
      )}
      {only &&
        handlesOf(only).map((handle) => {
          const { x, y } = handlePoint(only, handle);
          return (
            <rect
              key={handle.join()}
              className="handle"
              x={x - (HANDLE * pixel) / 2}
              y={y - (HANDLE * pixel) / 2}
              width={HANDLE * pixel}
              height={HANDLE * pixel}
            />
          );
        })}
    </>
  );
}
