import type { PDFDocumentLoadingTask, PDFDocumentProxy } from 'pdfjs-dist';
// The viewer's module expects the library to have been loaded before it.
import { openPdf } from '../parts/pdf.ts';
import { EventBus, PDFFindController, PDFLinkService, PDFViewer, ScrollMode } from 'pdfjs-dist/web/pdf_viewer.mjs';
import { createStore } from 'zustand';
import type { RunResult } from '../../shared/ipc/shapes.ts';

export interface Bookmark {
  readonly title: string;
  readonly dest: unknown[] | string | null;
  readonly items: readonly Bookmark[];
}

export interface ViewState {
  readonly document?: PDFDocumentProxy;
  readonly bookmarks: readonly Bookmark[];
  readonly page: number;
  readonly scale: number;
  readonly matches?: { readonly current: number; readonly total: number };
}

/** pdf.js's own viewer, which draws only the pages in sight, at the screen's density. */
export class Viewer {
  readonly state = createStore<ViewState>(() => ({ bookmarks: [], page: 1, scale: 1 }));
  /** Settles when a page has been drawn. */
  readonly ready: Promise<void>;
  readonly #events = new EventBus();
  readonly #links = new PDFLinkService({ eventBus: this.#events, ignoreDestinationZoom: true });
  readonly #viewer: PDFViewer;
  readonly #loading: PDFDocumentLoadingTask;
  readonly #resizes = new ResizeObserver(() => this.#refit());

  constructor(
    container: HTMLDivElement,
    run: Pick<RunResult, 'bytes' | 'explanations'> & { readonly id: string; readonly opensAt?: number },
    onPassword?: (tryPassword: (password: string) => void) => void,
  ) {
    const [eventBus, linkService] = [this.#events, this.#links];
    const viewer = (this.#viewer = new PDFViewer({
      container,
      eventBus,
      linkService,
      findController: new PDFFindController({ eventBus, linkService }),
      enableAutoLinking: false,
    }));
    linkService.setViewer(viewer);
    eventBus.on('pagesinit', () => {
      this.zoomTo('auto');
      if (run.opensAt) this.goTo(run.opensAt);
    });
    eventBus.on('pagechanging', ({ pageNumber }: { pageNumber: number }) => this.state.setState({ page: pageNumber }));
    eventBus.on('scalechanging', ({ scale }: { scale: number }) => this.state.setState({ scale }));
    eventBus.on(
      'pagerender',
      ({ pageNumber, source }: { pageNumber: number; source: { div: HTMLElement } }) =>
        (source.div.dataset.why = run.explanations[pageNumber - 1]),
    );
    for (const name of ['updatefindmatchescount', 'updatefindcontrolstate'])
      eventBus.on(name, ({ matchesCount }: { matchesCount: ViewState['matches'] }) =>
        this.state.setState({ matches: matchesCount }),
      );
    this.#resizes.observe(container);
    this.#loading = openPdf(run.id, run.bytes);
    this.#loading.onPassword = onPassword!;
    this.ready = this.#loading.promise.then(async (document) => {
      viewer.setDocument(document);
      linkService.setDocument(document);
      this.state.setState({ document });
      this.state.setState({ bookmarks: (await document.getOutline()) ?? [] });
      await viewer.onePageRendered;
    });
  }

  zoomBy(steps: number): void {
    this.#viewer.updateScale({ steps });
  }

  zoomTo(preset: 'auto' | 'page-actual' | 'page-width' | 'page-fit'): void {
    this.#viewer.currentScaleValue = preset;
  }

  goTo(page: number): void {
    this.#viewer.currentPageNumber = Math.min(Math.max(1, Math.round(page)), this.#viewer.pagesCount);
  }

  /** Past 10,000 pages pdf.js shows one at a time, as a browser cannot scroll so far. Scrolling on then turns the page. */
  turnAtEdge(direction: number): void {
    const viewer = this.#viewer;
    const { container } = viewer;
    const room =
      direction > 0 ? container.scrollHeight - container.clientHeight - container.scrollTop : container.scrollTop;
    if (viewer.scrollMode !== ScrollMode.PAGE || !direction || room >= 1) return;
    if (direction > 0) viewer.nextPage();
    else if (viewer.previousPage()) container.scrollTop = container.scrollHeight;
  }

  follow({ dest }: Bookmark): void {
    if (dest) void this.#links.goToDestination(dest);
  }

  /** `step` moves on to the next match, or back. */
  find(query: string, step?: 1 | -1): void {
    this.#events.dispatch('find', { type: step ? 'again' : '', query, highlightAll: true, findPrevious: step === -1 });
  }

  destroy(): void {
    this.#resizes.disconnect();
    this.#viewer.setDocument(null as never);
    void this.#loading.destroy();
  }

  #refit(): void {
    const preset = this.#viewer.currentScaleValue;
    if (preset && Number.isNaN(Number(preset))) this.#viewer.currentScaleValue = preset;
  }
}
