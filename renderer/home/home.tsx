import { X, CalendarClock, FileText, History, PencilRuler } from 'lucide-react';
import { Suspense, lazy, useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Listed } from '../../shared/ipc/shapes.ts';
import { designFile, openPreview } from '../app/documents.ts';
import { app, showHome } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { ActionButton, Button, IconButton } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';
import { complain } from '../parts/notices.ts';
import { PagePicture, loadFaces } from '../parts/page-picture.tsx';
import { useCall } from '../parts/use-call.ts';
import { folderName } from '../parts/words.ts';
import { Library } from './library.tsx';
import './home.css';

function Example({ file, title, description }: Listed): ReactNode {
  const { value } = useCall('home.thumbnail', { file });
  useEffect(() => loadFaces(value?.faces ?? []), [value]);
  return (
    <li className="example">
      <button onClick={() => openPreview({ file }, { isExample: true })}>
        <span className="thumbnail" aria-hidden>
          {value?.pages[0] && <PagePicture page={value.pages[0]} label={title} />}
        </span>
        <strong>{title}</strong>
        <span className="hint">{description}</span>
      </button>
      <IconButton
        icon={PencilRuler}
        label={`Start from ${title}`}
        onPress={() => void designFile(file, true).catch(complain)}
      />
    </li>
  );
}

function Recent({ file, title, onForget }: Listed & { readonly onForget: () => void }): ReactNode {
  return (
    <li className="recent">
      <button className="grow" onClick={() => openPreview({ file })}>
        <FileText aria-hidden />
        <span className="grow">
          <strong className="clipped">{title}</strong>
          <span className="hint clipped">{folderName(file)}</span>
        </span>
      </button>
      <IconButton
        look="small"
        icon={PencilRuler}
        label={`Design ${title}`}
        onPress={() => void designFile(file).catch(complain)}
      />
      <IconButton
        look="small"
        icon={X}
        label={`Remove ${title} from this list`}
        onPress={() => void call('home.forget', { file }).then(onForget, complain)}
      />
    </li>
  );
}

const Jobs = lazy(async () => ({ default: (await import('../jobs/jobs.tsx')).Jobs }));
const Schedules = lazy(async () => ({ default: (await import('../jobs/schedules.tsx')).Schedules }));
const VIEWS = [
  ['Reports', FileText],
  ['Jobs', History],
  ['Schedules', CalendarClock],
] as const;

export function Home(): ReactNode {
  const view = useStore(app, ({ homeView }) => homeView);
  const { value, problems, reload } = useCall('home.list', {});
  return (
    <div className="home">
      <section className="home-side">
        <div>
          <h2 className="home-name">Bandwright</h2>
          <p className="quiet">Reports, exact to the cent.</p>
        </div>
        <div className="column">
          <ActionButton id="new" look="primary large">
            New report
          </ActionButton>
          <ActionButton id="open" look="large">
            Open…
          </ActionButton>
        </div>
        <nav className="home-views" aria-label="Home">
          {VIEWS.map(([name, icon]) => (
            <Button
              key={name}
              look="plain large"
              icon={icon}
              aria-pressed={view === name}
              onPress={() => showHome(name)}
            >
              {name}
            </Button>
          ))}
        </nav>
        <div className="column scrolls">
          <h3>Recent</h3>
          {value?.recent.length === 0 && <p className="quiet">Reports that you open or save will be listed here.</p>}
          <ul>
            {value?.recent.map((report) => (
              <Recent key={report.file} {...report} onForget={reload} />
            ))}
          </ul>
        </div>
      </section>
      <section className="home-gallery scrolls">
        <Suspense>
          {view === 'Jobs' && <Jobs />}
          {view === 'Schedules' && <Schedules />}
        </Suspense>
        {view === 'Reports' && (
          <>
            <Problems problems={problems} />
            {value && <Library {...value} onChange={reload} />}
            <h2>Examples</h2>
            <p className="quiet">Run one on the sample company's books, or start your own from it.</p>
            <ul className="examples">
              {value?.examples.map((report) => (
                <Example key={report.file} {...report} />
              ))}
            </ul>
          </>
        )}
      </section>{' '}
    </div>
  );
}
