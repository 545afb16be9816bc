import { useContext, type MouseEvent, type ReactNode } from 'react';
import { SECTION_GAP, type Board } from '../../../shared/design/strips.ts';
import { nameAt, samePath, startsWith } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import { sourceOf } from '../../../shared/model/visit.ts';
import { DesignContext, select, useDesign } from '../store.ts';

const INDENT = 7;

function ticks(from: number, to: number, scale: number): { at: number; isMajor: boolean }[] {
  const step = scale > 4.5 ? 1 : scale > 1.5 ? 5 : 10;
  const first = Math.ceil(from / step);
  return Array.from(
    { length: Math.max(0, Math.floor(to / step) - first + 1) },
    (_, index) => (first + index) * step,
  ).map((at) => ({ at, isMajor: at % (scale > 2.6 ? 10 : 20) === 0 }));
}

/** Measures from the left margin of the section in use, as the model does. */
export function TopRuler({ board, scale }: { readonly board: Board; readonly scale: number }): ReactNode {
  const section = useDesign(({ selection }) => (selection[0]?.[0] === 'sections' ? (selection[0][1] as number) : 0));
  const origin = board.sections[section]?.paper.margin.left ?? 0;
  const marks = ticks(-origin, board.width - origin, scale);
  return (
    <svg className="ruler" width={board.width * scale} height={20} aria-hidden>
      <path
        d={marks
          .map(({ at, isMajor }) => `M${Math.round((origin + at) * scale) + 0.5} 20v${isMajor ? -6 : -3}`)
          .join('')}
      />
      {marks
        .filter(({ isMajor }) => isMajor)
        .map(({ at }) => (
          <text key={at} x={(origin + at) * scale} y={11}>
            {at}
          </text>
        ))}
    </svg>
  );
}

/** Names each band, brackets the lists and groups around it, and measures down from its top. */
export function Gutter({
  board,
  scale,
  onMenu,
}: {
  readonly board: Board;
  readonly scale: number;
  readonly onMenu: (event: MouseEvent) => void;
}): ReactNode {
  const design = useContext(DesignContext);
  const report = useDesign((state) => state.report);
  const selection = useDesign((state) => state.selection);
  const button = (path: Path, className: string, style: object, text?: string): ReactNode => (
    <button
      key={sourceOf(path)}
      className={className}
      style={style}
      title={nameAt(report, path)}
      aria-label={text ? undefined : nameAt(report, path)}
      aria-pressed={selection.some((other) => samePath(other, path))}
      data-holds={selection.some((other) => startsWith(other, path))}
      onClick={() => select(design, [path])}
      onContextMenu={(event) => {
        select(design, [path]);
        onMenu(event);
      }}
    >
      {text && <span className="clipped">{text}</span>}
    </button>
  );
  const marks = board.strips.flatMap(({ y, height }) =>
    ticks(0, height - 0.5, scale).map(
      ({ at, isMajor }) => `M8 ${Math.round((y + at) * scale) + 0.5}h${isMajor ? -6 : -3}`,
    ),
  );
  return (
    <div className="gutter" style={{ height: board.height * scale }}>
      {board.sections.map(({ path, y, paper }, at) => {
        const { size } = report.sections[at]!.page;
        return button(
          path,
          'section-label',
          { top: y * scale - Math.min(26, SECTION_GAP * scale) },
          `${nameAt(report, path)} · ${typeof size === 'string' ? size : `${paper.width} mm`}`,
        );
      })}
      {board.strips.map(({ path, y, height, depth }) =>
        button(
          path,
          'band-label',
          {
            top: y * scale,
            height: height * scale,
            fontSize: `min(12px, ${height * scale - 2}px)`,
            left: 8 + depth * INDENT,
          },
          nameAt(report, path),
        ),
      )}
      {board.brackets.map(({ path, y, height, depth }) =>
        button(path, 'bracket', { top: y * scale, height: height * scale, left: 7 + depth * INDENT }),
      )}
      <svg className="ruler" width={8} height={board.height * scale} aria-hidden>
        <path d={marks.join('')} />
      </svg>
    </div>
  );
}
