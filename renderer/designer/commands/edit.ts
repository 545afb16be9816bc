import {
  AlignCenter,
  AlignLeft,
  AlignRight,
  Bold,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Italic,
  Redo2,
  Scissors,
  Trash2,
  Underline,
  Undo2,
  type LucideIcon,
} from 'lucide-react';
import { clip, paste, type Clipping } from '../../../shared/design/clipboard.ts';
import { inheritedValue } from '../../../shared/design/keys.ts';
import { isBandStrip } from '../../../shared/design/strips.ts';
import { removeNodes } from '../../../shared/design/structure.ts';
import { bandAround, elementAt, kindAt, outermost, pathsOf, samePath } from '../../../shared/design/tree.ts';
import { valueAt } from '../../../shared/model/description.ts';
import type { StyleKey } from '../../../shared/model/style.ts';
import { select, stylesOf, travel, type DesignState } from '../store.ts';
import { command, editing, focusOf, selecting, type DesignCommand } from './declare.ts';

/** One for all tabs, so that things can be pasted into another report. */
let clipboard: Clipping | undefined;

const canCopy = selecting(1, 'element', 'block');

function effectiveValue(state: DesignState, key: StyleKey): unknown {
  const { report, selection } = state;
  const element = selection[0] && kindAt(selection[0]) === 'element' ? elementAt(report, selection[0]) : undefined;
  return element?.[key] ?? inheritedValue(stylesOf(state), element?.style, key);
}

function styling(
  id: string,
  label: string,
  icon: LucideIcon,
  key: StyleKey,
  value: true | string,
  shortcut?: string,
): DesignCommand {
  const hasElements = selecting(1, 'element');
  const isOn = (state: DesignState): boolean => hasElements(state) && effectiveValue(state, key) === value;
  return editing({ id, label, icon, shortcut, when: hasElements, isOn }, (report, state) => {
    const wanted = value === true ? !isOn(state) : value;
    for (const element of state.selection.map((path) => elementAt(report, path))) {
      if (inheritedValue(stylesOf(state), element.style, key) === wanted) delete element[key];
      else Object.assign(element, { [key]: wanted });
    }
  });
}

export const EDIT_COMMANDS: readonly DesignCommand[] = [
  command({ id: 'undo', label: 'Undo', shortcut: 'Mod+Z', icon: Undo2, when: ({ past }) => past.length }, (design) =>
    travel(design, 'past'),
  ),
  command(
    { id: 'redo', label: 'Redo', shortcut: 'Mod+Shift+Z', icon: Redo2, when: ({ future }) => future.length },
    (design) => travel(design, 'future'),
  ),
  command({ id: 'copy', label: 'Copy', shortcut: 'Mod+C', icon: Copy, when: canCopy }, (design) => {
    const { report, selection } = design.getState();
    clipboard = clip(report, selection);
    // Paste has just become possible.
    design.setState({});
  }),
  editing({ id: 'cut', label: 'Cut', shortcut: 'Mod+X', icon: Scissors, when: canCopy }, (report, { selection }) => {
    clipboard = clip(report, selection);
    return removeNodes(report, selection);
  }),
  editing(
    { id: 'paste', label: 'Paste', shortcut: 'Mod+V', icon: ClipboardPaste, when: () => clipboard },
    (report, state) => paste(report, clipboard!, focusOf(state), state.board.strips.find(isBandStrip)?.path),
  ),
  editing(
    { id: 'duplicate', label: 'Duplicate', shortcut: 'Mod+D', icon: CopyPlus, when: canCopy },
    (report, { selection }) => {
      const originals = outermost(selection).map((path) => valueAt(report, path) as object);
      const copies = originals.flatMap((node) => {
        const [path] = pathsOf(report, [node]);
        return paste(report, clip(report, [path!]), path!, undefined).map(
          (pasted) => valueAt(report, pasted) as object,
        );
      });
      return pathsOf(report, copies);
    },
  ),
  editing(
    {
      id: 'delete',
      label: 'Delete',
      shortcut: 'Delete',
      icon: Trash2,
      when: ({ selection }) => selection.some((path) => path.length),
    },
    (report, { selection }) => removeNodes(report, selection),
  ),
  command({ id: 'selectAll', label: 'Select all', shortcut: 'Mod+A' }, (design) => {
    const state = design.getState();
    const band = bandAround(state.report, focusOf(state));
    const all = state.board.boxes.filter(({ path, strip }) => path.length === strip.path.length + 2);
    const inBand = all.filter(({ strip }) => band && samePath(strip.path, band.path));
    // Pressed again, it reaches beyond the band.
    select(
      design,
      (inBand.length > state.selection.filter((path) => kindAt(path) === 'element').length ? inBand : all).map(
        ({ path }) => path,
      ),
    );
  }),
  command(
    {
      id: 'editText',
      label: 'Edit the text',
      shortcut: 'F2',
      when: (state) =>
        state.selection.length === 1 &&
        selecting(1, 'element')(state) &&
        'text' in elementAt(state.report, focusOf(state)),
    },
    (design) => design.setState((state) => ({ editing: focusOf(state) })),
  ),
  styling('bold', 'Bold', Bold, 'bold', true, 'Mod+B'),
  styling('italic', 'Italic', Italic, 'italic', true, 'Mod+I'),
  styling('underline', 'Underline', Underline, 'underline', true, 'Mod+U'),
  styling('textLeft', 'Text to the left', AlignLeft, 'align', 'left'),
  styling('textCenter', 'Text in the centre', AlignCenter, 'align', 'center'),
  styling('textRight', 'Text to the right', AlignRight, 'align', 'right'),
];
