import { createStore } from 'zustand';
import type { SavedConnection } from '../../shared/data/schema.ts';
import type { Start } from '../../shared/ipc/shapes.ts';
import type { ScheduleForm } from '../../shared/jobs/shapes.ts';
import type { Design } from '../designer/store.ts';
import type { Preview } from '../preview/store.ts';

export type Tab = { readonly id: string } & (
  { readonly kind: 'design'; readonly store: Design } | { readonly kind: 'preview'; readonly store: Preview }
);

export interface AppState {
  readonly host: Start['host'];
  readonly tabs: readonly Tab[];
  /** Undefined is the home tab. */
  readonly activeId: string | undefined;
  readonly homeView: 'Reports' | 'Jobs' | 'Schedules';
  /** The schedule that is being edited. */
  readonly scheduling?: { readonly schedule: ScheduleForm; readonly isNew: boolean };
  /** The one that the outbox shows. */
  readonly mailing?: number;
  /** The file that the wizard starts from. */
  readonly dropped?: string;
  /** Set while the saved servers are shown: which one, and what to do with the one that is saved. */
  readonly servers?: { readonly name?: string; readonly onSaved?: (saved: SavedConnection) => void };
  readonly overlay: 'palette' | 'wizard' | 'reference' | 'accounts' | 'outbox' | undefined;
}

export const app = createStore<AppState>(() => ({
  host: 'browser',
  homeView: 'Reports',
  tabs: [],
  activeId: undefined,
  overlay: undefined,
}));

export function activeTab({ tabs, activeId }: AppState = app.getState()): Tab | undefined {
  return tabs.find(({ id }) => id === activeId);
}

export function addTab(tab: Tab): void {
  app.setState(({ tabs }) => ({ tabs: [...tabs, tab], activeId: tab.id }));
}

export function showHome(homeView: AppState['homeView']): void {
  app.setState({ activeId: undefined, homeView });
}

export function showOverlay(overlay: AppState['overlay']): void {
  app.setState({ overlay, dropped: undefined });
}
