import { useEffect, type RefObject } from 'react';
import { zoomBy } from '../commands/all.ts';
import type { Design } from '../store.ts';

export const PIXELS_PER_MM = 96 / 25.4;
const GUTTER = 148;
const BREATHING_ROOM = 28;
/** In a pane too narrow for this zoom, the page scrolls sideways. */
const LEAST_READABLE = 0.55;

/** Fitting, zooming about the pointer, and panning with the middle button or the space bar. */
export function useViewport(scroller: RefObject<HTMLDivElement | null>, design: Design, boardWidth: number): void {
  useEffect(() => {
    const pane = scroller.current!;
    const listening = new AbortController();
    const { signal } = listening;
    const resizes = new ResizeObserver(() =>
      design.setState({
        fittedZoom: Math.min(
          1.5,
          Math.max(LEAST_READABLE, (pane.offsetWidth - GUTTER - BREATHING_ROOM) / (boardWidth * PIXELS_PER_MM)),
        ),
      }),
    );
    resizes.observe(pane);

    pane.addEventListener(
      'wheel',
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        const zoomOf = (): number => design.getState().zoom ?? design.getState().fittedZoom;
        const [before, { left, top }] = [zoomOf(), pane.getBoundingClientRect()];
        zoomBy(design, Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 200));
        const growth = zoomOf() / before - 1;
        requestAnimationFrame(() =>
          pane.scrollBy(
            (pane.scrollLeft + event.clientX - left - GUTTER) * growth,
            (pane.scrollTop + event.clientY - top) * growth,
          ),
        );
      },
      { passive: false, signal },
    );

    const onSpace = (event: KeyboardEvent): void => {
      if (event.key !== ' ' || event.target !== pane) return;
      event.preventDefault();
      pane.toggleAttribute('data-pans', event.type === 'keydown');
    };
    pane.addEventListener('keydown', onSpace, { signal });
    pane.addEventListener('keyup', onSpace, { signal });
    pane.addEventListener('blur', () => pane.removeAttribute('data-pans'), { signal });
    pane.addEventListener(
      'pointerdown',
      (event) => {
        if (event.button !== 1 && !pane.hasAttribute('data-pans')) return;
        event.preventDefault();
        event.stopPropagation();
        pane.setPointerCapture(event.pointerId);
      },
      { capture: true, signal },
    );
    pane.addEventListener(
      'pointermove',
      ({ pointerId, movementX, movementY }) =>
        pane.hasPointerCapture(pointerId) && pane.scrollBy(-movementX, -movementY),
      { signal },
    );
    return () => {
      resizes.disconnect();
      listening.abort();
    };
  }, [scroller, design, boardWidth]);
}
