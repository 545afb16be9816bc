import { assertNever } from '../../../shared/fault.ts';
import { memo } from '../../../shared/memo.ts';
import { channelsOf } from '../../../shared/model/color.ts';
import {
  POINT,
  moved,
  type Cluster,
  type Command,
  type Image,
  type Late,
  type Link,
  type PathShape,
  type Primitive,
  type Stroke,
  type TextRun,
} from '../../../shared/page/primitives.ts';
import type { Pen } from '../../../shared/text/typesetting.ts';
import { Content } from './content.ts';
import { showPlain, showShaped } from './glyphs.ts';
import type { FontSubset, Reference } from './kit.ts';
import type { Resources } from './resources.ts';

const HUNDREDTHS = 100 / POINT;
const SLANT = 0.21;
/** The outline that imitates bold type, as a share of the font size. */
const EMBOLDENING = 0.03;

const rgb = memo((color: string) =>
  channelsOf(color)
    .map((channel) => `${Number((channel / 255).toFixed(4))} `)
    .join(''),
);

/** Writes primitives as one content stream, in points from the top left. */
export class Canvas {
  readonly links: Link[] = [];
  objects: Record<string, Reference> | undefined;
  readonly #content: Content;
  readonly #resources: Resources;
  readonly #defer: (late: Late) => Reference;
  #objectCount = 0;
  #opacity = 1;
  #fill: string | undefined;
  #stroke: Stroke | undefined;
  #pen: Pen | undefined;
  #font: FontSubset | undefined;
  /** The start of the last line in hundredths of a point, while a text object is open. */
  #textX: number | undefined;
  #textY = 0;

  constructor(content: Content, resources: Resources, defer: (late: Late) => Reference) {
    this.#content = content;
    this.#resources = resources;
    this.#defer = defer;
  }

  draw(primitives: readonly Primitive[], dx: number, dy: number): void {
    for (const primitive of primitives) {
      switch (primitive.kind) {
        case 'text':
          this.#text(primitive, dx, dy);
          break;
        case 'path':
          this.#path(primitive, dx, dy);
          break;
        case 'image':
          this.#image(primitive, dx, dy);
          break;
        case 'cluster':
          this.#cluster(primitive, dx + primitive.x, dy + primitive.y);
          break;
        case 'cell':
          break;
        case 'link':
          this.links.push(moved(primitive, dx, dy));
          break;
        case 'late':
          if (primitive.isKnown()) this.draw(primitive.draw(), dx + primitive.x, dy + primitive.y);
          else this.#object(this.#defer(primitive), [1, 0, 0, 1], dx + primitive.x, dy + primitive.y);
          break;
        default:
          assertNever(primitive);
      }
    }
  }

