import { createHash } from 'node:crypto';
import type { DrawnPage, FaceUse } from '../../shared/ipc/shapes.ts';
import { memo } from '../../shared/memo.ts';
import type { Page, Picture, Primitive } from '../../shared/page/primitives.ts';
import { pageSvg, type SvgResources } from '../../shared/page/svg.ts';
import type { Face } from '../../shared/text/face.ts';

const aliasOf = memo((face: Face) => `f${createHash('sha256').update(face.id).digest('hex').slice(0, 12)}`);
const addresses = new WeakMap<Picture, string>();
let clips = 0;

function targetsOf(primitives: readonly Primitive[], dx: number, dy: number): DrawnPage['targets'] {
  return primitives.flatMap((primitive) => {
    const { source, x, y, width, height } = primitive;
    const inner =
      primitive.kind === 'cluster' &&
      !primitive.transform &&
      primitive.children.some((child) => child.source !== source)
        ? targetsOf(primitive.children, dx + x, dy + y)
        : [];
    return [{ source, x: dx + x, y: dy + y, width, height }, ...inner];
  });
}

/** Draws primitives as SVG for a window, and notes the fonts that it will need. */
export class Drawing implements SvgResources {
  readonly #faces = new Set<Face>();

  get faces(): FaceUse[] {
    return [...this.#faces].map((face) => ({
      alias: aliasOf(face),
      id: face.id,
      isBold: face.isBold,
      isItalic: face.isItalic,
    }));
  }

  family(face: Face): string {
    this.#faces.add(face);
    // A browser cannot load one font of a collection, but finds it by name if the system has it.
    return `${aliasOf(face)}, '${face.font.familyName?.replace(/['\\]/g, '')}'`;
  }

  address(picture: Picture): string {
    if (!addresses.has(picture))
      addresses.set(picture, `data:image/${picture.type};base64,${Buffer.from(picture.bytes).toString('base64')}`);
    return addresses.get(picture)!;
  }

  clipName(): string {
    return `c${process.pid}-${clips++}`;
  }

  page(page: Page): DrawnPage {
    const { width, height, explanation, layers } = page;
    const targets = layers.flatMap(({ source, x, y, height: tall, primitives }) => [
      { source, x: 0, y, width, height: tall },
      ...targetsOf(primitives, x, y),
    ]);
    return { width, height, explanation, targets, svg: pageSvg(page, this) };
  }
}
