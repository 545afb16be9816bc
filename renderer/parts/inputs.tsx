import { ChevronDown } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { ComboBox, Input, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import { Button } from './buttons.tsx';

export interface Option {
  readonly value: string;
  readonly label: string;
  /** Shown beside the label, as a sample is. */
  readonly aside?: string;
}

export interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
}

interface LabelledProps {
  readonly label: string;
  readonly hint?: string;
  readonly complaint?: string;
  readonly isRequired?: boolean;
  readonly children: (control: ControlProps) => ReactNode;
}

export function Labelled({ label, hint, complaint, isRequired, children }: LabelledProps): ReactNode {
  const id = useId();
  return (
    <div className="labelled grow">
      <label htmlFor={id}>
        {label}
        {isRequired && (
          <span className="required" aria-hidden>
            *
          </span>
        )}
      </label>
      {children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(complaint) })}
      <span
        id={`${id}-note`}
        className={complaint ? 'complaint' : 'hint'}
        role={complaint ? 'alert' : undefined}
        hidden={!complaint && !hint}
      >
        {complaint ?? hint}
      </span>
    </div>
  );
}

interface ValueProps<T> {
  readonly label: string;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

export function TextField({
  value,
  onChange,
  type,
  placeholder,
  ...labelled
}: ValueProps<string> &
  Omit<LabelledProps, 'children'> & { readonly type?: string; readonly placeholder?: string }): ReactNode {
  const shared = {
    className: 'input',
    value,
    placeholder,
    spellCheck: type === 'lines',
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <Labelled {...labelled}>
      {(control) =>
        type === 'lines' ? (
          <textarea {...control} {...shared} rows={4} style={{ minHeight: 88 }} />
        ) : (
          <input {...control} {...shared} type={type} />
        )
      }
    </Labelled>
  );
}

export function Select<T extends string>({
  value,
  options,
  onChange,
  ...control
}: Omit<ValueProps<T>, 'label'> &
  Partial<ControlProps> & { readonly options: readonly Option[]; readonly 'aria-label'?: string }): ReactNode {
  return (
    <select className="input" {...control} value={value} onChange={({ target }) => onChange(target.value as T)}>
      {!options.some((option) => option.value === value) && <option value={value}>{value}</option>}
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<T extends string>({
  label,
  hint,
  ...select
}: ValueProps<T> & { readonly options: readonly Option[]; readonly hint?: string }): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(control) => <Select {...control} {...select} />}
    </Labelled>
  );
}

export function Checkbox({ label, value, onChange }: ValueProps<boolean>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

const MOST_SHOWN = 200;

interface ComboProps extends ValueProps<string> {
  readonly id?: string;
  readonly options: readonly Option[];
  readonly placeholder?: string;
  /** Any text is a value, not just the options. */
  readonly isOpenEnded?: boolean;
}

/** A field with a list that narrows as one types. It shows the first matches, so the list may be of any length. */
export function Combo({ id, label, value, options, placeholder, isOpenEnded, onChange }: ComboProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  // The box closes only when its own value changes, and it keeps none. So a fresh one takes its place after a choice.
  const [choices, setChoices] = useState(0);
  const shown = isOpenEnded ? value : (options.find((option) => option.value === value)?.label ?? value);
  const sought = typed?.toLowerCase() ?? '';
  const matches = options.filter((option) => option.label.toLowerCase().includes(sought)).slice(0, MOST_SHOWN);
  const commit = (): void => {
    if (typed !== undefined && typed !== shown) {
      const exact = options.find((option) => option.label.toLowerCase() === sought);
      if (exact || isOpenEnded || !typed) onChange(isOpenEnded ? typed : (exact?.value ?? ''));
    }
    setTyped(undefined);
  };
  const choose = (key: unknown): void => {
    if (key === null) return commit();
    setTyped(undefined);
    setChoices(choices + 1);
    onChange(String(key));
  };
  const takeTyped = ({ key, currentTarget }: KeyboardEvent): void => {
    if (key !== 'Enter' || typed === undefined || currentTarget.getAttribute('aria-activedescendant')) return;
    const best = matches.find((option) => option.label.toLowerCase() === sought) ?? matches[0];
    if (isOpenEnded || !typed) choose(typed);
    else if (best) choose(best.value);
  };
  return (
    <ComboBox
      key={choices}
      className="combo"
      aria-label={label}
      items={matches}
      value={null}
      onChange={choose}
      inputValue={typed ?? shown}
      onInputChange={setTyped}
      allowsCustomValue
      onBlur={commit}
    >
      <Input
        id={id}
        className="input"
        autoFocus={choices > 0}
        placeholder={placeholder}
        spellCheck={false}
        onKeyDownCapture={takeTyped}
      />
      <Button look="icon small" icon={ChevronDown} />
      <Popover className="popover" placement="bottom end" offset={4}>
        <ListBox<Option> className="menu">
          {(option) => (
            <ListBoxItem id={option.value} className="menu-item" textValue={option.label}>
              {option.label}
              {option.aside && <span className="aside">{option.aside}</span>}
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
