import { Play } from 'lucide-react';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { Answers, FormField } from '../../shared/parameters/form.ts';
import { Button } from '../parts/buttons.tsx';
import { Checkbox, Labelled } from '../parts/inputs.tsx';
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
      {fields.map((field) => {
        const { name, label, help, error, required, type, choices, multiple } = field;
        const answer = answers[name] ?? field.answer;
        const set = (given: string[]): void => onChange({ ...answers, [name]: given });
        const complaint =
          error && (showsAllErrors || answers[name]?.length) ? `${error.message} ${error.cure ?? ''}` : undefined;
        if (type === 'boolean' && !choices && !multiple && answer.length && !error) {
          return (
            <div key={name}>
              <Checkbox label={label} value={answer[0] === 'true'} onChange={(isOn) => set([String(isOn)])} />
              {help && <p className="hint">{help}</p>}
            </div>
          );
        }
        return (
          <Labelled key={name} label={label} hint={help} complaint={complaint} isRequired={required}>
            {(control) => <Control field={field} answer={answer} control={control} onChange={set} />}
          </Labelled>
        );
      })}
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
