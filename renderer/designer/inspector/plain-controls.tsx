import { FolderOpen, SquareDashed } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { tidy } from '../../../shared/design/new-nodes.ts';
import { fault, type Path } from '../../../shared/fault.ts';
import type { InputOf } from '../../../shared/ipc/contract.ts';
import { parseColor } from '../../../shared/model/color.ts';
import { isRecord } from '../../../shared/model/description.ts';
import { sidesOf, type Sides } from '../../../shared/model/fields.ts';
import { PAPERS, type PaperName } from '../../../shared/model/page.ts';
import { findNamed, labelOf } from '../../../shared/names.ts';
import { call } from '../../parts/bridge.ts';
import { IconButton } from '../../parts/buttons.tsx';
import { Select } from '../../parts/inputs.tsx';
import { complain } from '../../parts/notices.ts';
import { useDesign } from '../store.ts';
import { MIXED, placeholderOf, textOf, type ControlProps } from './control.ts';

/** A bound beyond this is not worth telling. */
const LARGE = 1e9;
const ABBREVIATION = /^(ltr|rtl|csv|xlsx?|ods|json|xml|pdf|html|docx|rtf|ps|dmy|mdy|ymd)$/;

interface TypedProps {
  readonly label: string;
  readonly text: string;
  readonly placeholder?: string;
  readonly unit?: string;
  /** What it takes, for when something else was typed. */
  readonly takes?: string;
  /** Takes what was typed, and says whether it could. */
  readonly onType: (text: string) => boolean;
  readonly onKeyDown?: (event: KeyboardEvent) => boolean;
}

/** Each keystroke that makes sense goes into the report at once, so that no edit waits to be lost. */
export function Typed({ label, text, placeholder, unit, takes, onType, onKeyDown }: TypedProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; isTaken: boolean; before: string }>();
  const leave = (): void => {
    setTyped(undefined);
    if (!typed || typed.isTaken) return;
    // The start of what was typed may have made sense, as #ff0 does on the way to #ff000.
    if (text !== typed.before) onType(typed.before);
    complain(fault(`"${typed.text}" will not do for ${label.toLowerCase()}.`, takes && `It takes ${takes}.`));
  };
  return (
    <span className="with-unit grow" data-unit={unit}>
      <input
        className="input"
        aria-label={label}
        aria-invalid={typed?.isTaken === false}
        placeholder={placeholder}
        spellCheck={false}
        value={typed?.text ?? text}
        onChange={({ target }) =>
          setTyped({ text: target.value, isTaken: onType(target.value), before: typed?.before ?? text })
        }
        onBlur={leave}
        onKeyDown={(event) =>
          event.key === 'Enter' ? event.currentTarget.blur() : onKeyDown?.(event) && setTyped(undefined)
        }
      />
    </span>
  );
}

export function NumberControl(props: ControlProps): ReactNode {
  const {
    label,
    description: { minimum = -Infinity, maximum = Infinity, type, unit },
    value,
    inherited,
    onChange,
  } = props;
  const take = (number: number): boolean => {
    const isValid =
      number >= minimum &&
      number <= maximum &&
      Number.isFinite(number) &&
      (type !== 'integer' || Number.isInteger(number));
    if (isValid) onChange(number);
    return isValid;
  };
  const step = (event: KeyboardEvent): boolean => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (direction) event.preventDefault();
    return (
      direction !== undefined &&
      take(tidy(Number(textOf(value ?? inherited)) + direction * (event.shiftKey ? 10 : maximum <= 10 ? 0.1 : 1)))
    );
  };
  return (
    <Typed
      label={label}
      unit={unit}
      text={textOf(value)}
      placeholder={placeholderOf(props)}
      takes={[
        type === 'integer' ? 'a whole number' : 'a number',
        minimum > -LARGE && `from ${minimum}`,
        maximum < LARGE && `up to ${maximum}`,
      ]
        .filter(Boolean)
        .join(' ')}
      onKeyDown={step}
      onType={(text) => (text.trim() ? take(Number(text.replace(',', '.'))) : (onChange(undefined), true))}
    />
  );
}

export function TextControl(props: ControlProps): ReactNode {
  const { label, value, onChange, description } = props;
  const take = (text: string): boolean => {
    const isValid = !text || description.pattern === undefined || new RegExp(description.pattern).test(text);
    if (isValid) onChange(text || undefined);
    return isValid;
  };
  return <Typed label={label} text={textOf(value)} placeholder={placeholderOf(props)} onType={take} />;
}

export function ChoiceControl({ label, description, value, inherited, isOptional, onChange }: ControlProps): ReactNode {
  const options = description.enum!.map((choice) => ({
    value: choice,
    label: ABBREVIATION.test(choice) ? choice.toUpperCase() : labelOf(choice),
  }));
  return (
    <Select
      aria-label={label}
      value={value === MIXED ? 'Mixed' : textOf(value ?? inherited)}
      options={isOptional && inherited === undefined ? [{ value: '', label: 'Automatic' }, ...options] : options}
      onChange={(choice) => onChange(choice || undefined)}
    />
  );
}

