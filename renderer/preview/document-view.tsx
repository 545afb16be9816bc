import { useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { readDrillLink } from '../../shared/page/links.ts';
import { openPreview } from '../app/documents.ts';
import { app } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { complain } from '../parts/notices.ts';
import type { Preview, PreviewState } from './store.ts';
import { Viewer } from './viewer.ts';

const SCROLLING_KEYS: Readonly<Record<string, number>> = { ArrowDown: 1, PageDown: 1, ' ': 1, ArrowUp: -1, PageUp: -1 };

async function follow(url: string, { subject, isExample }: PreviewState): Promise<void> {
  const drill = readDrillLink(url);
  if (drill)
    openPreview(
      { file: await call('report.follow', { from: subject.file, named: drill.file }) },
      { answers: drill.parameters, isExample },
    );
  else if (app.getState().host === 'browser') open(url, '_blank', 'noopener,noreferrer');
  else await call('link.open', { url });
}

export function DocumentView({
  store,
  run,
}: {
  readonly store: Preview;
  readonly run: NonNullable<PreviewState['run']>;
}): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const explains = useStore(store, (state) => state.explains);
  useEffect(() => {
    const viewer = new Viewer(container.current!, { ...run, opensAt: store.getState().opensAt });
    const listening = new AbortController();
    void viewer.ready
      .catch((error: unknown) => listening.signal.aborted || complain(error))
      .then(() => listening.signal.aborted || store.getState().running || store.setState({ firstPages: undefined }));
    container.current!.addEventListener(
      'wheel',
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return viewer.turnAtEdge(Math.sign(event.deltaY));
        event.preventDefault();
        viewer.zoomBy(-Math.sign(event.deltaY));
      },
      { passive: false, signal: listening.signal },
    );
    store.setState({ viewer });
    return () => {
      listening.abort();
      viewer.destroy();
      store.setState({ viewer: undefined });
    };
  }, [store, run]);

  const onClick = (event: MouseEvent): void => {
    const url = (event.target as Element).closest('a')?.getAttribute('href');
    if (!url || url.startsWith('#')) return;
    event.preventDefault();
    follow(url, store.getState()).catch(complain);
  };
  return (
    <div
      ref={container}
      className="document"
      data-explains={explains}
      tabIndex={0}
      role="region"
      aria-label="Pages"
      onClick={onClick}
      onKeyDown={({ key }) => store.getState().viewer?.turnAtEdge(SCROLLING_KEYS[key] ?? 0)}
    >
      <div className="pdfViewer" />
    </div>
  );
}
