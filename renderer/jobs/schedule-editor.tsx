import { useState, type ReactNode } from 'react';
import type { ScheduleForm } from '../../shared/jobs/shapes.ts';
import { PERIODS } from '../../shared/parameters/periods.ts';
import { app, showHome, type AppState } from '../app/store.ts';
import { Control } from '../parameters/control.tsx';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';
import { Checkbox, Combo, Labelled, SelectField, TextField, type Option } from '../parts/inputs.tsx';
import { Modal } from '../parts/modal.tsx';
import { useCall } from '../parts/use-call.ts';
import { useTask } from '../parts/use-task.ts';
import { Destinations } from './destinations.tsx';
import { timeText } from './words.ts';
import './jobs.css';

const optionsOf = (values: readonly string[]): Option[] => values.map((value) => ({ value, label: value }));

const TIMES = optionsOf([
  'every hour',
  'every day at 06:30',
  'every weekday at 06:30',
  'every Monday at 06:30',
  'first day of the month at 06:30',
  'first weekday of the month at 06:30',
  'day 15 of the month at 06:30',
  'last Friday of the month at 16:00',
  'last weekday of the month at 06:30',
  'first day of the quarter at 06:30',
]);
const ZONES = optionsOf([...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])]);
const RETRIES = optionsOf(['0', '1', '2', '3', '5', '10']);
const MISSED: readonly Option[] = [
  { value: 'once', label: 'Run the latest' },
  { value: 'all', label: 'Run them all' },
  { value: 'skip', label: 'Skip them' },
];
const DAY_FORMULAS: readonly Option[] = Object.entries(PERIODS).flatMap(([period, [first, last]]) =>
  first === last
    ? { value: first, label: period }
    : period.startsWith('Last ') && !/\d/.test(period)
      ? [
          { value: first, label: `First day of ${period.toLowerCase()}` },
          { value: last, label: `Last day of ${period.toLowerCase()}` },
        ]
      : [],
);

export interface ScheduleProps {
  readonly schedule: ScheduleForm;
  readonly onChange: (changes: Partial<ScheduleForm>) => void;
}

function Times({ schedule: { when, zone, missed, retries }, onChange }: ScheduleProps): ReactNode {
  const {
    value: times,
    problems: [problem],
  } = useCall('schedules.times', { when, zone });
  return (
    <>
      <div className="row">
        <Labelled
          label="When"
          hint={times && `Next: ${times.map((time) => timeText(time, zone)).join('; ') || 'never'}`}
          complaint={problem && `${problem.message} ${problem.cure}`}
        >
          {({ id }) => (
            <Combo
              id={id}
              label="When"
              isOpenEnded
              value={when}
              options={TIMES}
              onChange={(given) => onChange({ when: given })}
            />
          )}
        </Labelled>
        <Labelled label="Time zone">
          {({ id }) => (
            <Combo
              id={id}
              label="Time zone"
              value={zone}
              options={ZONES}
              onChange={(given) => onChange({ zone: given || zone })}
            />
          )}
        </Labelled>
      </div>
      <div className="row">
        <SelectField
          label="Runs that were missed"
          value={missed}
          options={MISSED}
          onChange={(given) => onChange({ missed: given })}
        />
        <SelectField
          label="Further tries after a failure"
          value={String(retries)}
          options={RETRIES}
          onChange={(given) => onChange({ retries: Number(given) })}
        />
      </div>
    </>
  );
}

function Parameters({ schedule: { file, answers, formulas }, onChange }: ScheduleProps): ReactNode {
  const fields = useCall('form.fill', { subject: { file }, answers }, 250).value?.fields ?? [];
  const setFormula = (name: string, formula: string): void =>
    onChange({
      formulas: Object.fromEntries(Object.entries({ ...formulas, [name]: formula }).filter(([, text]) => text)),
    });
  return fields.map((field, at) => {
    const { name, label, type } = field;
    return (
      <div key={name}>
        {!at && <h3>Parameters</h3>}
        <div className="row">
          <Labelled label={label}>
            {(control) =>
              formulas[name] ? (
                <input {...control} className="input" disabled value="By the formula" />
              ) : (
                <Control
                  field={field}
                  answer={answers[name] ?? field.answer}
                  control={control}
                  onChange={(given) => onChange({ answers: { ...answers, [name]: given } })}
                />
              )
            }
          </Labelled>
          <Labelled label={`${label}, by formula`}>
            {({ id }) => (
              <Combo
                id={id}
                label={`${label}, by formula`}
                isOpenEnded
                placeholder="None"
                value={formulas[name] ?? ''}
                options={type === 'date' ? DAY_FORMULAS : []}
                onChange={(formula) => setFormula(name, formula)}
              />
            )}
          </Labelled>
        </div>
      </div>
    );
  });
}

const close = (): void => app.setState({ scheduling: undefined });

export function ScheduleEditor({ schedule: given, isNew }: NonNullable<AppState['scheduling']>): ReactNode {
  const [schedule, setSchedule] = useState(given);
  const task = useTask();
  const onChange = (changes: Partial<ScheduleForm>): void => setSchedule((now) => ({ ...now, ...changes }));
  const save = (): void =>
    task.start(async () => {
      await call('schedules.save', { schedule, isNew });
      close();
      showHome('Schedules');
    });
  return (
    <Modal title={isNew ? 'New schedule' : schedule.name} size="medium" onClose={close}>
      <div className="modal-body schedule-editor">
        {isNew && <TextField label="Name" value={schedule.name} onChange={(name) => onChange({ name })} />}
        <Times schedule={schedule} onChange={onChange} />
        <Parameters schedule={schedule} onChange={onChange} />
        <Destinations schedule={schedule} onChange={onChange} />
        <Checkbox
          label="Skip it when there are no rows"
          value={schedule.skipsEmpty}
          onChange={(skipsEmpty) => onChange({ skipsEmpty })}
        />
        <Problems problems={task.problems} />
      </div>
      <div className="modal-actions">
        <Button onPress={close}>Cancel</Button>
        <Button look="primary" isDisabled={!schedule.name.trim()} onPress={save}>
          Save
        </Button>
      </div>
    </Modal>
  );
}
