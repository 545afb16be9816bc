import { javascript } from '@codemirror/lang-javascript';
import type { ReactNode } from 'react';
import { textOf, type ControlProps } from '../inspector/control.ts';
import { CodeEditor } from './code-editor.tsx';

const LANGUAGES = { script: javascript(), formula: [] };

/** The formula or the script of one of the report's own functions. */
export function BodyEditor({ label, path, value, onChange }: ControlProps): ReactNode {
  return (
    <div className="grow">
      <CodeEditor
        label={label}
        value={textOf(value)}
        language={LANGUAGES[path.at(-1) as keyof typeof LANGUAGES]}
        onChange={(text) => onChange(text || undefined)}
      />
    </div>
  );
}