  endText(): void {
    if (this.#textX !== undefined) this.#content.raw('ET\n');
    this.#textX = undefined;
  }

  #text({ x: left, y: top, baseline, text, pen, shaped }: TextRun, dx: number, dy: number): void {
    const content = this.#content;
    const x = Math.round((left + dx) * HUNDREDTHS);
    const y = Math.round((top + dy + baseline) * HUNDREDTHS);
    if (pen !== this.#pen) this.#takePen(pen);
    this.#setFill(pen.color);
    if (pen.emboldens) this.#setStroke({ color: pen.color, width: pen.size * POINT * EMBOLDENING });
    if (pen.slants) this.endText();
    if (this.#textX === undefined)
      content
        .raw(`BT 1 0 ${pen.slants ? SLANT : 0} -1 `)
        .hundredths(x)
        .hundredths(y)
        .raw('Tm');
    else
      content
        .hundredths(x - this.#textX)
        .hundredths(this.#textY - y)
        .raw('Td');
    this.#textX = x;
    this.#textY = y;
    if (shaped) showShaped(content, text, shaped, pen.size, this.#font!);
    else showPlain(content, text, pen.face, this.#font!);
    if (pen.slants) this.endText();
  }

  #takePen(pen: Pen): void {
    const before = this.#pen;
    const font = (this.#font = this.#resources.font(pen.face));
    if (before?.face !== pen.face || before.size !== pen.size)
      this.#content.raw(`/${font.name} `).number(pen.size).raw('Tf ');
    if (before?.letterSpacing !== pen.letterSpacing) this.#content.raw(`${Number(pen.letterSpacing.toFixed(4))} Tc `);
    if (before?.emboldens !== pen.emboldens) this.#content.raw(pen.emboldens ? '2 Tr ' : '0 Tr ');
    this.#pen = pen;
  }

  #setFill(color: string): void {
    if (color !== this.#fill) this.#content.raw(rgb((this.#fill = color))).raw('rg ');
  }

  #setStroke(stroke: Stroke): void {
    const before = this.#stroke;
    const content = this.#content;
    if (before?.color !== stroke.color) content.raw(rgb(stroke.color)).raw('RG ');
    if (before?.width !== stroke.width) content.number(stroke.width / POINT).raw('w ');
    if (!before || before.isRound !== stroke.isRound) content.raw(stroke.isRound ? '1 J 1 j ' : '0 J 0 j ');
    if (!before || before.dash !== stroke.dash) {
      content.raw('[');
      for (const length of stroke.dash ?? []) content.number(length / POINT);
      content.raw(']0 d ');
    }
    this.#stroke = stroke;
  }

  #trace(commands: readonly Command[], x: number, y: number): void {
    for (const command of commands) {
      for (let at = 1; at < command.length; at += 2) {
        this.#content
          .hundredths(Math.round((x + (command[at] as number)) * HUNDREDTHS))
          .hundredths(Math.round((y + (command[at + 1] as number)) * HUNDREDTHS));
      }
      this.#content.raw(command[0] === 'M' ? 'm ' : command[0] === 'L' ? 'l ' : command[0] === 'C' ? 'c ' : 'h ');
    }
  }

  #path({ x, y, commands, fill, stroke, isEvenOdd }: PathShape, dx: number, dy: number): void {
    if (!commands.length || (!fill && !stroke)) return;
    this.endText();
    if (fill) this.#setFill(fill);
    if (stroke) this.#setStroke(stroke);
    this.#trace(commands, x + dx, y + dy);
    this.#content.raw(!fill ? 'S\n' : stroke ? (isEvenOdd ? 'B*\n' : 'B\n') : isEvenOdd ? 'f*\n' : 'f\n');
  }

  #image({ x, y, width, height, picture }: Image, dx: number, dy: number): void {
    if (width > 0 && height > 0)
      this.#object(this.#resources.picture(picture), [width / POINT, 0, 0, -height / POINT], x + dx, y + dy + height);
  }

  #transform(scaling: readonly number[], x: number, y: number): void {
    this.#content
      .raw(scaling.map((factor) => `${Number(factor.toFixed(6))} `).join(''))
      .number(x / POINT)
      .number(y / POINT)
      .raw('cm ');
  }

  #object(reference: Reference, scaling: readonly number[], x: number, y: number): void {
    const name = `X${this.#objectCount++}`;
    (this.objects ??= {})[name] = reference;
    this.endText();
    this.#content.raw('q ');
    this.#transform(scaling, x, y);
    this.#content.raw(`/${name} Do Q\n`);
  }

  #stored({ children, width, height }: Cluster): Reference {
    const content = new Content();
    const canvas = new Canvas(content, this.#resources, this.#defer);
    canvas.draw(children, 0, 0);
    canvas.endText();
    return this.#resources.form([0, 0, width / POINT, height / POINT], canvas.objects, content.take());
  }

  #cluster(cluster: Cluster, x: number, y: number): void {
    const { children, clip, transform, opacity, key } = cluster;
    if (key)
      return this.#object(
        this.#resources.once(key, () => this.#stored(cluster)),
        [1, 0, 0, 1],
        x,
        y,
      );
    if (!clip && !transform && opacity === undefined) return this.draw(children, x, y);
    const saved = [this.#opacity, this.#fill, this.#stroke, this.#pen, this.#font] as const;
    const firstLink = this.links.length;
    this.endText();
    this.#content.raw('q ');
    if (opacity !== undefined) this.#content.raw(`/${this.#resources.opacity((this.#opacity *= opacity))} gs `);
    if (clip) {
      this.#trace(clip, x, y);
      this.#content.raw('W n\n');
    }
    if (transform) this.#transform(transform.slice(0, 4), x + transform[4], y + transform[5]);
    this.draw(children, transform ? 0 : x, transform ? 0 : y);
    if (transform) this.links.push(...this.links.splice(firstLink).map((link) => turned(link, transform, x, y)));
    this.endText();
    this.#content.raw('Q\n');
    [this.#opacity, this.#fill, this.#stroke, this.#pen, this.#font] = saved;
  }
}

/** A link is an upright box on the page, so it takes the bounds of its turned corners. */
function turned(link: Link, [a, b, c, d, e, f]: NonNullable<Cluster['transform']>, dx: number, dy: number): Link {
  const corners = [link.x, link.x + link.width].flatMap((x) =>
    [link.y, link.y + link.height].map((y) => [a * x + c * y + e + dx, b * x + d * y + f + dy] as const),
  );
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  return {
    ...link,
    x: Math.min(...xs),
    y: Math.min(...ys),
    width: Math.max(...xs) - Math.min(...xs),
    height: Math.max(...ys) - Math.min(...ys),
  };
}
