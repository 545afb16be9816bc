import { Bookmark as BookmarkIcon, ChevronDown, ChevronRight } from 'lucide-react';
import type { PDFDocumentProxy, RenderTask } from 'pdfjs-dist';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { Button } from '../parts/buttons.tsx';
import { Empty } from '../parts/feedback.tsx';
import type { Bookmark, Viewer } from './viewer.ts';

const THUMBNAIL = 160;
const PITCH = 204;

function Thumbnail({ document, number }: { readonly document: PDFDocumentProxy; readonly number: number }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let task: RenderTask | undefined;
    const draw = async (): Promise<void> => {
      const page = await document.getPage(number);
      const target = canvas.current;
      if (!target) return;
      const { width, height } = page.getViewport({ scale: 1 });
      const viewport = page.getViewport({ scale: (THUMBNAIL * devicePixelRatio) / Math.max(width, height) });
      [target.width, target.height, target.style.width] = [
        viewport.width,
        viewport.height,
        `${viewport.width / devicePixelRatio}px`,
      ];
      await (task = page.render({ canvas: target, viewport })).promise;
    };
    // It fails only when it is cancelled, or when the document is closed under it.
    draw().catch(() => undefined);
    return () => task?.cancel();
  }, [document, number]);
  return <canvas ref={canvas} className="sheet" width={0} height={0} />;
}

export function Thumbnails({ viewer }: { readonly viewer: Viewer }): ReactNode {
  const { document, page } = useStore(viewer.state);
  const scroller = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState(0);
  useEffect(() => {
    const list = scroller.current!;
    list.scrollTop = Math.min(Math.max(list.scrollTop, page * PITCH - list.clientHeight), (page - 1) * PITCH);
  }, [page]);
  const count = document?.numPages ?? 0;
  const inSight = Math.ceil(innerHeight / PITCH) + 1;
  return (
    <div
      ref={scroller}
      className="scrolls"
      onScroll={({ currentTarget }) => setFirst(Math.floor(currentTarget.scrollTop / PITCH))}
    >
      <div className="thumbnails" style={{ height: count * PITCH }}>
        {Array.from({ length: Math.min(inSight, count - first) }, (_, at) => first + at + 1).map((number) => (
          <button
            key={number}
            style={{ top: (number - 1) * PITCH, height: PITCH }}
            aria-label={`Go to page ${number}`}
            aria-current={number === page}
            onClick={() => viewer.goTo(number)}
          >
            <Thumbnail document={document!} number={number} />
            <span>{number}</span>
          </button>
        ))}
      </div>
    </div>
  );
}

function Branch({ bookmark, viewer }: { readonly bookmark: Bookmark; readonly viewer: Viewer }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <li>
      <div className="bookmark">
        {bookmark.items.length > 0 && (
          <Button
            look="icon small"
            icon={isOpen ? ChevronDown : ChevronRight}
            aria-label={`Entries under ${bookmark.title}`}
            aria-expanded={isOpen}
            onPress={() => setOpen(!isOpen)}
          />
        )}
        <button className="grow clipped" onClick={() => viewer.follow(bookmark)}>
          {bookmark.title}
        </button>
      </div>
      {isOpen && (
        <ul>
          {bookmark.items.map((item, at) => (
            <Branch key={at} bookmark={item} viewer={viewer} />
          ))}
        </ul>
      )}
    </li>
  );
}

export function Bookmarks({ viewer }: { readonly viewer: Viewer }): ReactNode {
  const bookmarks = useStore(viewer.state, (state) => state.bookmarks);
  if (!bookmarks.length)
    return <Empty icon={BookmarkIcon}>This document has no bookmarks. A report's groups make them.</Empty>;
  return (
    <ul className="bookmarks scrolls">
      {bookmarks.map((bookmark, at) => (
        <Branch key={at} bookmark={bookmark} viewer={viewer} />
      ))}
    </ul>
  );
}