export function ColorControl(props: ControlProps): ReactNode {
  const { label, value, inherited, onChange } = props;
  const color = parseColor(textOf(value ?? inherited));
  const take = (text: string): boolean => {
    const isValid = !text || parseColor(text) !== undefined;
    if (isValid) onChange(text || undefined);
    return isValid;
  };
  return (
    <>
      <input
        className="swatch"
        type="color"
        aria-label={`Pick the ${label.toLowerCase()}`}
        data-none={!color}
        value={color ?? '#ffffff'}
        onChange={({ target }) => onChange(target.value)}
      />
      <Typed
        label={label}
        text={textOf(value)}
        placeholder={placeholderOf(props)}
        takes="#rrggbb, a name such as navy, or none"
        onType={take}
      />
    </>
  );
}

export function SidesControl(props: ControlProps): ReactNode {
  const { label, description, value, inherited, onChange } = props;
  const shown = value ?? inherited;
  const sides = isRecord(shown)
    ? sidesOf(shown, typeof description.default === 'number' ? description.default : 0)
    : undefined;
  const number = { type: 'number', minimum: 0, maximum: 1000, unit: description.unit };
  const all = Number(textOf(shown));
  return (
    <>
      {!sides ? (
        <NumberControl {...props} description={number} />
      ) : (
        <span className="four-sides grow">
          {(Object.keys(sides) as (keyof Sides)[]).map((side) => (
            <NumberControl
              key={side}
              {...props}
              label={`${label}, ${side}`}
              description={{ ...number, unit: side[0]!.toUpperCase() }}
              value={sides[side]}
              onChange={(length) => onChange({ ...sides, [side]: length ?? 0 })}
            />
          ))}
        </span>
      )}
      <IconButton
        look="small"
        icon={SquareDashed}
        label={`${label} for each side`}
        aria-pressed={sides !== undefined}
        onPress={() => onChange(sides ? Math.max(...Object.values(sides)) : sidesOf(all))}
      />
    </>
  );
}

export function PaperControl(props: ControlProps): ReactNode {
  const { label, value, onChange } = props;
  const [width, height] = PAPERS[value as PaperName] ?? PAPERS.A4;
  const options = [...Object.keys(PAPERS), 'Custom'].map((name) => ({ value: name, label: name }));
  return (
    <span className="column grow">
      <Select
        aria-label={label}
        value={typeof value === 'string' ? value : 'Custom'}
        options={options}
        onChange={(name) => onChange(name === 'Custom' ? { width, height } : name)}
      />
      {isRecord(value) && (
        <span className="row tight">
          {['width', 'height'].map((key) => (
            <NumberControl
              key={key}
              {...props}
              label={`Paper ${key}`}
              description={{ minimum: 1, maximum: 5000, unit: 'mm' }}
              value={value[key]}
              onChange={(length) => length && onChange({ ...value, [key]: length })}
            />
          ))}
        </span>
      )}
    </span>
  );
}

function kindOfFile(path: Path): InputOf<'file.choose'>['kind'] {
  const kinds = {
    connections: 'database',
    datasets: 'data',
    fonts: 'font',
    styleSheets: 'report',
    libraries: 'report',
  } as const;
  return (
    findNamed(kinds, String(path[0])) ??
    (path.includes('drill') ? 'report' : path.at(-1) === 'source' ? 'image' : 'any')
  );
}

export function useFileChooser(path: Path, onChosen: (file: string) => void): () => void {
  const file = useDesign((state) => state.file);
  return () =>
    void call('file.choose', { for: file, kind: kindOfFile(path) }).then(
      (chosen) => chosen && onChosen(chosen),
      complain,
    );
}

export function FileControl(props: ControlProps): ReactNode {
  const { path, label, value, onChange } = props;
  const choose = useFileChooser(path, onChange);
  const embedded =
    textOf(value).startsWith('data:') && `Embedded, ${Math.ceil((textOf(value).length * 0.75) / 1000)} kB`;

  return (
    <>
      <TextControl {...props} {...(embedded && { value: undefined, inherited: embedded })} />
      <IconButton look="small" icon={FolderOpen} label={`Choose the ${label.toLowerCase()}`} onPress={choose} />
    </>
  );
}

/** A parameter's default, or a fixed key: one value, or several with | between them. */
export function LiteralControl(props: ControlProps): ReactNode {
  const { label, value, onChange } = props;
  const literalOf = (text: string): unknown =>
    String(Number(text)) === text ? Number(text) : text === 'true' || text === 'false' ? text === 'true' : text;
  const take = (text: string): boolean => {
    onChange(
      !text
        ? undefined
        : text.includes('|') && props.description.editor === 'literal'
          ? text.split('|').map((part) => literalOf(part.trim()))
          : literalOf(text),
    );
    return true;
  };
  return (
    <Typed
      label={label}
      text={Array.isArray(value) ? value.join(' | ') : textOf(value)}
      placeholder={placeholderOf(props)}
      onType={take}
    />
  );
}
