import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import { fault } from '../../shared/fault.ts';
import type { BundledFamily } from '../../shared/text/bundled.ts';
import { Face } from '../../shared/text/face.ts';
import { readBytes } from '../files/read.ts';

const LARGEST_FONT = 500_000_000;

/** One font of a file, as the index remembers it. */
export interface FontEntry {
  readonly file: string;
  readonly index: number;
  readonly families: readonly string[];
  readonly weight: number;
  readonly isItalic: boolean;
  readonly isNarrow: boolean;
  /** Its characters, as pairs of a first and a last code point. */
  readonly ranges: readonly number[];
}

/** Parsed once for the life of the process, however many documents it makes. */
const faces = new Map<string, Face>();

const NAMELESS_VERSION = 0x30000;

/** fontkit reads the name of every glyph to learn the slant. No output needs names, so the table is made to list none. */
function forgetGlyphNames(font: Font, bytes: Buffer): Font {
  const { post } = (font as Font & { directory: { tables: { post?: { offset: number } } } }).directory.tables;
  if (post && font.type === 'TTF') bytes.writeUInt32BE(NAMELESS_VERSION, post.offset);
  return font;
}

function fontsIn(file: string): Font[] {
  const bytes = readBytes(file, LARGEST_FONT);
  try {
    const opened = create(bytes);
    return ('fonts' in opened ? opened.fonts : [opened]).map((font) => forgetGlyphNames(font, bytes));
  } catch {
    throw fault(`${file} is not a font that can be read.`, 'Use a TTF, OTF or TTC file.');
  }
}

export function faceOf({ file, index }: Pick<FontEntry, 'file' | 'index'>): Face {
  const id = `${index}:${file}`;
  if (!faces.has(id)) faces.set(id, new Face(id, fontsIn(file)[index]!));
  return faces.get(id)!;
}

const bundledFiles = new Map<string, string>();

export function bundledFace(family: BundledFamily, bold: boolean, italic: boolean): Face {
  const style = (bold ? '700Bold' : '400Regular') + (italic ? '_Italic' : '');
  const name = `@expo-google-fonts/${family.toLowerCase()}/${style}/${family}_${style}.ttf`;
  if (!bundledFiles.has(name)) bundledFiles.set(name, createRequire(import.meta.url).resolve(name));
  return faceOf({ file: bundledFiles.get(name)!, index: 0 });
}

function rangesOf(codePoints: number[]): number[] {
  const ranges: number[] = [];
  for (const code of Int32Array.from(codePoints).sort()) {
    if (ranges.length && code <= ranges.at(-1)! + 1) ranges[ranges.length - 1] = code;
    else ranges.push(code, code);
  }
  return ranges;
}

export function describeFonts(file: string): FontEntry[] {
  return fontsIn(file).flatMap((font, index) => {
    // A font of bitmaps alone, as for colour emoji, has nothing that a PDF could embed.
    if (!('glyf' in font || 'CFF ' in font) || !font.familyName) return [];
    const metrics = font['OS/2'];
    return {
      file,
      index,
      families: [...new Set([font.getName('preferredFamily') ?? font.familyName, font.familyName])],
      weight: metrics?.usWeightClass ?? 400,
      isItalic: font.italicAngle !== 0 || Boolean(metrics?.fsSelection.italic),
      isNarrow: (metrics?.usWidthClass ?? 5) !== 5,
      ranges: rangesOf(font.characterSet),
    };
  });
}
