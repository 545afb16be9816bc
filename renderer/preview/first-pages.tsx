import { useEffect, type ReactNode, type UIEvent } from 'react';
import { useStore } from 'zustand';
import type { Progress } from '../../shared/ipc/shapes.ts';
import { PIXEL } from '../../shared/page/primitives.ts';
import { Busy } from '../parts/feedback.tsx';
import { PagePicture, loadFaces } from '../parts/page-picture.tsx';
import { cancelRun, type Preview } from './store.ts';

interface Props extends NonNullable<Progress['firstPages']> {
  readonly store: Preview;
}

function Running({ store }: Pick<Props, 'store'>): ReactNode {
  const running = useStore(store, (state) => state.running);
  if (!running) return <Busy label="Opening the whole document" />;
  return <Busy label="Running the report" progress={running.progress} onCancel={() => cancelRun(store)} />;
}

/** The start of a long document, to read while the rest is laid out. */
export function FirstPages({ store, pages, faces }: Props): ReactNode {
  useEffect(() => loadFaces(faces), [faces]);
  const noteReading = ({ currentTarget }: UIEvent<HTMLElement>): void => {
    const { scrollTop, scrollHeight, clientHeight } = currentTarget;
    store.setState({ opensAt: Math.ceil(((scrollTop + clientHeight / 2) / scrollHeight) * pages.length) });
  };
  return (
    <div className="first-pages">
      <Running store={store} />
      <section className="scrolls" aria-label="First pages" tabIndex={0} onScroll={noteReading}>
        {pages.map((page, at) => (
          <figure key={at} style={{ width: page.width / PIXEL, aspectRatio: page.width / page.height }}>
            <PagePicture page={page} label={`Page ${at + 1}`} />
          </figure>
        ))}
        <p className="hint">These are the first pages. The rest, and the count of pages, show when the run ends.</p>
      </section>
    </div>
  );
}
