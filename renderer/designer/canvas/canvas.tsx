import {
  useContext,
  useEffect,
  useRef,
  useState,
  type DragEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { createStore } from 'zustand';
import { boxesAt } from '../../../shared/design/placing.ts';
import { bandAt } from '../../../shared/design/strips.ts';
import { kindAt, samePath } from '../../../shared/design/tree.ts';
import { ContextMenu, type Point } from '../../parts/menus.tsx';
import { contextCommands } from '../context-commands.ts';
import { DesignContext, select, useDesign } from '../store.ts';
import './canvas.css';
import { DRAG_TYPE, dropAt, type Dragged } from './dropping.ts';
import { elementUnder, gestureAt, type Gesture, type Pointer } from './gestures.ts';
import { onCanvasKey } from './keys.ts';
import { Gutter, TopRuler } from './margins.tsx';
import { Overlay, type Pointing } from './overlay.tsx';
import { Scene, useDrawn } from './scene.tsx';
import { TextEditor } from './text-editor.tsx';
import { PIXELS_PER_MM, useViewport } from './use-viewport.ts';

/** A press that moves less than this, in pixels, is a click. */
const SLIP = 3;

export function Canvas(): ReactNode {
  const design = useContext(DesignContext);
  const report = useDesign((state) => state.report);
  const board = useDesign((state) => state.board);
  const sketch = useDesign((state) => state.sketch);
  const showsGrid = useDesign((state) => state.showsGrid);
  const editing = useDesign((state) => state.editing);
  const selection = useDesign((state) => state.selection);
  const scale = useDesign((state) => state.zoom ?? state.fittedZoom) * PIXELS_PER_MM;
  const drawnOf = useDrawn();
  const scroller = useRef<HTMLDivElement>(null);
  const pressed = useRef<{ gesture: Gesture; from: Pointer }>(undefined);
  const [pointing] = useState<Pointing>(() => createStore(() => ({})));
  const [menuAt, setMenuAt] = useState<Point>();
  useViewport(scroller, design, board.width);
  // Enter places the chosen tool's element and Escape puts the tool down, wherever it was chosen.
  const tool = useDesign((state) => state.tool);
  useEffect(() => void (tool && scroller.current!.focus({ preventScroll: true })), [tool]);
  useEffect(
    () =>
      void scroller
        .current!.querySelector('.chosen:not(.wash)')
        ?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [selection],
  );

  const pointerOf = ({ currentTarget, clientX, clientY, shiftKey, altKey, ctrlKey, metaKey }: MouseEvent): Pointer => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return {
      x: (clientX - left) / scale,
      y: (clientY - top) / scale,
      pixel: 1 / scale,
      shift: shiftKey,
      alt: altKey,
      free: ctrlKey || metaKey,
    };
  };
  const focus = (): void => scroller.current!.focus({ preventScroll: true });
  const release = (): void => {
    pressed.current = undefined;
    pointing.setState({ feedback: undefined, hover: undefined });
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    focus();
    event.currentTarget.setPointerCapture(event.pointerId);
    pressed.current = { gesture: gestureAt(design, pointerOf(event)), from: pointerOf(event) };
  };
  const onPointerMove = (event: PointerEvent<SVGElement>): void => {
    const at = pointerOf(event);
    const { gesture, from } = pressed.current ?? { gesture: gestureAt(design, at) };
    event.currentTarget.style.cursor = gesture.cursor;
    if (!from) pointing.setState({ hover: elementUnder(design.getState(), at) });
    else if (pointing.getState().feedback || Math.hypot(at.x - from.x, at.y - from.y) * scale > SLIP)
      pointing.setState({ feedback: gesture.drag(at) });
  };
  const onPointerUp = (event: PointerEvent): void => {
    pressed.current?.gesture.end(pointing.getState().feedback, pointerOf(event));
    release();
  };
  const openMenu = (event: MouseEvent): void => {
    event.preventDefault();
    setMenuAt({ x: event.clientX, y: event.clientY });
  };
  const onContextMenu = (event: MouseEvent): void => {
    const at = pointerOf(event);
    const path = (
      elementUnder(design.getState(), at) ?? board.strips.find(({ y, height }) => at.y >= y && at.y < y + height)
    )?.path;
    if (!path || !selection.some((other) => samePath(other, path))) select(design, path ? [path] : []);
    openMenu(event);
  };
  const onDragOver = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes(DRAG_TYPE)) return;
    event.preventDefault();
    pointing.setState({ hover: bandAt(board, pointerOf(event).y) });
  };
  const onDrop = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes(DRAG_TYPE)) return;
    const { x, y } = pointerOf(event);
    dropAt(design, JSON.parse(event.dataTransfer.getData(DRAG_TYPE)) as Dragged, x, y);
    release();
    focus();
  };

  const size = {
    width: board.width * scale,
    height: board.height * scale,
    viewBox: `0 0 ${board.width} ${board.height}`,
  };
  const [edited] = boxesAt(board, editing ? [editing] : []);
  return (
    <div
      ref={scroller}
      className="canvas"
      role="region"
      aria-label="Canvas"
      tabIndex={0}
      onKeyDown={(event) => {
        if (event.key === 'Escape' && pressed.current) release();
        else if (event.target === event.currentTarget && onCanvasKey(design, event)) event.preventDefault();
      }}
    >
      <div className="corner" />
      <div className="top-ruler">
        <TopRuler board={board} scale={scale} />
      </div>
      <Gutter board={board} scale={scale} onMenu={openMenu} />
      <div className="board">
        <svg className="scene" {...size} aria-hidden>
          <Scene report={report} board={board} sketch={sketch} drawnOf={drawnOf} showsGrid={showsGrid} />
        </svg>
        <svg
          className="overlay"
          {...size}
          aria-hidden
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={onPointerUp}
          onPointerCancel={release}
          onPointerLeave={() => pointing.setState({ hover: undefined })}
          onDoubleClick={(event) =>
            design.setState({ editing: elementUnder(design.getState(), pointerOf(event))?.path })
          }
          onContextMenu={onContextMenu}
          onDragOver={onDragOver}
          onDragLeave={release}
          onDrop={onDrop}
        >
          <Overlay pointing={pointing} pixel={1 / scale} />
        </svg>
        {edited && <TextEditor key={edited.source} box={edited} scale={scale} onDone={focus} />}
      </div>
      {menuAt && (
        <ContextMenu
          at={menuAt}
          label="Selection"
          groups={contextCommands(kindAt(selection[0] ?? []))}
          onClose={() => setMenuAt(undefined)}
        />
      )}
    </div>
  );
}
