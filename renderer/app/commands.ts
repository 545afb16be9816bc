import {
  BookOpen,
  CalendarClock,
  Command as CommandIcon,
  FilePlus2,
  FolderOpen,
  History,
  House,
  Inbox,
} from 'lucide-react';
import { call } from '../parts/bridge.ts';
import type { Command } from '../parts/command.ts';
import { closeTab, designFile, openFile } from './documents.ts';
import { activeTab, app, showHome, showOverlay, type AppState } from './store.ts';

function stepTab(by: number): (state: AppState) => void {
  return ({ tabs, activeId }) => {
    const ids = [undefined, ...tabs.map(({ id }) => id)];
    app.setState({ activeId: ids.at((ids.indexOf(activeId) + by) % ids.length) });
  };
}

async function withChosenReport(open: (file: string) => unknown): Promise<void> {
  const file = await call('report.choose', {});
  if (file) await open(file);
}

export const APP_COMMANDS: readonly Command<AppState>[] = [
  {
    id: 'new',
    label: 'New report…',
    shortcut: 'Mod+N',
    icon: FilePlus2,
    isGlobal: true,
    run: () => showOverlay('wizard'),
  },
  {
    id: 'open',
    label: 'Open…',
    shortcut: 'Mod+O',
    icon: FolderOpen,
    isGlobal: true,
    run: () => withChosenReport(openFile),
  },
  {
    id: 'openDesign',
    label: 'Open in the designer…',
    shortcut: 'Mod+Shift+O',
    isGlobal: true,
    run: () => withChosenReport(designFile),
  },
  {
    id: 'closeTab',
    label: 'Close tab',
    shortcut: 'Mod+W',
    isGlobal: true,
    isEnabled: (state) => activeTab(state) !== undefined,
    run: (state) => closeTab(activeTab(state)!),
  },
  { id: 'servers', label: 'Database servers…', run: () => app.setState({ servers: {} }) },
  { id: 'accounts', label: 'Mail accounts…', run: () => showOverlay('accounts') },
  { id: 'outbox', label: 'Outbox', icon: Inbox, run: () => showOverlay('outbox') },
  {
    id: 'home',
    label: 'Home',
    shortcut: 'Mod+Shift+H',
    icon: House,
    isGlobal: true,
    run: () => app.setState({ activeId: undefined }),
  },
  { id: 'jobs', label: 'Jobs', icon: History, run: () => showHome('Jobs') },
  { id: 'schedules', label: 'Schedules', icon: CalendarClock, run: () => showHome('Schedules') },
  { id: 'nextTab', label: 'Next tab', shortcut: 'Mod+Alt+]', isGlobal: true, run: stepTab(1) },
  { id: 'previousTab', label: 'Previous tab', shortcut: 'Mod+Alt+[', isGlobal: true, run: stepTab(-1) },
  {
    id: 'palette',
    label: 'Find a command…',
    shortcut: 'Mod+K',
    icon: CommandIcon,
    isGlobal: true,
    run: () => showOverlay('palette'),
  },
  {
    id: 'reference',
    label: 'Formula functions',
    shortcut: 'F1',
    icon: BookOpen,
    isGlobal: true,
    run: () => showOverlay('reference'),
  },
];
