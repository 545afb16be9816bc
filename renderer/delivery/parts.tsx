import type { ReactNode } from 'react';
import { groupLabel } from '../../shared/compile/labels.ts';
import { Busy, Problems } from '../parts/feedback.tsx';
import { SelectField } from '../parts/inputs.tsx';
import type { Task } from '../parts/use-task.ts';
import type { PreviewState } from '../preview/store.ts';
import './delivery.css';

export type Run = NonNullable<PreviewState['run']>;

export function BurstField({
  run,
  value,
  onChange,
}: {
  readonly run: Run;
  readonly value: string | undefined;
  readonly onChange: (group: string | undefined) => void;
}): ReactNode {
  const options = [
    { value: '', label: 'One document' },
    ...run.groups.map((group) => ({ value: group, label: `One for each ${groupLabel(group).toLowerCase()}` })),
  ];
  return (
    run.groups.length > 0 && (
      <SelectField
        label="Documents"
        value={value ?? ''}
        options={options}
        onChange={(group) => onChange(group || undefined)}
      />
    )
  );
}

/** Shows a task's progress in place of its buttons, and then what went wrong. */
export function TaskState({
  task,
  label,
  onCancel = task.cancel,
  children,
}: {
  readonly task: Task;
  readonly label: string;
  readonly onCancel?: () => void;
  readonly children: ReactNode;
}): ReactNode {
  return task.id ? (
    <Busy label={label} progress={task.progress} onCancel={onCancel} />
  ) : (
    <>
      <Problems problems={task.problems} />
      {children}
    </>
  );
}
