import type { ElementKind } from '../model/elements.ts';
import { frame } from './frame.ts';
import type { Painters } from './kind.ts';
import { checkBox, ellipse, line, rectangle } from './shapes/painters.ts';
import { text } from './text/painter.ts';

export async function loadPainters(_kinds: ReadonlySet<ElementKind>): Promise<Painters> {
  return { text, line, rectangle, ellipse, checkBox, frame };
}
