import { Play } from 'lucide-react';
import { Fragment, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { Answers, FormField } from '../../shared/parameters/form.ts';
import { Button } from '../parts/buttons.tsx';
import { Checkbox, Labelled, SelectField } from '../parts/inputs.tsx';
import { Control } from './control.tsx';
import './parameters.css';

interface Props {
  readonly fields: readonly FormField[];
  /** Only what the user has set. The rest follow their defaults. */
  readonly answers: Answers;
  /** Until the first try, a field that was never touched does not complain. */
  readonly showsAllErrors: boolean;
  readonly onChange: (answers: Answers) => void;
  readonly onRun?: () => void;
}

type FieldProps = Pick<Props, 'answers' | 'onChange'> & { readonly field: FormField };

function PeriodField({ field, fields, answers, onChange }: FieldProps & Pick<Props, 'fields'>): ReactNode {
  const { end, periods } = field.range!;
  const dayOf = (name: string): string | undefined =>
    (answers[name] ?? fields.find((other) => other.name === name)!.answer)[0];
  const choose = (label: string): void => {
    const period = periods.find((each) => each.label === label);
    if (period) onChange({ ...answers, [field.name]: [period.from], [end]: [period.to] });
  };
  return (
    <SelectField
      label="Period"
      value={periods.find(({ from, to }) => from === dayOf(field.name) && to === dayOf(end))?.label ?? 'Custom'}
      options={periods.map(({ label }) => ({ value: label, label }))}
      onChange={choose}
    />
  );
}

function Question({ field, answers, showsAllErrors, onChange }: FieldProps & Pick<Props, 'showsAllErrors'>): ReactNode {
  const { name, label, help, error, required, type, choices, multiple } = field;
  const answer = answers[name] ?? field.answer;
  const set = (given: string[]): void => onChange({ ...answers, [name]: given });
  const complaint =
    error && (showsAllErrors || answers[name]?.length) ? `${error.message} ${error.cure ?? ''}` : undefined;
  if (type === 'boolean' && !choices && !multiple && answer.length && !error) {
    return (
      <div>
        <Checkbox label={label} value={answer[0] === 'true'} onChange={(isOn) => set([String(isOn)])} />
        {help && <p className="hint">{help}</p>}
      </div>
    );
  }
  return (
    <Labelled label={label} hint={help} complaint={complaint} isRequired={required}>
      {(control) => <Control field={field} answer={answer} control={control} onChange={set} />}
    </Labelled>
  );
}

export function ParameterForm({ fields, answers, showsAllErrors, onChange, onRun }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  // Browsers submit on Enter from text fields only.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !(event.target as Element).matches('select, [type=checkbox]')) return;
    event.preventDefault();
    form.current!.requestSubmit();
  };
  return (
    <form
      ref={form}
      className="parameter-form"
      aria-label="Parameters"
      noValidate
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        onRun?.();
      }}
    >
      {fields.map((field) => (
        <Fragment key={field.name}>
          {field.heading && <h3>{field.heading}</h3>}
          {field.range && <PeriodField field={field} fields={fields} answers={answers} onChange={onChange} />}
          <Question field={field} answers={answers} showsAllErrors={showsAllErrors} onChange={onChange} />
        </Fragment>
      ))}
      <div className="row">
        {onRun && (
          <Button type="submit" look="primary large grow" icon={Play}>
            Run
          </Button>
        )}
        <Button look="large" isDisabled={!Object.keys(answers).length} onPress={() => onChange({})}>
          Reset
        </Button>
      </div>
    </form>
  );
}
