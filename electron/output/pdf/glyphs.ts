import type { Face, Shaped } from '../../../shared/text/face.ts';
import type { Content } from './content.ts';
import type { FontSubset } from './kit.ts';

/** Shows plain text through the face's table. */
export function showPlain(content: Content, text: string, face: Face, font: FontSubset): void {
  content.raw('[(');
  for (let at = 0, before = 0; at < text.length; at++) {
    const char = text.charCodeAt(at);
    const kerning = at ? face.kerning(before, char) : 0;
    if (kerning) content.raw(')').number(-kerning).raw('(');
    const glyph = face.glyphOf(char);
    content.code(font.codeOf(glyph) || font.include(glyph, [char]));
    before = char;
  }
  content.raw(')]TJ\n');
}

function actualText(text: string): string {
  return `/Span<</ActualText<FEFF${Buffer.from(text, 'utf16le').swap16().toString('hex')}>>>BDC\n`;
}

/** Shows shaped glyphs, and says what they spell wherever the glyphs alone would copy wrongly. */
export function showShaped(
  content: Content,
  text: string,
  { glyphs, isRightToLeft }: Shaped,
  size: number,
  font: FontSubset,
): void {
  // Readers turn right-to-left text round letter by letter, so a ligature's letters are stored turned too.
  const codes = glyphs.map(
    ({ id, codePoints }) => font.codeOf(id) || font.include(id, isRightToLeft ? codePoints.toReversed() : codePoints),
  );
  const wanted = isRightToLeft ? Array.from(text).reverse().join('') : text;
  // Readers take a mark that is set back over its letter for the start of another line.
  const hasMarks = !isRightToLeft && glyphs.some(({ advance }) => !advance);
  const needsSpelling = hasMarks || codes.map((code) => font.textOf(code)).join('') !== wanted;
  if (needsSpelling) content.raw(actualText(wanted));
  let rise = 0;
  let owed = 0;
  content.raw('[');
  glyphs.forEach(({ advance, dx, dy }, at) => {
    if (dy !== rise)
      content
        .raw(']TJ ')
        .number(((rise = dy) * size) / 1000)
        .raw('Ts[');
    if (Math.abs(owed + dx) > 0.005) content.number(-(owed + dx));
    content.raw('(').code(codes[at]!);
    content.raw(')');
    owed = advance - dx - font.widthOf(codes[at]!);
  });
  content.raw(rise ? ']TJ 0 Ts\n' : ']TJ\n');
  if (needsSpelling) content.raw('EMC\n');
}
