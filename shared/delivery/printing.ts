import { z } from 'zod';
import { fault } from '../fault.ts';
import type { PaperRun } from '../ipc/shapes.ts';
import { DUPLEX } from '../model/delivery.ts';

export const printSettingsSchema = z.strictObject({
  printer: z.string().optional(),
  copies: z.int().min(1).max(999).default(1),
  collates: z.boolean().default(true),
  pages: z.string().default(''),
  duplex: z.enum(DUPLEX).optional(),
  tray: z.string().optional(),
  color: z.enum(['color', 'gray']).optional(),
  fits: z.boolean().default(false),
  burst: z.string().optional(),
});

export type PrintSettings = z.infer<typeof printSettingsSchema>;

export interface Printer {
  readonly name: string;
  readonly label: string;
  readonly isDefault: boolean;
}

/** What a queue offers. */
export interface PrinterOptions {
  readonly hasDuplex: boolean;
  readonly hasColor: boolean;
  readonly trays: readonly string[];
}

export interface PrintJob {
  readonly id: string;
  readonly printer: string;
  /** `handed` is all that is known where the system does not report on its jobs. */
  readonly state: 'waiting' | 'printing' | 'printed' | 'cancelled' | 'failed' | 'handed';
  readonly detail?: string;
}

export type PageRange = readonly [first: number, last: number];

/** Reads `1-3,7,9-`. No text means all pages. */
export function parseRanges(text: string): PageRange[] {
  const ranges = (text.trim() || '1-').split(',').map((part): PageRange => {
    const [, first = '', dash, last = ''] = /^\s*(\d*)\s*([-–])?\s*(\d*)\s*$/.exec(part) ?? [];
    const range = [Number(first || 1), dash ? Number(last || Infinity) : Number(first)] as const;
    if (!(first || last) || (last && !dash) || range[0] < 1 || range[1] < range[0])
      throw fault(`"${part.trim()}" is not a range of pages.`, 'Write them as in 1-3,7.');
    return range;
  });
  return ranges
    .sort((a, b) => a[0] - b[0])
    .reduce<PageRange[]>((merged, range) => {
      const last = merged.at(-1);
      return last && range[0] <= last[1] + 1
        ? [...merged.slice(0, -1), [last[0], Math.max(last[1], range[1])]]
        : [...merged, range];
    }, []);
}

export interface PrintPart {
  readonly width: number;
  readonly height: number;
  readonly ranges: readonly PageRange[];
  readonly isWhole: boolean;
}

/** A print job has one paper, so a document whose sections differ goes in several. */
export function printParts(papers: readonly PaperRun[], pages: string): PrintPart[] {
  const wanted = parseRanges(pages);
  const total = papers.reduce((sum, { count }) => sum + count, 0);
  let before = 0;
  const parts = papers.flatMap(({ width, height, count }) => {
    const [first, last] = [before + 1, (before += count)];
    const ranges = wanted
      .map(([from, to]): PageRange => [Math.max(from, first), Math.min(to, last)])
      .filter(([from, to]) => from <= to);
    return ranges.length ? { width, height, ranges, isWhole: ranges[0]![0] === 1 && ranges[0]![1] === total } : [];
  });
  if (!parts.length)
    throw fault(
      `The document has ${total} ${total === 1 ? 'page' : 'pages'}, and none of them is in ${pages}.`,
      'Choose other pages.',
    );
  return parts;
}
