import { dropColumn, newList } from '../../../shared/design/data-fields.ts';
import { newElement } from '../../../shared/design/new-nodes.ts';
import { addElement, growToHold } from '../../../shared/design/placing.ts';
import { bandAt } from '../../../shared/design/strips.ts';
import { insertBlock } from '../../../shared/design/structure.ts';
import type { Path } from '../../../shared/fault.ts';
import type { Band } from '../../../shared/model/blocks.ts';
import { valueAt } from '../../../shared/model/description.ts';
import { columnsIn, type Design } from '../store.ts';
import { tryEdit } from '../use-edit.ts';

export const DRAG_TYPE = 'application/x-bandwright';

/** What can be dragged from the data panel: a column, a whole dataset, or a ready-made text. */
export type Dragged =
  { readonly dataset: string; readonly column?: string } | { readonly text: string; readonly format?: string };

export const READY_WIDTH = 40;

/** Gives a text a line of its own, in a band that has no room beside its elements. */
export function addBelow(design: Design, keys: object, path: Path): void {
  tryEdit(design, (report) => {
    const band = valueAt(report, path) as Band;
    const count = band.elements.push(newElement('text', { ...keys, y: band.height, width: READY_WIDTH, height: 6 }));
    growToHold(band);
    return [[...path, 'elements', count - 1]];
  });
}

export function dropAt(design: Design, dragged: Dragged, x: number, y: number): void {
  tryEdit(design, (report, state) => {
    const { board } = state;
    const strip = bandAt(board, y);
    if ('text' in dragged) {
      const top = strip && strip.y + Math.max(0, Math.min(Math.round(y - strip.y - 3), strip.height - 6));
      return (
        strip &&
        addElement(report, board, newElement('text', dragged), {
          x: strip.x + Math.max(0, Math.min(Math.round(x - strip.x), strip.width - READY_WIDTH)),
          y: top!,
          width: READY_WIDTH,
          height: 6,
        })
      );
    }
    const columns = columnsIn(state, dragged.dataset);
    const column = columns.find(({ name }) => name === dragged.column);
    if (column && strip)
      return dropColumn(
        report,
        strip,
        dragged.dataset,
        column,
        board.isMirrored ? strip.x + strip.width - x : x - strip.x,
        y - strip.y,
      );
    return insertBlock(
      report,
      strip?.path ?? [],
      newList(report, dragged.dataset, column ? [column] : columns, strip?.width ?? 180),
    );
  });
}
