import { useState, type ReactNode } from 'react';
import { Button } from '../parts/buttons.tsx';
import { complain } from '../parts/notices.ts';
import { PanelTabs } from '../parts/panel-tabs.tsx';
import { Canvas } from './canvas/canvas.tsx';
import './designer.css';
import { reloadDesign, saveDesign } from './document.ts';
import { Drawer } from './drawer/drawer.tsx';
import { Inspector } from './inspector/inspector.tsx';
import { LivePreview } from './live-preview.tsx';
import { DataPanel } from './panels/data-panel.tsx';
import { Outline } from './panels/outline.tsx';
import { StylesPanel } from './panels/styles-panel.tsx';
import { DesignContext, useDesign, type Design } from './store.ts';
import { Toolbar } from './toolbar.tsx';

function DiskNotice({ store }: { readonly store: Design }): ReactNode {
  const change = useDesign((state) => state.changedOnDisk);
  const [isBusy, setBusy] = useState(false);
  const run = (step: Promise<unknown>): void => {
    setBusy(true);
    step.catch(complain).finally(() => setBusy(false));
  };
  return (
    change && (
      <div className="disk-notice row" role="alert">
        <p className="grow">
          {change === 'gone' ? 'The file is no longer on disk.' : 'Another program has changed this file.'}
        </p>
        {change === 'changed' && (
          <Button isDisabled={isBusy} onPress={() => run(reloadDesign(store))}>
            Take that version
          </Button>
        )}
        <Button isDisabled={isBusy} onPress={() => run(saveDesign(store, 'overwrite'))}>
          Save mine
        </Button>
      </div>
    )
  );
}

function Panes({ store }: { readonly store: Design }): ReactNode {
  const side = useDesign((state) => state.side);
  const showsPreview = useDesign((state) => state.showsPreview);
  return (
    <div className="designer">
      <Toolbar />
      <DiskNotice store={store} />
      <aside className="designer-side" aria-label="Data, outline and styles">
        <PanelTabs
          label="Side panel"
          selected={side}
          onSelect={(name) => store.setState({ side: name })}
          panels={{ Data: <DataPanel />, Outline: <Outline />, Styles: <StylesPanel /> }}
        />
      </aside>
      <div className="designer-middle">
        <div className="workspace">
          <Canvas />
          {showsPreview && <LivePreview />}
        </div>
        <Drawer />
      </div>
      <Inspector />
    </div>
  );
}

export function Designer({ store }: { readonly store: Design }): ReactNode {
  return (
    <DesignContext value={store}>
      <Panes store={store} />
    </DesignContext>
  );
}
