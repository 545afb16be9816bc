import { FileText, House, PencilRuler, X } from 'lucide-react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { isDirty, titleOf } from '../designer/store.ts';
import { ActionButton, Button, IconButton } from '../parts/buttons.tsx';
import mark from '../parts/mark.svg';
import { MenuButton } from '../parts/menus.tsx';
import { complain } from '../parts/notices.ts';
import { previewTitle } from '../preview/store.ts';
import { closeTab } from './documents.ts';
import { MENUS } from './menus.ts';
import { app, type Tab } from './store.ts';

export function tabTitle(tab: Tab): string {
  return tab.kind === 'design' ? titleOf(tab.store.getState()) : previewTitle(tab.store.getState());
}

function TabButton({ tab, isActive }: { readonly tab: Tab; readonly isActive: boolean }): ReactNode {
  const title = useSyncExternalStore(tab.store.subscribe, () => tabTitle(tab));
  const hasEdits = useSyncExternalStore(
    tab.store.subscribe,
    () => tab.kind === 'design' && isDirty(tab.store.getState()),
  );
  const Icon = tab.kind === 'design' ? PencilRuler : FileText;
  const close = (): void => void closeTab(tab).catch(complain);
  return (
    <li className="tab" data-active={isActive} onAuxClick={({ button }) => button === 1 && close()}>
      <button aria-current={isActive} onClick={() => app.setState({ activeId: tab.id })}>
        <Icon aria-hidden />
        <span className="clipped">{title}</span>
        {hasEdits && <span className="dirty" role="img" aria-label="Not saved" />}
      </button>
      <IconButton look="small" icon={X} label={`Close ${title}`} onPress={close} />
    </li>
  );
}

export function TitleBar(): ReactNode {
  const { host, tabs, activeId } = useStore(app);
  return (
    <header className="title-bar">
      <h1 className="unseen">Bandwright</h1>
      {host === 'browser' && (
        <nav className="menu-bar" aria-label="Menus">
          <img src={mark} alt="" width={20} height={20} />
          {Object.entries(MENUS).map(([label, groups]) => (
            <MenuButton key={label} label={label} groups={groups}>
              <Button look="plain">{label}</Button>
            </MenuButton>
          ))}
        </nav>
      )}
      <nav className="grow" aria-label="Tabs">
        <ul className="tabs">
          <li className="tab" data-active={!activeId}>
            <button aria-current={!activeId} onClick={() => app.setState({ activeId: undefined })}>
              <House aria-hidden />
              Home
            </button>
          </li>
          {tabs.map((tab) => (
            <TabButton key={tab.id} tab={tab} isActive={tab.id === activeId} />
          ))}
        </ul>
      </nav>
      <ActionButton id="palette" />
    </header>
  );
}
