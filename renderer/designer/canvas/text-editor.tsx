import { EditorView } from '@codemirror/view';
import { Bold, Italic, Underline } from 'lucide-react';
import { useContext, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { emphasize, type Emphasis } from '../../../shared/design/emphasis.ts';
import { setKey } from '../../../shared/design/keys.ts';
import type { ElementBox } from '../../../shared/design/strips.ts';
import { IconButton } from '../../parts/buttons.tsx';
import { matchesShortcut } from '../../parts/command.ts';
import { FormulaEditor } from '../code/formula-editor.tsx';
import { DesignContext } from '../store.ts';
import { useEdit } from '../use-edit.ts';

const LEAST_WIDTH = 220;
const EMPHASES = [
  { emphasis: 'bold', label: 'Bold', icon: Bold, shortcut: 'Mod+B' },
  { emphasis: 'italic', label: 'Italic', icon: Italic, shortcut: 'Mod+I' },
  { emphasis: 'underline', label: 'Underline', icon: Underline, shortcut: 'Mod+U' },
] as const;

/** Edits an element's text where it stands. */
export function TextEditor({
  box,
  scale,
  onDone,
}: {
  readonly box: ElementBox;
  readonly scale: number;
  readonly onDone: () => void;
}): ReactNode {
  const design = useContext(DesignContext);
  const edit = useEdit();
  const holder = useRef<HTMLDivElement>(null);
  const { element, path, source } = box;
  const width = Math.max(LEAST_WIDTH, box.width * scale);
  const stop = (): void => design.setState({ editing: undefined, mergeKey: undefined });

  const mark = (emphasis: Emphasis): void => {
    const view = EditorView.findFromDOM(holder.current!)!;
    const { from, to } = view.state.selection.main;
    let stretch = { start: from, end: to };
    // The editor must hold the new text before a part of it can be selected.
    flushSync(() =>
      edit(
        (report) => void (stretch = emphasize(report, path, stretch, emphasis)),
        typeof emphasis === 'object' ? 'color' : undefined,
      ),
    );
    view.dispatch({ selection: { anchor: stretch.start, head: stretch.end } });
    if (typeof emphasis !== 'object') view.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const wanted =
      element.kind !== 'barcode' && EMPHASES.find(({ shortcut }) => matchesShortcut(event.nativeEvent, shortcut));
    if (!wanted) return;
    event.preventDefault();
    event.stopPropagation();
    mark(wanted.emphasis);
  };

  return (
    'text' in element && (
      <div
        ref={holder}
        className="in-place"
        style={{
          left: Math.max(0, Math.min(box.x * scale, box.strip.paper.width * scale - width)),
          top: box.y * scale,
          width,
        }}
        onBlur={({ currentTarget, relatedTarget }) =>
          !currentTarget.contains(relatedTarget) && document.hasFocus() && stop()
        }
        onKeyDownCapture={onKeyDown}
      >
        <FormulaEditor
          label="Text of the element"
          path={[...path, 'text']}
          isTemplate
          takesFocus
          value={element.text}
          onChange={(text) => edit((report) => setKey(report, path, 'text', text), `${source}/text`)}
          onDone={() => {
            stop();
            onDone();
          }}
        />
        {element.kind !== 'barcode' && (
          <div className="row tight emphases">
            {EMPHASES.map(({ emphasis, label, ...rest }) => (
              <IconButton
                key={emphasis}
                look="small"
                label={`${label} for the selected text`}
                {...rest}
                onPress={() => mark(emphasis)}
              />
            ))}
            <input
              className="swatch"
              type="color"
              aria-label="Colour of the selected text"
              onChange={({ target }) => mark({ color: target.value })}
            />
          </div>
        )}
      </div>
    )
  );
}
