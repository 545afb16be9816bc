import type { ElementKind } from '../model/elements.ts';
import { frame } from './frame.ts';
import type { Painters } from './kind.ts';
import { checkBox, ellipse, line, rectangle } from './shapes/painters.ts';
import { text } from './text/painter.ts';

/** The heavy kinds are loaded only for a report that has them. */
export async function loadPainters(kinds: ReadonlySet<ElementKind>): Promise<Painters> {
  return {
    text,
    line,
    rectangle,
    ellipse,
    checkBox,
    frame,
    image: kinds.has('image') ? (await import('./image/painter.ts')).image : undefined,
    barcode: kinds.has('barcode') ? (await import('./barcode/painter.ts')).barcode : undefined,
    chart: kinds.has('chart') ? (await import('./chart/painter.ts')).chart : undefined,
    custom: kinds.has('custom') ? (await import('./custom/painter.ts')).custom : undefined,
    richText: kinds.has('richText') ? (await import('./rich-text/painter.ts')).richText : undefined,
  };
}
