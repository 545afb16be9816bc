import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Choice } from '../../shared/parameters/choices.ts';
import type { FormField } from '../../shared/parameters/form.ts';
import { Button } from '../parts/buttons.tsx';
import { Checkbox, Combo, Select, type ControlProps } from '../parts/inputs.tsx';

interface Props {
  readonly field: FormField;
  readonly answer: readonly string[];
  readonly control: ControlProps;
  readonly onChange: (answer: string[]) => void;
}

const INPUT_TYPES = {
  text: 'text',
  number: 'text',
  boolean: 'text',
  date: 'date',
  time: 'time',
  datetime: 'datetime-local',
};
const YES_OR_NO: readonly Choice[] = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];
/** Up to so many choices are shown outright; more are searched. */
const FEW = { single: 12, multiple: 8 };

function SeveralChoices({ field, answer, control, onChange }: Props): ReactNode {
  const choices = field.choices!;
  const without = (value: string): string[] => answer.filter((other) => other !== value);
  if (choices.length <= FEW.multiple) {
    return (
      <div role="group" aria-label={field.label} id={control.id} className="choices">
        {choices.map(({ value, label }) => (
          <Checkbox
            key={value}
            label={label}
            value={answer.includes(value)}
            onChange={(isOn) => onChange(isOn ? [...answer, value] : without(value))}
          />
        ))}
      </div>
    );
  }
  return (
    <>
      <Combo
        id={control.id}
        label={field.label}
        value=""
        placeholder={answer.length ? 'Add another' : 'Search'}
        options={choices.filter(({ value }) => !answer.includes(value))}
        onChange={(value) => value && onChange([...answer, value])}
      />
      <ul className="chips">
        {answer.map((value) => {
          const label = choices.find((choice) => choice.value === value)?.label ?? value;
          return (
            <li key={value}>
              {label}
              <Button
                look="icon small"
                icon={X}
                aria-label={`Remove ${label}`}
                onPress={() => onChange(without(value))}
              />
            </li>
          );
        })}
      </ul>
    </>
  );
}

export function Control(props: Props): ReactNode {
  const { field, answer, control, onChange } = props;
  const { type, label, multiple, required } = field;
  const choices = field.choices ?? (type === 'boolean' && !multiple ? YES_OR_NO : undefined);
  const [single = ''] = answer;
  const set = (value: string): void => onChange(value ? [value] : []);
  if (choices && multiple) return <SeveralChoices {...props} />;
  if (choices && choices.length > FEW.single)
    return (
      <Combo
        id={control.id}
        label={label}
        value={single}
        placeholder={required ? 'Search' : 'Any'}
        options={choices}
        onChange={set}
      />
    );
  if (choices)
    return (
      <Select
        {...control}
        value={single}
        options={[...(required && single ? [] : [{ value: '', label: required ? 'Choose…' : 'Any' }]), ...choices]}
        onChange={set}
      />
    );
  if (multiple)
    return (
      <textarea
        className="input"
        {...control}
        placeholder="One on each line"
        value={answer.join('\n')}
        onChange={({ target }) => onChange(target.value.split('\n'))}
      />
    );
  return (
    <input
      className="input"
      {...control}
      type={INPUT_TYPES[type]}
      inputMode={type === 'number' ? 'decimal' : undefined}
      aria-required={required}
      value={type === 'datetime' ? single.replace(' ', 'T') : single}
      onChange={({ target }) => set(target.value)}
    />
  );
}
