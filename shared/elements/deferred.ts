import type { Waits } from '../compile/site.ts';
import type { Primitive } from '../page/primitives.ts';
import type { Measure } from './kind.ts';

export const newWaits = (): Waits => ({ isLate: false, forPages: false, forAnchors: false });

/** Text that waits for a value keeps its box, since the page is laid out before it is known. */
export function deferred(measure: Measure, { isLate, forPages, forAnchors }: Waits, source: string): Measure {
  if (!isLate) return measure;
  return (context, _width, _height, style) => ({
    height: style.type().lineHeight,
    draw(x, y, width, height, out) {
      const { numbering, document } = context.spot!.leaf;
      const draw = (): Primitive[] => {
        const primitives: Primitive[] = [];
        measure(context, width, height, style).draw(0, 0, width, height, primitives);
        return primitives;
      };
      const isKnown = (): boolean => (!forPages || numbering.last !== undefined) && (!forAnchors || document.isEnded);
      out.push({ kind: 'late', source, x, y, width, height, draw, isKnown });
    },
  });
}
