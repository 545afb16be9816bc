import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { decode as decodeBmp } from 'bmp-ts';
import { imageMeta } from 'image-meta';

import { PNG } from 'pngjs';
import type { Artwork } from '../../shared/elements/image/assets.ts';
import { fault, messageOf } from '../../shared/fault.ts';
import { LIMITS } from '../../shared/limits.ts';

const JPEG = { app1: 0xe1, scan: 0xda, end: Buffer.from([0xff, 0xd9]) };

/** A browser would turn the picture by its EXIF block a second time. The block may also say where a photo was taken. */
function withoutExif(jpeg: Buffer): Buffer {
  const kept = [jpeg.subarray(0, 2)];
  let at = 2;
  while (jpeg[at + 1] !== JPEG.scan) {
    const end = at + 2 + jpeg.readUInt16BE(at + 2);
    if (jpeg[at + 1] !== JPEG.app1) kept.push(jpeg.subarray(at, end));
    at = end;
  }
  if (!jpeg.includes(JPEG.end, at)) throw new Error('it is cut short');
  return Buffer.concat([...kept, jpeg.subarray(at)]);
}

/** Red, green, blue and alpha for each pixel. */
interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

const encodePng = ({ width, height, data }: Pixels): Buffer =>
  PNG.sync.write({ width, height, data: Buffer.from(data) } as PNG);

/** Reading it finds damage. Most go into the PDF as they are, but pdfkit misreads the rarer forms. */
function plainPng(bytes: Buffer): Buffer {
  const { width, height, data, interlace, alpha, depth, palette } = PNG.sync.read(bytes);
  return interlace || (alpha && (palette || depth !== 8)) ? encodePng({ width, height, data }) : bytes;
}

/** These decoders compile WebAssembly as they load. */
const load: (name: string) => { decode(bytes: Buffer): Pixels } = createRequire(import.meta.url);

/** The formats that a PDF cannot hold. */
const PIXELS_OF: Readonly<Record<string, (bytes: Buffer) => Pixels>> = {
  webp: (bytes) => load('@cwasm/webp').decode(bytes),
  gif: (bytes) => load('@cwasm/nsgif').decode(bytes),
  bmp(bytes) {
    const { width, height, data } = decodeBmp(bytes, { toRGBA: true });
    // Most such files leave the fourth byte at zero, and mean it as opaque.
    const hasAlpha = data.some((byte, at) => at % 4 === 3 && byte);
    return { width, height, data: hasAlpha ? data : data.map((byte, at) => (at % 4 === 3 ? 255 : byte)) };
  },
};

function decode(bytes: Buffer, key: string): Artwork {
  if (/^\W*<[^]*<svg|^\W*<svg/.test(bytes.toString('latin1', 0, 4000)))
    return { kind: 'svg', key, text: bytes.toString() };
  const { type = '', width = 0, height: signed = 0, orientation = 1 } = imageMeta(bytes);
  const height = Math.abs(signed);
  if (!width || !height) throw new Error('it has no size');
  if (width * height > LIMITS.imagePixels) throw new Error(`it has more than ${LIMITS.imagePixels} pixels`);
  const pixels = { kind: 'pixels', width, height, orientation } as const;
  if (type === 'jpg') return { ...pixels, picture: { key, type: 'jpeg', bytes: withoutExif(bytes) } };
  if (type !== 'png' && !PIXELS_OF[type]) throw new Error(`it is of the type ${type}`);
  const png = type === 'png' ? plainPng(bytes) : encodePng(PIXELS_OF[type]!(bytes));
  return { ...pixels, picture: { key, type: 'png', bytes: png } };
}

const KEPT = 32;
/** The designer runs a report again at each edit, and a burst for each document. */
const recent = new Map<string, Artwork>();

export function decodeArtwork(given: Uint8Array, name: string): Artwork {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const key = createHash('sha256').update(bytes).digest('base64');
  try {
    const artwork = recent.get(key) ?? decode(bytes, key);
    recent.delete(key);
    recent.set(key, artwork);
    if (recent.size > KEPT) recent.delete(recent.keys().next().value!);
    return artwork;
  } catch (error) {
    throw fault(
      `Cannot show ${name}: ${messageOf(error).replace(/\.$/, '')}.`,
      'Use a sound PNG, JPEG, GIF, WebP, BMP or SVG.',
    );
  }
}
