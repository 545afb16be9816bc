import type { NodeKind } from '../../shared/design/tree.ts';
import { BLOCK_COMMANDS, COLUMN_COMMANDS, PART_COMMANDS } from '../app/menus.ts';

const CLIPBOARD = ['cut', 'copy', 'paste', 'duplicate', 'delete'];

/** The context menu of the selection, on the canvas and in the outline. */
export function contextCommands(kind: NodeKind | undefined): string[][] {
  if (kind === 'element')
    return [
      ['editText', 'insertGroup'],
      CLIPBOARD,
      COLUMN_COMMANDS,
      ['toFront', 'toBack', 'frame', 'unframe', 'lock', 'addStyle'],
    ];
  return [CLIPBOARD, ['moveUp', 'moveDown'], BLOCK_COMMANDS, PART_COMMANDS, ['pageSetup']];
}
