import type { JobSummary } from '../../shared/jobs/shapes.ts';
import { counted } from '../parts/words.ts';

export const timeText = (instant: string, timeZone?: string): string =>
  new Date(instant).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short', timeZone });

export function jobFacts({ id, created, schedule, progress: { rows, pages, documents }, bytes }: JobSummary): string {
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return [
    `Job ${id}`,
    timeText(created),
    schedule && `by the schedule "${schedule}"`,
    rows && counted(rows, 'row'),
    pages && counted(pages, 'page'),
    documents > 1 && counted(documents, 'document'),
    bytes && size,
  ]
    .filter(Boolean)
    .join(' · ');
}
