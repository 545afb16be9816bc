import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceBetween,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceBetween,
  ArrowDown,
  ArrowUp,
  BringToFront,
  Group,
  Lock,
  SendToBack,
  Ungroup,
  type LucideIcon,
} from 'lucide-react';
import { align, distribute, sameSize, unwrapFrame, wrapInFrame, type Axis } from '../../../shared/design/placing.ts';
import { reorder } from '../../../shared/design/structure.ts';
import { columnAt, insertColumn, moveColumn, neighbourOf, removeColumn } from '../../../shared/design/table-columns.ts';
import { elementAt, pathsOf, samePath } from '../../../shared/design/tree.ts';
import { select, type DesignState } from '../store.ts';
import { command, editing, focusOf, roomAt, selecting, type DesignCommand } from './declare.ts';

const hasElements = selecting(1, 'element');
const isOneNode = (state: DesignState): boolean =>
  state.selection.length === 1 && selecting(1, 'block', 'group', 'section', 'parameter')(state);
const columnOf = ({ report, selection }: DesignState): ReturnType<typeof columnAt> => columnAt(report, selection[0]);
const isLocked = (state: DesignState): boolean => hasElements(state) && elementAt(state.report, focusOf(state)).locked;

function aligning(id: string, label: string, icon: LucideIcon, axis: Axis, share: number): DesignCommand {
  return editing({ id, label, icon, when: hasElements }, (report, { board, selection }) =>
    align(report, board, selection, axis, share),
  );
}

function ordering(
  id: string,
  label: string,
  shortcut: string,
  step: number,
  when = hasElements,
  icon?: LucideIcon,
): DesignCommand {
  return editing({ id, label, shortcut, icon, when }, (report, { selection }) => reorder(report, selection, step));
}

function movingColumn(id: string, label: string, step: 1 | -1): DesignCommand {
  const when = (state: DesignState): unknown =>
    columnOf(state) && neighbourOf(columnOf(state)!.list, columnOf(state)!.column, step);
  return editing({ id, label, when }, (report, state) => moveColumn(report, focusOf(state), step));
}

function isPlainFrame(state: DesignState): boolean {
  const element =
    state.selection.length === 1 && hasElements(state) ? elementAt(state.report, focusOf(state)) : undefined;
  return element?.kind === 'frame' && !element.blocks.length;
}

export const ARRANGE_COMMANDS: readonly DesignCommand[] = [
  aligning('alignLeft', 'Align left', AlignStartVertical, 'x', 0),
  aligning('alignCenter', 'Align centres', AlignCenterVertical, 'x', 0.5),
  aligning('alignRight', 'Align right', AlignEndVertical, 'x', 1),
  aligning('alignTop', 'Align top', AlignStartHorizontal, 'y', 0),
  aligning('alignMiddle', 'Align middles', AlignCenterHorizontal, 'y', 0.5),
  aligning('alignBottom', 'Align bottom', AlignEndHorizontal, 'y', 1),
  editing(
    {
      id: 'distributeAcross',
      label: 'Distribute across',
      icon: AlignHorizontalSpaceBetween,
      when: selecting(3, 'element'),
    },
    (report, { board, selection }) => distribute(report, board, selection, 'x'),
  ),
  editing(
    { id: 'distributeDown', label: 'Distribute down', icon: AlignVerticalSpaceBetween, when: selecting(3, 'element') },
    (report, { board, selection }) => distribute(report, board, selection, 'y'),
  ),
  editing({ id: 'sameWidth', label: 'Same width', when: selecting(2, 'element') }, (report, { board, selection }) =>
    sameSize(report, board, selection, 'x'),
  ),
  editing({ id: 'sameHeight', label: 'Same height', when: selecting(2, 'element') }, (report, { board, selection }) =>
    sameSize(report, board, selection, 'y'),
  ),
  ordering('toFront', 'Bring to front', 'Mod+Shift+]', Infinity, hasElements, BringToFront),
  ordering('forward', 'Bring forward', 'Mod+]', 1),
  ordering('backward', 'Send backward', 'Mod+[', -1),
  ordering('toBack', 'Send to back', 'Mod+Shift+[', -Infinity, hasElements, SendToBack),
  ordering('moveUp', 'Move up', 'Mod+Shift+U', -1, isOneNode, ArrowUp),
  ordering('moveDown', 'Move down', 'Mod+Shift+D', 1, isOneNode, ArrowDown),
  editing(
    {
      id: 'frame',
      label: 'Put in a frame',
      shortcut: 'Mod+G',
      icon: Group,
      when: (state) =>
        hasElements(state) && state.selection.every((path) => samePath(path.slice(0, -1), focusOf(state).slice(0, -1))),
    },
    (report, { board, selection }) => wrapInFrame(report, board, selection),
  ),
  editing(
    { id: 'unframe', label: 'Take out of the frame', shortcut: 'Mod+Shift+G', icon: Ungroup, when: isPlainFrame },
    (report, state) => unwrapFrame(report, state.board, focusOf(state)),
  ),
  editing(
    { id: 'lock', label: 'Lock', shortcut: 'Mod+Shift+L', icon: Lock, when: hasElements, isOn: isLocked },
    (report, state) => {
      for (const path of state.selection) elementAt(report, path).locked = !isLocked(state);
    },
  ),
  command({ id: 'selectColumn', label: 'Select the column', when: columnOf }, (design) =>
    select(design, pathsOf(design.getState().report, columnOf(design.getState())!.cells)),
  ),
  editing({ id: 'insertColumn', label: 'Insert a column after', when: columnOf }, (report, state) =>
    insertColumn(report, focusOf(state), roomAt(state)),
  ),
  movingColumn('moveColumnLeft', 'Move the column left', -1),
  movingColumn('moveColumnRight', 'Move the column right', 1),
  editing({ id: 'removeColumn', label: 'Remove the column', when: columnOf }, (report, state) =>
    removeColumn(report, focusOf(state)),
  ),
];
