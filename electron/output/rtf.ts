import { Grid, isFurniture, type GridWriter } from '../../shared/output/grid.ts';
import { rowsOfStrip, type PlacedCell, type Strip } from '../../shared/output/strip.ts';
import { bundledFamily } from '../../shared/text/bundled.ts';
import { printable } from '../../shared/text/lines.ts';
import { twips } from './docx.ts';

const ALIGNS = { left: 'ql', center: 'qc', right: 'qr', justify: 'qj' };

function escaped(text: string): string {
  return printable(text).replace(/[\\{}\n]|[^\0-\x7f]/g, (char) =>
    char === '\n' ? '\\line ' : char < '\x80' ? `\\${char}` : `\\u${(char.charCodeAt(0) << 16) >> 16}?`,
  );
}

/** Its fonts and colours would have to be listed before the first row, so it has three fonts, black ink and no pictures. */
function cellRtf({ style, text, stretches, drawing }: PlacedCell): string {
  const runs = (drawing ? [] : (stretches ?? [{ text }])).map((stretch) => {
    const { font, size, bold, italic, underline } = stretch.choice ?? style;
    const face = ['Tinos', 'Cousine'].indexOf(bundledFamily(font) ?? '') + 1;
    const inside = stretch.field
      ? `{\\field{\\*\\fldinst ${stretch.field === 'page' ? 'PAGE' : 'NUMPAGES'}}{\\fldrslt 1}}`
      : escaped(stretch.text);
    return `{\\f${face}\\fs${Math.round(size * 2)}${bold ? '\\b' : ''}${italic ? '\\i' : ''}${underline ? '\\ul' : ''} ${inside}}`;
  });
  return `\\${ALIGNS[style.align]} ${runs.join('')}`;
}

function rowsRtf(strip: Strip, shared: Grid): string {
  const grid = isFurniture(strip) || strip.lines.length > 1 ? new Grid([strip]) : shared;
  const isHead = strip.role === 'header' && strip.run?.key === undefined;
  return rowsOfStrip(strip)
    .map(({ line, height, rule }) => {
      const row = grid.row(line);
      let right = 0;
      const edges = row.map(
        (seat) => `${rule || isHead ? '\\clbrdrb\\brdrs\\brdrw5' : ''}\\cellx${twips((right += grid.widthOf(seat)))}`,
      );
      const cells = row.map(({ cell }) => `\\pard\\intbl${cell ? cellRtf(cell) : ''}\\cell`);
      return `\\trowd\\trgaph30\\trrh${twips(height)}${isHead ? '\\trhdr' : ''}${edges.join('')}\n${cells.join('')}\\row\n`;
    })
    .join('');
}

export function rtfWriter(write: (text: string) => void): GridWriter {
  let sections = 0;
  let hasRows = false;
  let furniture = { pageHeader: '', pageFooter: '' };
  const endSection = (): void => {
    // A header or a footer counts for its whole section, wherever in it it stands.
    write(`\\pard{\\header ${furniture.pageHeader}\\pard\\par}{\\footer ${furniture.pageFooter}\\pard\\par}\\par\n`);
    furniture = { pageHeader: '', pageFooter: '' };
  };
  write('{\\rtf1\\ansi\\uc1\\deff0{\\fonttbl{\\f0 Arial;}{\\f1 Times New Roman;}{\\f2 Courier New;}}\\fs18\n');
  return {
    startSection({ width, height, margin: { top, right, bottom, left } }) {
      if (sections++) {
        endSection();
        write('\\sect');
      }
      hasRows = false;
      const sizes = Object.entries({
        pgwsxn: width,
        pghsxn: height,
        margtsxn: top,
        margrsxn: right,
        margbsxn: bottom,
        marglsxn: left,
        headery: top,
        footery: bottom,
      });
      write(
        `\\sectd${width > height ? '\\lndscpsxn' : ''}${sizes.map(([word, length]) => `\\${word}${twips(length)}`).join('')}\n`,
      );
    },
    add(strip, grid) {
      if (strip.role === 'pageHeader' || strip.role === 'pageFooter')
        return void (furniture[strip.role] += rowsRtf(strip, grid));
      if (strip.startsPage && hasRows) write('{\\pard\\pagebb\\fs2\\par}\n');
      write(rowsRtf(strip, grid));
      hasRows = true;
    },
    end() {
      endSection();
      write('}\n');
    },
  };
}
