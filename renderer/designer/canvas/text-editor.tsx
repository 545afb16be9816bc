import { useContext, type ReactNode } from 'react';
import { setKey } from '../../../shared/design/keys.ts';
import type { ElementBox } from '../../../shared/design/strips.ts';
import { FormulaEditor } from '../code/formula-editor.tsx';
import { DesignContext } from '../store.ts';
import { useEdit } from '../use-edit.ts';

const LEAST_WIDTH = 220;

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
  const { element, path, source } = box;
  const width = Math.max(LEAST_WIDTH, box.width * scale);
  const stop = (): void => design.setState({ editing: undefined, mergeKey: undefined });
  return (
    'text' in element && (
      <div
        className="in-place"
        style={{
          left: Math.max(0, Math.min(box.x * scale, box.strip.paper.width * scale - width)),
          top: box.y * scale,
          width,
        }}
        onBlur={stop}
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
      </div>
    )
  );
}
