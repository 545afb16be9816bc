import { ELEMENT_KINDS } from '../../shared/design/new-nodes.ts';

export const COLUMN_COMMANDS = ['selectColumn', 'insertColumn', 'moveColumnLeft', 'moveColumnRight', 'removeColumn'];
export const ALIGN_COMMANDS = [
  ['alignLeft', 'alignCenter', 'alignRight'],
  ['alignTop', 'alignMiddle', 'alignBottom'],
  ['distributeAcross', 'distributeDown', 'sameWidth', 'sameHeight'],
];
export const ORDER_COMMANDS = ['toFront', 'forward', 'backward', 'toBack'];
export const BLOCK_COMMANDS = [
  'insertBand',
  'insertList',
  'insertGroup',
  'insertMatrix',
  'insertInclude',
  'insertContents',
  'insertSection',
];
export const PART_COMMANDS = [
  'addHeader',
  'addDetail',
  'addFooter',
  'addEmpty',
  'addPageHeader',
  'addPageFooter',
  'addBackground',
  'addOverlay',
];

export const MENUS: Readonly<Record<string, readonly (readonly string[])[]>> = {
  File: [
    ['new', 'open', 'openDesign'],
    ['save', 'saveAs', 'savePdf', 'export', 'saveFiles'],
    ['print', 'mail', 'distribute'],
    ['outbox', 'accounts', 'servers'],
    ['closeTab'],
  ],
  Edit: [
    ['undo', 'redo'],
    ['cut', 'copy', 'paste', 'duplicate', 'delete'],
    ['selectAll', 'editText', 'find'],
  ],
  View: [
    ['zoomIn', 'zoomOut', 'zoomActual', 'zoomFit', 'zoomPage'],
    ['showFormulas', 'showGrid', 'snap', 'livePreview', 'explain'],
    ['home', 'jobs', 'schedules'],
    ['nextTab', 'previousTab'],
  ],
  Insert: [ELEMENT_KINDS.map((kind) => `draw.${kind}`), BLOCK_COMMANDS, PART_COMMANDS],
  Arrange: [...ALIGN_COMMANDS, ORDER_COMMANDS, ['moveUp', 'moveDown', 'frame', 'unframe', 'lock'], COLUMN_COMMANDS],
  Report: [
    ['preview', 'edit', 'refresh'],
    ['submit', 'schedule'],
    ['addConnection', 'addServer', 'addFile', 'addDataset', 'addRows', 'addParameter', 'addStyle'],
    ['pageSetup', 'reportProperties'],
  ],
  Help: [['palette', 'reference']],
};
