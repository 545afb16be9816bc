import { deflateSync } from 'node:zlib';
import PDFDocument from 'pdfkit';
import { FORMATS, formatOfFile, type ExportSettings } from '../../../shared/output/formats.ts';
import type { Face } from '../../../shared/text/face.ts';
import type { Output } from '../../files/output.ts';
import { Chunks } from './chunks.ts';

// The only file that touches pdfkit, whose version is pinned since this uses members that it does not document.

/** An indirect object. In `data` a plain string is a name; wrap text in `text()`. */
export interface Reference {
  data: Record<string, unknown>;
  end(stream?: Uint8Array): void;
}

interface EmbeddedFont {
  readonly id: string;
  readonly scale: number;
  readonly subset: { includeGlyph(glyph: number): number };
  readonly widths: number[];
  readonly unicode: (readonly number[])[];
  ref(): Reference;
}

interface EmbeddedImage {
  readonly obj: Reference;
  embed(document: unknown): void;
}

interface Internals {
  readonly _root: {
    readonly data: Record<string, unknown> & {
      Pages: Reference;
      Names: { data: { Dests: { add(name: string, target: unknown[]): void } } };
    };
  };
  readonly _font: EmbeddedFont;
  _offset: number;
  _write(piece: string | Uint8Array): void;
  font(font: unknown): void;
  ref(data: object): Reference;
  openImage(bytes: Uint8Array): EmbeddedImage;
  file(bytes: Uint8Array, options: object): void;
  read(): Buffer | null;
  end(): void;
}

export interface PdfOptions extends ExportSettings {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly language: string;
}

/** Higher levels take twice the time for a tenth less size. */
const DEFLATE = { level: 2, memLevel: 7, info: true };
const WORTH_DEFLATING = 300;

function deflate(bytes: Uint8Array): Uint8Array {
  const { buffer, engine } = deflateSync(bytes, DEFLATE) as unknown as { buffer: Buffer; engine: object };
  // Only a full collection frees the engine, and until then it would hold 16 kB for each page.
  Object.assign(engine, { _outBuffer: undefined });
  return buffer;
}

export function text(value: string): unknown {
  return new String(value);
}

/** A font's part in one document: the codes of the glyphs that it uses. */
export class FontSubset {
  readonly name: string;
  readonly reference: Reference;
  readonly #face: Face;
  readonly #embedded: EmbeddedFont;
  readonly #codes: Uint16Array;

  constructor(face: Face, embedded: EmbeddedFont) {
    this.name = embedded.id;
    this.reference = embedded.ref();
    this.#face = face;
    this.#embedded = embedded;
    this.#codes = new Uint16Array(face.font.numGlyphs);
    embedded.widths[0]! *= embedded.scale;
    embedded.unicode[0] = [0xfffd];
  }

  /** 0 for a glyph that has not been included yet. */
  codeOf(glyph: number): number {
    return this.#codes[glyph]!;
  }

  include(glyph: number, codePoints: readonly number[]): number {
    const { subset, widths, unicode, scale } = this.#embedded;
    const code = (this.#codes[glyph] = subset.includeGlyph(glyph));
    widths[code] ??= this.#face.font.getGlyph(glyph).advanceWidth * scale;
    // One glyph serves several kinds of space, and should copy as the plain one.
    unicode[code] ??= /^\s$/.test(String.fromCodePoint(...codePoints))
      ? [32]
      : codePoints.length
        ? codePoints
        : [0x200b];
    return code;
  }

  widthOf(code: number): number {
    return this.#embedded.widths[code]!;
  }

  /** What a reader copies for a code. */
  textOf(code: number): string {
    return String.fromCodePoint(...this.#embedded.unicode[code]!);
  }
}

/** pdfkit keeps the file's structure, fonts, images and encryption. Pages and their content are ours. */
export class Kit {
  readonly #document: Internals;

  readonly #chunks: Chunks;

  constructor(
    output: Output,
    { title, author, subject, language, password, ownerPassword, deny = [], pdfa, attachments = [] }: PdfOptions,
  ) {
    const isEncrypted = Boolean(password || ownerPassword || deny.length);
    const info = Object.entries({
      Title: title,
      Author: author,
      Subject: subject,
      Creator: 'Bandwright',
      Producer: 'Bandwright',
    }).filter(([, value]) => value);
    this.#document = new PDFDocument({
      autoFirstPage: false,
      font: '',
      fontLayoutCache: false,
      lang: language,
      displayTitle: Boolean(title),
      info: Object.fromEntries(info),
      // This version selects AES-256.
      pdfVersion: isEncrypted ? '1.7ext3' : '1.7',
      subset: pdfa && (`PDF/A-${pdfa}` as const),
      ...(isEncrypted && {
        userPassword: password,
        // Whoever opens it with the owner's password may do anything, so that must not be the reader's.
        ownerPassword: ownerPassword || crypto.randomUUID(),
        permissions: {
          printing: deny.includes('print') ? undefined : 'highResolution',
          copying: !deny.includes('copy'),
          contentAccessibility: true,
        },
      }),
    }) as unknown as Internals;
    this.#chunks = new Chunks(output);
    this.#divert();
    for (const { name, bytes } of attachments) {
      const type =
        FORMATS[formatOfFile(name)!]?.type.replace('application/xml', 'text/xml') ?? 'application/octet-stream';
      this.#document.file(bytes, {
        name,
        type,
        description: name,
        relationship: type === 'text/xml' ? 'Alternative' : 'Supplement',
        modifiedDate: new Date(),
      });
    }
  }

  get catalog(): Record<string, unknown> {
    return this.#document._root.data;
  }

  get pageTree(): Reference {
    return this.#document._root.data.Pages;
  }

  /** Reserves an object, to be written by `finish` or by `stream`. */
  reserve(data: object = {}): Reference {
    return this.#document.ref(data);
  }

  /** Writes an object, and forgets all of it but its number. */
  finish(reference: Reference): Reference {
    reference.end();
    reference.data = NOTHING;
    return reference;
  }

  stream(reference: Reference, bytes: Uint8Array): Reference {
    const deflates = bytes.length > WORTH_DEFLATING;
    Object.assign(reference, { compress: false });
    if (deflates) reference.data.Filter = 'FlateDecode';
    reference.end(deflates ? deflate(bytes) : bytes);
    reference.data = NOTHING;
    return reference;
  }

  embedFont(face: Face): FontSubset {
    this.#document.font(face.font);
    return new FontSubset(face, this.#document._font);
  }

  embedImage(bytes: Uint8Array): Reference {
    const image = this.#document.openImage(bytes);
    image.embed(this.#document);
    return image.obj;
  }

  nameDestination(name: string, target: unknown[]): void {
    this.#document._root.data.Names.data.Dests.add(name, target);
  }

  end(): void {
    this.#document.end();
    this.#chunks.flush();
  }

  /** pdfkit's own stream ignores back-pressure, and makes a buffer of every line. */
  #divert(): void {
    const document = this.#document;
    for (let written = document.read(); written; written = document.read()) this.#chunks.add(written);
    document._write = (given) => {
      const piece = given instanceof Uint8Array ? given : `${given}\n`;
      this.#chunks.add(piece);
      document._offset += piece.length;
    };
  }
}

const NOTHING = Object.freeze({});
