import type { Page } from '../../shared/page/primitives.ts';
import type { Pace } from '../run/pace.ts';
import { Drawing } from './drawing.ts';

const MOST_PAGES = 8;
/** A run that ends sooner shows its PDF at once, and is spared the drawing. */
const LOOK_EVERY_MS = 100;

/** Shows the first pages of a run while the rest are laid out. */
export class FirstPages {
  readonly #pages: Page[] = [];
  readonly #timer: NodeJS.Timeout;
  #shown = 0;

  constructor(pace: Pace) {
    this.#timer = setInterval(() => {
      if (this.#pages.length === this.#shown) return;
      this.#shown = this.#pages.length;
      const drawing = new Drawing();
      const pages = this.#pages.map((page) => ({ ...drawing.page(page), targets: [] }));
      pace.show({ pages, faces: drawing.faces });
    }, LOOK_EVERY_MS);
  }

  add(page: Page): void {
    if (this.#pages.length < MOST_PAGES) this.#pages.push(page);
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
