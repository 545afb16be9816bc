import {
  Braces,
  Columns2,
  Grid2x2,
  Magnet,
  Mail,
  MoveHorizontal,
  Play,
  Printer,
  RefreshCw,
  Save,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import { sectionAround } from '../../../shared/design/tree.ts';
import { previewDesign, saveAlone } from '../../app/documents.ts';
import { select, type Design } from '../store.ts';
import { ARRANGE_COMMANDS } from './arrange.ts';
import { DATA_COMMANDS } from './data.ts';
import { command, focusOf, type DesignCommand } from './declare.ts';
import { EDIT_COMMANDS } from './edit.ts';
import { INSERT_COMMANDS } from './insert.ts';

const ZOOM_STEP = 1.25;

export function zoomBy(design: Design, factor: number): void {
  design.setState(({ zoom, fittedZoom }) => ({ zoom: Math.min(8, Math.max(0.2, (zoom ?? fittedZoom) * factor)) }));
}

function toggle(
  id: string,
  label: string,
  icon: LucideIcon,
  key: 'showsFormulas' | 'showsGrid' | 'snaps' | 'showsPreview',
  shortcut?: string,
): DesignCommand {
  return command({ id, label, icon, shortcut, isOn: (state) => state[key] }, (design) =>
    design.setState((state) => ({ [key]: !state[key] })),
  );
}

export const DESIGN_COMMANDS: readonly DesignCommand[] = [
  command(
    { id: 'save', label: 'Save', shortcut: 'Mod+S', icon: Save, isGlobal: true },
    (design) => saveAlone(design, 'save'),
    'asks',
  ),
  command(
    { id: 'saveAs', label: 'Save as…', shortcut: 'Mod+Shift+S', isGlobal: true },
    (design) => saveAlone(design, 'saveAs'),
    'asks',
  ),
  command(
    { id: 'preview', label: 'Preview', shortcut: 'Mod+Enter', icon: Play, isGlobal: true },
    (design) => previewDesign(design),
    'asks',
  ),
  command(
    { id: 'print', label: 'Print…', shortcut: 'Mod+P', icon: Printer, isGlobal: true },
    (design) => previewDesign(design, 'print'),
    'asks',
  ),
  command(
    { id: 'mail', label: 'Email…', shortcut: 'Mod+Shift+M', icon: Mail, isGlobal: true },
    (design) => previewDesign(design, 'mail'),
    'asks',
  ),
  command({ id: 'refresh', label: 'Refresh the rows', icon: RefreshCw }, (design) =>
    design.setState(({ refreshes }) => ({ refreshes: refreshes + 1 })),
  ),
  command({ id: 'pageSetup', label: 'Page set-up', when: ({ report }) => report.sections.length }, (design) =>
    select(design, [sectionAround(design.getState().report, focusOf(design.getState()))?.path ?? ['sections', 0]]),
  ),
  command({ id: 'reportProperties', label: 'Properties of the report' }, (design) => select(design, [])),
  command({ id: 'zoomIn', label: 'Zoom in', shortcut: 'Mod+=', icon: ZoomIn, isGlobal: true }, (design) =>
    zoomBy(design, ZOOM_STEP),
  ),
  command({ id: 'zoomOut', label: 'Zoom out', shortcut: 'Mod+-', icon: ZoomOut, isGlobal: true }, (design) =>
    zoomBy(design, 1 / ZOOM_STEP),
  ),
  command({ id: 'zoomActual', label: 'Actual size', shortcut: 'Mod+0', isGlobal: true }, (design) =>
    design.setState({ zoom: 1 }),
  ),
  command(
    { id: 'zoomFit', label: 'Fit the width', shortcut: 'Mod+1', icon: MoveHorizontal, isGlobal: true },
    (design) => design.setState({ zoom: undefined }),
  ),
  toggle('showFormulas', 'Show formulas', Braces, 'showsFormulas', 'Mod+Shift+F'),
  toggle('showGrid', 'Show the grid', Grid2x2, 'showsGrid', "Mod+'"),
  toggle('snap', 'Snap', Magnet, 'snaps'),
  toggle('livePreview', 'Live preview', Columns2, 'showsPreview', 'Mod+Shift+P'),
  ...EDIT_COMMANDS,
  ...ARRANGE_COMMANDS,
  ...INSERT_COMMANDS,
  ...DATA_COMMANDS,
];
