import { RotateCcw, SquareFunction } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { plainFormOf } from '../../../shared/design/keys.ts';
import { evaluateAlone, plainEnvironment } from '../../../shared/formula/standalone.ts';
import { writeText } from '../../../shared/formula/syntax.ts';
import { isRecord } from '../../../shared/model/description.ts';
import { isComputed, sidesOf } from '../../../shared/model/fields.ts';
import { isNumeric, toFloat } from '../../../shared/values/number.ts';
import { IconButton } from '../../parts/buttons.tsx';
import { plainHelp } from '../../parts/words.ts';
import { BodyEditor } from '../code/body-editor.tsx';
import { FormulaEditor } from '../code/formula-editor.tsx';
import { MIXED, placeholderOf, textOf, type ControlProps } from './control.ts';
import { FontPicker, FormatPicker, LocalePicker, NamePicker, SymbologyPicker } from './pickers.tsx';
import {
  ChoiceControl,
  ColorControl,
  FileControl,
  LiteralControl,
  NumberControl,
  PaperControl,
  SidesControl,
  TextControl,
} from './plain-controls.tsx';

function FormulaControl(props: ControlProps): ReactNode {
  const { label, path, value, description, onChange } = props;
  return (
    <FormulaEditor
      label={label}
      path={path}
      value={textOf(value)}
      placeholder={placeholderOf(props)}
      isTemplate={description.editor === 'template'}
      onChange={(text) => onChange(description.default || description.keepsEmpty ? text : text || undefined)}
    />
  );
}

const EDITORS: Readonly<Record<string, (props: ControlProps) => ReactNode>> = {
  formula: FormulaControl,
  template: FormulaControl,
  format: FormatPicker,
  font: FontPicker,
  locale: LocalePicker,
  body: BodyEditor,
  symbology: SymbologyPicker,
  style: NamePicker,
  dataset: NamePicker,
  group: NamePicker,
  color: ColorControl,
  sides: SidesControl,
  paper: PaperControl,
  file: FileControl,
  literal: LiteralControl,
  number: NumberControl,
  integer: NumberControl,
  string: TextControl,
};

export function Control(props: ControlProps): ReactNode {
  const { editor, type, enum: choices } = props.description;
  const Editor = EDITORS[editor ?? ''] ?? (choices ? ChoiceControl : (EDITORS[String(type)] ?? LiteralControl));
  return <Editor {...props} />;
}

function Tick({ label, value, inherited, onChange }: ControlProps): ReactNode {
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => void (box.current!.indeterminate = value === MIXED), [value]);
  return (
    <label className="check grow">
      <input
        ref={box}
        type="checkbox"
        checked={(value ?? inherited) === true}
        onChange={({ target }) => onChange(target.checked)}
      />
      {label}
    </label>
  );
}

function asFormula(value: unknown): string {
  if (isRecord(value)) return String(Math.max(...Object.values(sidesOf(value))));
  return typeof value === 'string' ? writeText(value) : textOf(value) || 'null';
}

/** The value of a formula that needs no row. */
function asLiteral(formula: string): unknown {
  try {
    const value = evaluateAlone(
      formula,
      plainEnvironment('en-US', () => undefined),
    );
    return isNumeric(value) ? toFloat(value) : typeof value === 'object' ? undefined : value;
  } catch {
    return undefined;
  }
}

/** One key: its name, its control, and where it may be computed, the switch to a formula. */
export function Property({ fallback, ...props }: ControlProps & { readonly fallback?: unknown }): ReactNode {
  const { label, value, inherited, path, onChange } = props;
  const { plain, isComputable } = plainFormOf(props.description);
  const isFormula = isComputed(value);
  const lastFixed = useRef<{ value: unknown; formula: string }>(undefined);
  const toggle = (): void => {
    if (isFormula) {
      const last = lastFixed.current;
      return onChange(
        last?.formula === value.formula ? last.value : (asLiteral(value.formula) ?? last?.value ?? fallback),
      );
    }
    lastFixed.current = { value: value === MIXED ? fallback : value, formula: asFormula(value ?? inherited) };
    onChange({ formula: lastFixed.current.formula });
  };
  const isTick = plain.type === 'boolean' && !isFormula;
  const isWide = plain.editor === 'template' && path.at(-1) === 'text';
  return (
    <div className="property" data-wide={isWide} data-formula={isFormula} title={plainHelp(plain.description)}>
      {!isTick && !isWide && (
        <span className="property-name" aria-hidden>
          {label}
        </span>
      )}
      {isFormula ? (
        <FormulaEditor
          label={`${label}, as a formula`}
          path={[...path, 'formula']}
          value={value.formula}
          onChange={(formula) => onChange({ formula })}
        />
      ) : isTick ? (
        <Tick {...props} />
      ) : (
        <Control {...props} description={plain} />
      )}
      <span className="property-tools">
        {(inherited !== undefined || plain.keepsEmpty) && value !== undefined && !isFormula && (
          <IconButton
            look="small"
            icon={RotateCcw}
            label={`Reset ${label.toLowerCase()}`}
            onPress={() => onChange(undefined)}
          />
        )}
        {isComputable && (
          <IconButton
            look="small"
            icon={SquareFunction}
            label={`Compute ${label.toLowerCase()} by a formula`}
            aria-pressed={isFormula}
            onPress={toggle}
          />
        )}
      </span>
    </div>
  );
}
