import type { Problem } from '../fault.ts';
import type { Report } from './report.ts';
import { allElements } from './visit.ts';

/** A note that starts with this is listed among the report's problems. */
export const TO_DO = 'To do:';

/** What an import, or the author, has left to be done. */
export function thingsToDo(report: Report): Problem[] {
  const ofElements = allElements(report).flatMap(({ node: { note }, path }) =>
    note?.startsWith(TO_DO) ? { message: note, place: { path } } : [],
  );
  return [
    ...report.notes.map((note, at) => ({ message: `${TO_DO} ${note}`, place: { path: ['notes', at] } })),
    ...ofElements,
  ];
}
