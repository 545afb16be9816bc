import { useContext, useMemo, useState, type ReactNode } from 'react';
import { startsWith } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import { useCall } from '../../parts/use-call.ts';
import { DesignContext, useDesign } from '../store.ts';
import { CodeEditor } from './code-editor.tsx';
import { formulaLanguage } from './formula-language.ts';

interface Props {
  readonly label: string;
  /** Where the formula stands, which decides what its names mean. */
  readonly path: Path;
  readonly value: string;
  readonly isTemplate?: boolean;
  readonly placeholder?: string;
  readonly takesFocus?: boolean;
  readonly onChange: (value: string) => void;
  readonly onDone?: () => void;
}

const TYPING_PAUSE_MS = 200;

/** Completes names, underlines a fault, and while it has the focus shows the result on the sample row. */
export function FormulaEditor({ path, isTemplate = false, onDone, ...editor }: Props): ReactNode {
  const design = useContext(DesignContext);
  const [hasFocus, setFocus] = useState(false);
  const { value } = editor;
  const where = JSON.stringify(path);
  const language = useMemo(
    () => formulaLanguage(design.getState, JSON.parse(where) as Path, isTemplate),
    [design, where, isTemplate],
  );
  const known = useDesign(({ sketch }) =>
    sketch?.errors.find(
      ({ place, source }) => source === value && place?.path && startsWith(place.path, path.slice(0, -1)),
    ),
  );
  const probes = hasFocus && (isTemplate ? value.includes('{') : value.trim() !== '');
  const { file, report, answers } = design.getState();
  const { value: sketch } = useCall(
    'design.sketch',
    probes
      ? { subject: { file, report }, answers, showsFormulas: false, probe: { path, text: value, isTemplate } }
      : undefined,
    TYPING_PAUSE_MS,
  );
  const problem = known ?? sketch?.probed?.problem;
  return (
    <div className="grow">
      <CodeEditor
        {...editor}
        className={isTemplate ? 'wording' : ''}
        language={language}
        problem={problem}
        onFocusChange={setFocus}
        onDone={onDone ?? (() => (document.activeElement as HTMLElement).blur())}
      />
      {problem ? (
        <p className="outcome complaint">
          {problem.message} {problem.cure}
        </p>
      ) : (
        sketch?.probed && <p className="outcome hint">= {sketch.probed.result}</p>
      )}
    </div>
  );
}
