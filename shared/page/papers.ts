import type { PaperRun } from '../ipc/shapes.ts';
import type { Page } from './primitives.ts';

/** Adds a page to the record of which paper each page is on. */
export function notePaper(papers: PaperRun[], { width, height }: Page): void {
  const last = papers.at(-1);
  if (last?.width === width && last.height === height)
    papers[papers.length - 1] = { width, height, count: last.count + 1 };
  else papers.push({ width, height, count: 1 });
}
