import { Suspense, lazy, useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Menus } from '../../shared/ipc/contract.ts';
import { Home } from '../home/home.tsx';
import { call } from '../parts/bridge.ts';
import { Actions } from '../parts/command.ts';
import { complain } from '../parts/notices.ts';
import './app.css';
import { Boundary } from './boundary.tsx';
import { hasUnsavedEdits } from './documents.ts';
import { FilePicker } from './file-picker.tsx';
import { MENUS } from './menus.ts';
import { Notices } from './notices.tsx';
import { Palette } from './palette.tsx';
import { Reference } from './reference.tsx';
import { activeTab, app } from './store.ts';
import { TitleBar, tabTitle } from './title-bar.tsx';
import { useActions, useShortcuts } from './use-actions.ts';

const Designer = lazy(async () => ({ default: (await import('../designer/designer.tsx')).Designer }));
const PreviewTab = lazy(async () => ({ default: (await import('../preview/preview-tab.tsx')).PreviewTab }));
const Accounts = lazy(async () => ({ default: (await import('../delivery/accounts.tsx')).Accounts }));
const Outbox = lazy(async () => ({ default: (await import('../delivery/outbox.tsx')).Outbox }));
const Servers = lazy(async () => ({ default: (await import('../data/servers.tsx')).Servers }));
const ScheduleEditor = lazy(async () => ({ default: (await import('../jobs/schedule-editor.tsx')).ScheduleEditor }));
const Wizard = lazy(async () => ({ default: (await import('../wizard/wizard.tsx')).Wizard }));

function closeDialogs(error: unknown): void {
  app.setState({ overlay: undefined, servers: undefined, scheduling: undefined });
  complain(error);
}

export function App(): ReactNode {
  const state = useStore(app);
  const { tabs, activeId, overlay, host } = state;
  const actions = useActions();
  useShortcuts(actions);

  const front = activeTab(state);
  const title = front ? `${tabTitle(front)} – Bandwright` : 'Bandwright';
  const menus: Menus = Object.entries(MENUS).map(([label, groups]) => ({
    label,
    groups: groups.map((ids) =>
      ids
        .map((id) => actions.get(id)!)
        .map(({ id, label: text, shortcut, isEnabled, isChecked }) => ({
          id,
          label: text,
          shortcut,
          isEnabled,
          isChecked,
        })),
    ),
  }));
  const frame = JSON.stringify({ title, isDirty: hasUnsavedEdits(), menus });
  useEffect(() => {
    document.title = title;
    if (host === 'electron') call('window.show', JSON.parse(frame)).catch(complain);
  }, [host, title, frame]);

  return (
    <Actions value={actions}>
      <div className="app">
        <TitleBar />
        <main>
          {!front && <Home />}
          {tabs.map((tab) => (
            <div key={tab.id} className="tab-body" inert={tab.id !== activeId}>
              <Boundary>
                <Suspense>
                  {tab.kind === 'design' ? (
                    tab.id === activeId && <Designer store={tab.store} />
                  ) : (
                    <PreviewTab store={tab.store} />
                  )}
                </Suspense>
              </Boundary>
            </div>
          ))}
        </main>
      </div>
      <Boundary onFailure={closeDialogs}>
        <Suspense>
          {overlay === 'palette' && <Palette />}
          {overlay === 'reference' && <Reference />}
          {overlay === 'accounts' && <Accounts />}
          {overlay === 'outbox' && <Outbox />}
          {overlay === 'wizard' && <Wizard key={state.dropped} />}
        </Suspense>
        <Suspense>{state.servers && <Servers {...state.servers} />}</Suspense>
        <Suspense>{state.scheduling && <ScheduleEditor {...state.scheduling} />}</Suspense>
      </Boundary>
      <FilePicker />
      <Notices />
    </Actions>
  );
}
