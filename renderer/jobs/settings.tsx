import { useState, type ReactNode } from 'react';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';
import { SelectField, TextField } from '../parts/inputs.tsx';
import { Modal } from '../parts/modal.tsx';
import { useCall } from '../parts/use-call.ts';
import { useTask } from '../parts/use-task.ts';

const NUMBERS = {
  concurrency: 'Jobs at once on this computer',
  reuseMinutes: 'Reuse the same request for so many minutes',
  days: 'Keep jobs for so many days',
  megabytes: 'Keep no more megabytes than',
};

export function JobSettingsEditor({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { value } = useCall('jobs.settings', {});
  const servers = useCall('servers.list', {}).value?.saved.filter(({ driver }) => driver === 'postgres') ?? [];
  const [typed, setTyped] = useState<Record<string, string>>({});
  const task = useTask();
  if (!value) return null;
  const stored: Record<string, unknown> = { ...value.settings, ...value.retention };
  const text = (key: string): string => typed[key] ?? String(stored[key] ?? '');
  const number = (key: keyof typeof NUMBERS): number => (/^\d+$/.test(text(key)) ? Number(text(key)) : NaN);
  const keys = (Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]).filter((key) => key in stored);
  const complaintOf = (key: keyof typeof NUMBERS): string | undefined =>
    key === 'concurrency'
      ? number(key) >= 1 && number(key) <= 64
        ? undefined
        : 'Give a number from 1 to 64.'
      : number(key) >= 0
        ? undefined
        : 'Give a whole number.';
  const save = (): void =>
    task.start(async () => {
      const settings = {
        queue: text('queue') || undefined,
        concurrency: number('concurrency'),
        reuseMinutes: number('reuseMinutes'),
      };
      await call('jobs.configure', {
        settings,
        retention: value.retention && { days: number('days'), megabytes: number('megabytes') },
      });
      onClose();
    });
  return (
    <Modal title="Settings of jobs" onClose={onClose}>
      <div className="modal-body">
        <SelectField
          label="Queue"
          hint="A PostgreSQL server that you have saved can hold a queue for many workers."
          value={text('queue')}
          options={[
            { value: '', label: 'This computer' },
            ...servers.map(({ name }) => ({ value: name, label: name })),
          ]}
          onChange={(queue) => setTyped({ ...typed, queue })}
        />
        {keys.map((key) => (
          <TextField
            key={key}
            label={NUMBERS[key]}
            value={text(key)}
            complaint={complaintOf(key)}
            onChange={(given) => setTyped({ ...typed, [key]: given })}
          />
        ))}
        <Problems problems={task.problems} />
      </div>
      <div className="modal-actions">
        <Button onPress={onClose}>Cancel</Button>
        <Button look="primary" isDisabled={keys.some(complaintOf)} onPress={save}>
          Save
        </Button>
      </div>
    </Modal>
  );
}
