import { X, ChevronDown, ChevronUp, TriangleAlert } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { ActionButton, Button, Divider, IconButton } from '../parts/buttons.tsx';
import { MenuButton } from '../parts/menus.tsx';
import { counted } from '../parts/words.ts';
import type { Preview } from './store.ts';
import type { Viewer } from './viewer.ts';

function Position({ viewer, pages }: { readonly viewer: Viewer; readonly pages: number }): ReactNode {
  const { page, scale } = useStore(viewer.state);
  const [typed, setTyped] = useState<string>();
  const go = (): void => {
    if (Number(typed)) viewer.goTo(Number(typed));
    setTyped(undefined);
  };
  return (
    <>
      <IconButton icon={ChevronUp} label="Previous page" isDisabled={page <= 1} onPress={() => viewer.goTo(page - 1)} />
      <IconButton
        icon={ChevronDown}
        label="Next page"
        isDisabled={page >= pages}
        onPress={() => viewer.goTo(page + 1)}
      />
      <input
        className="input page-box"
        aria-label="Page number"
        inputMode="numeric"
        value={typed ?? page}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={go}
        onKeyDown={({ key }) => key === 'Enter' && go()}
      />
      <span className="quiet page-count">of {pages.toLocaleString('en-US')}</span>
      <Divider />
      <ActionButton id="zoomOut" />
      <MenuButton label="Zoom" groups={[['zoomActual', 'zoomFit', 'zoomPage']]}>
        <Button look="plain zoom">{Math.round(scale * 100)}%</Button>
      </MenuButton>
      <ActionButton id="zoomIn" />
      <Divider />
    </>
  );
}

export function SearchBar({ viewer, onClose }: { readonly viewer: Viewer; readonly onClose: () => void }): ReactNode {
  const [query, setQuery] = useState('');
  const matches = useStore(viewer.state, (state) => state.matches);
  const search = (text: string): void => {
    setQuery(text);
    viewer.find(text);
  };
  const close = (): void => {
    viewer.find('');
    onClose();
  };
  const onKeyDown = ({ key, shiftKey }: KeyboardEvent): void => {
    if (key === 'Enter') viewer.find(query, shiftKey ? -1 : 1);
    if (key === 'Escape') close();
  };
  return (
    <div className="search-bar popover row tight" role="search">
      <input
        className="input"
        aria-label="Find"
        placeholder="Find"
        autoFocus
        value={query}
        onChange={({ target }) => search(target.value)}
        onKeyDown={onKeyDown}
      />
      <span className="hint" aria-live="polite">
        {query && matches && (matches.total ? `${matches.current} of ${matches.total}` : 'No match')}
      </span>
      <IconButton icon={ChevronUp} label="Previous match" onPress={() => viewer.find(query, -1)} />
      <IconButton icon={ChevronDown} label="Next match" onPress={() => viewer.find(query, 1)} />
      <IconButton icon={X} label="Close the search" onPress={close} />
    </div>
  );
}

export function Toolbar({ store }: { readonly store: Preview }): ReactNode {
  const { viewer, run, panel } = useStore(store);
  return (
    <div className="toolbar" role="toolbar" aria-label="Preview">
      {viewer && run && <Position viewer={viewer} pages={run.pages} />}
      <ActionButton id="find" />
      <ActionButton id="explain" />
      {run && run.warnings.length > 0 && (
        <Button
          look="plain caution"
          icon={TriangleAlert}
          aria-pressed={panel === 'warnings'}
          onPress={() => store.setState({ panel: panel === 'warnings' ? undefined : 'warnings' })}
        >
          {counted(run.warnings.length, 'warning')}
        </Button>
      )}
      <span className="grow" />
      <ActionButton id="preview" />
      <ActionButton id="submit" />
      <ActionButton id="schedule" />
      <ActionButton id="edit" look="plain">
        Edit
      </ActionButton>
      <Divider />
      {Boolean(run?.groups.length) && <ActionButton id="saveFiles" />}
      {Boolean(run?.distribution.length) && <ActionButton id="distribute" />}
      <ActionButton id="export" look="plain">
        Export
      </ActionButton>
      <ActionButton id="print" look="plain">
        Print
      </ActionButton>
      <ActionButton id="mail" look="plain">
        Email
      </ActionButton>
      <ActionButton id="savePdf" look="primary">
        Save PDF
      </ActionButton>
    </div>
  );
}
