import { CalendarClock, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { SCHEDULE_ACTIONS } from '../../shared/jobs/shapes.ts';
import { app, showHome } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { Empty, Problems } from '../parts/feedback.tsx';
import { ask, complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import { fileName } from '../parts/words.ts';
import { timeText } from './words.ts';
import './jobs.css';

function ScheduleList(): ReactNode {
  const { value: schedules, problems, reload } = useCall('schedules.list', {});
  const act = (name: string, action: (typeof SCHEDULE_ACTIONS)[number]): void =>
    void call('schedules.act', { name, action }).then(action === 'run' ? () => showHome('Jobs') : reload, complain);
  const remove = async (name: string): Promise<void> => {
    if (await ask(`Remove the schedule "${name}"?`, 'Its jobs stay in the history.', ['Remove'])) act(name, 'remove');
  };
  return (
    <div className="column">
      <h2>Schedules</h2>
      <p className="quiet">
        They run while Bandwright is open, or under <code>bandwright worker</code>.
      </p>
      <Problems problems={problems} />
      {schedules?.length === 0 && (
        <Empty icon={CalendarClock}>
          <p>Open a saved report and choose "Schedule…".</p>
        </Empty>
      )}
      <ul className="entries" aria-label="Schedules" hidden={!schedules?.length}>
        {schedules?.map(({ next, ...schedule }) => {
          const { name, when, zone, file } = schedule;
          return (
            <li key={name}>
              <button className="grow" onClick={() => app.setState({ scheduling: { schedule, isNew: false } })}>
                <strong className="clipped">{name}</strong>
                <span className="hint clipped">
                  {fileName(file)} · {when} · {zone}
                </span>
              </button>
              <span className="quiet">{next ? `Next: ${timeText(next, zone)}` : 'Paused'}</span>
              <Button onPress={() => act(name, 'run')}>Run now</Button>
              <Button onPress={() => act(name, next ? 'pause' : 'resume')}>{next ? 'Pause' : 'Resume'}</Button>
              <IconButton icon={Trash2} label={`Remove ${name}`} onPress={() => void remove(name)} />
            </li>
          );
        })}
      </ul>
    </div>
  );
}

/** It is read afresh when the editor closes. */
export function Schedules(): ReactNode {
  return <ScheduleList key={String(useStore(app, ({ scheduling }) => !scheduling))} />;
}
