import { Path2D, createCanvas, loadImage, type Image as Bitmap, type SKRSContext2D } from '@napi-rs/canvas';
import { fault } from '../../shared/fault.ts';
import { memo } from '../../shared/memo.ts';
import {
  POINT,
  type Page,
  type PathShape,
  type Picture,
  type Primitive,
  type TextRun,
} from '../../shared/page/primitives.ts';
import { pathData } from '../../shared/page/svg.ts';
import { Face, type Glyph } from '../../shared/text/face.ts';

const SLANT = 0.21;
const EMBOLDENING = 0.03;
const MOST_PIXELS = 200e6;

const outlines = memo((face: Face) =>
  memo((glyph: number) => new Path2D(face.font.getGlyph(glyph).path.toSVG()), 5000),
);

function glyphsOf({ text, shaped, pen: { face } }: TextRun): readonly Pick<Glyph, 'id' | 'advance' | 'dx' | 'dy'>[] {
  const codes = Array.from(text, (char) => char.charCodeAt(0));
  return (
    shaped?.glyphs ??
    codes.map((code, at) => ({
      id: face.glyphOf(code),
      advance: face.advanceOf(code) + (codes[at + 1] ? face.kerning(code, codes[at + 1]!) : 0),
      dx: 0,
      dy: 0,
    }))
  );
}

/** Glyphs are drawn from their outlines, so the picture owes nothing to the machine's own text rendering. */
function drawText(context: SKRSContext2D, run: TextRun): void {
  const { face, size, color, letterSpacing, emboldens, slants } = run.pen;
  const [unit, scale] = [(size * POINT) / 1000, (size * POINT) / face.font.unitsPerEm];
  let { x } = run;
  context.fillStyle = context.strokeStyle = color;
  for (const { id, advance, dx, dy } of glyphsOf(run)) {
    context.save();
    context.transform(scale, 0, slants ? SLANT * scale : 0, -scale, x + dx * unit, run.y + run.baseline - dy * unit);
    context.fill(outlines(face)(id));
    context.lineWidth = face.font.unitsPerEm * EMBOLDENING;
    if (emboldens) context.stroke(outlines(face)(id));
    context.restore();
    x += advance * unit + letterSpacing * POINT;
  }
}

function drawPath(context: SKRSContext2D, { x, y, commands, fill, isEvenOdd, stroke }: PathShape): void {
  const path = new Path2D(pathData(commands, x, y));
  if (fill) Object.assign(context, { fillStyle: fill }).fill(path, isEvenOdd ? 'evenodd' : 'nonzero');
  if (!stroke) return;
  context.setLineDash([...(stroke.dash ?? [])]);
  Object.assign(context, {
    strokeStyle: stroke.color,
    lineWidth: stroke.width,
    lineCap: stroke.isRound ? 'round' : 'butt',
    lineJoin: stroke.isRound ? 'round' : 'miter',
  }).stroke(path);
}

const bitmaps = new WeakMap<Picture, Promise<Bitmap>>();

async function draw(context: SKRSContext2D, primitives: readonly Primitive[]): Promise<void> {
  for (const primitive of primitives) {
    const { x, y, width, height } = primitive;
    context.save();
    if (primitive.kind === 'text') drawText(context, primitive);
    else if (primitive.kind === 'path') drawPath(context, primitive);
    else if (primitive.kind === 'image') {
      const { picture } = primitive;
      if (!bitmaps.has(picture)) bitmaps.set(picture, loadImage(picture.bytes));
      context.drawImage(await bitmaps.get(picture)!, x, y, width, height);
    } else if (primitive.kind === 'late') {
      context.translate(x, y);
      await draw(context, primitive.draw());
    } else if (primitive.kind === 'cluster') {
      context.translate(x, y);
      context.globalAlpha *= primitive.opacity ?? 1;
      if (primitive.clip) context.clip(new Path2D(pathData(primitive.clip)));
      if (primitive.transform) context.transform(...primitive.transform);
      await draw(context, primitive.children);
    }
    context.restore();
  }
}

export async function pngOf(
  { width, height, layers }: Pick<Page, 'width' | 'height' | 'layers'>,
  dpi: number,
  background?: string,
): Promise<Buffer> {
  const scale = dpi / 25.4;
  if (width * height * scale ** 2 > MOST_PIXELS)
    throw fault(`A picture may have ${MOST_PIXELS} pixels at most.`, 'Choose fewer dots per inch.');
  const canvas = createCanvas(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)));
  const context = canvas.getContext('2d');
  context.scale(scale, scale);
  if (background) Object.assign(context, { fillStyle: background }).fillRect(0, 0, width + 1, height + 1);
  await draw(
    context,
    layers.map(({ source, x, y, primitives }) => ({
      kind: 'cluster',
      source,
      x,
      y,
      width,
      height,
      children: primitives,
    })),
  );
  return canvas.encode('png');
}
