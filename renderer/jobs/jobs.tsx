import { History, Pin, Settings2, Trash2 } from 'lucide-react';
import { Fragment, useState, type ReactNode } from 'react';
import { JOB_ACTIONS, type JobSummary } from '../../shared/jobs/shapes.ts';
import { labelOf } from '../../shared/names.ts';
import { openPreview } from '../app/documents.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { Empty, Problems } from '../parts/feedback.tsx';
import { ask, complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import { useEvery } from '../parts/use-task.ts';
import { JobSettingsEditor } from './settings.tsx';
import { jobFacts, timeText } from './words.ts';
import './jobs.css';

const LOOK_EVERY_MS = 1000;

function Detail({ job }: { readonly job: JobSummary }): ReactNode {
  const { value, isBusy, reload } = useCall('jobs.describe', { job: job.id });
  useEvery(LOOK_EVERY_MS, !isBusy, reload);
  const entries = [
    ...(value?.file ? [['Report', value.file]] : []),
    ...Object.entries(value?.answers ?? {}).map(([name, values]) => [labelOf(name), values.join(', ') || 'none']),
    ...(value?.log.map(({ at, text }) => [timeText(at), text]) ?? []),
  ];
  return (
    <div className="job-detail">
      <dl>
        {entries.map(([term, text], at) => (
          <Fragment key={at}>
            <dt>{term}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}

function Job({ job, onChange }: { readonly job: JobSummary; readonly onChange: () => void }): ReactNode {
  const { id, state, title, problem, isPinned, isKept } = job;
  const [isExpanded, setExpanded] = useState(false);
  const act = (action: (typeof JOB_ACTIONS)[number]): void =>
    void call('jobs.act', { job: id, action }).then(onChange, complain);
  const remove = async (): Promise<void> => {
    if (await ask(`Remove job ${id}?`, 'Its rows and its documents go with it.', ['Remove'])) act('remove');
  };
  const isOpen = state === 'waiting' || state === 'running';
  return (
    <li>
      <button className="grow" aria-expanded={isExpanded} onClick={() => setExpanded(!isExpanded)}>
        <strong className="clipped">{title}</strong>
        <span className="hint clipped">{jobFacts(job)}</span>
        {problem && <span className="complaint clipped">{problem}</span>}
      </button>
      <span className="job-state" data-state={state}>
        {state}
      </span>
      <span className="job-buttons">
        {isOpen && <Button onPress={() => act('cancel')}>Cancel</Button>}
        {!isOpen && state !== 'done' && <Button onPress={() => act('retry')}>Retry</Button>}
        {isKept && !isOpen && <Button onPress={() => openPreview({}, { job })}>Open</Button>}
        <IconButton
          icon={Pin}
          label={`Pin job ${id}`}
          aria-pressed={isPinned}
          onPress={() => act(isPinned ? 'unpin' : 'pin')}
        />
        <IconButton icon={Trash2} label={`Remove job ${id}`} isDisabled={isOpen} onPress={() => void remove()} />
      </span>
      {isExpanded && <Detail job={job} />}
    </li>
  );
}

export function Jobs(): ReactNode {
  const { value: jobs, problems, isBusy, reload } = useCall('jobs.list', {});
  const [isSetting, setSetting] = useState(false);
  useEvery(LOOK_EVERY_MS, !isBusy, reload);
  return (
    <div className="column">
      <div className="row">
        <h2 className="grow">Jobs</h2>
        <Button icon={Settings2} onPress={() => setSetting(true)}>
          Settings…
        </Button>
      </div>
      <Problems problems={problems} />
      {jobs?.length === 0 && (
        <Empty icon={History}>
          <p>Open a report and choose "Run in the background". Its result stays here, exactly as it was.</p>
        </Empty>
      )}
      <ul className="entries" aria-label="Jobs" hidden={!jobs?.length}>
        {jobs?.map((job) => (
          <Job key={job.id} job={job} onChange={reload} />
        ))}
      </ul>
      {isSetting && <JobSettingsEditor onClose={() => setSetting(false)} />}
    </div>
  );
}
