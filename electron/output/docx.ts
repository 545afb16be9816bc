import { createHash } from 'node:crypto';
import type { Paper } from '../../shared/model/page.ts';
import { Grid, type GridWriter } from '../../shared/output/grid.ts';
import { rowsOfStrip, type PlacedCell, type Strip } from '../../shared/output/strip.ts';
import { POINT, type Cell, type Stretch } from '../../shared/page/primitives.ts';
import { escapeXml } from '../../shared/page/svg.ts';
import { printable } from '../../shared/text/lines.ts';
import type { Output } from '../files/output.ts';
import { RELATIONS, SCHEMAS, XML_HEAD, finishPackage, hex, relationsXml } from './office.ts';
import { ZipWriter, type Part } from './zip.ts';

const WORD = `xmlns:w="${SCHEMAS}/wordprocessingml/2006/main" xmlns:r="${RELATIONS}" xmlns:wp="${SCHEMAS}/drawingml/2006/wordprocessingDrawing" xmlns:a="${SCHEMAS}/drawingml/2006/main" xmlns:pic="${SCHEMAS}/drawingml/2006/picture"`;
const PICTURE_DPI = 200;
const EMU_PER_MM = 36_000;
const TINY = '<w:spacing w:line="20" w:lineRule="exact"/>';

export const twips = (length: number): number => Math.round((length / POINT) * 20);

const bookmarkName = (name: string): string => `b${createHash('sha256').update(name).digest('hex').slice(0, 16)}`;

function runXml({
  text,
  choice: { font, size, bold, italic, strike, underline, color },
}: Required<Pick<Stretch, 'text' | 'choice'>>): string {
  const name = escapeXml(font);
  const marks = `${bold ? '<w:b/>' : ''}${italic ? '<w:i/>' : ''}${strike ? '<w:strike/>' : ''}`;
  const inside = escapeXml(printable(text.replaceAll('\t', '\u2003'))).replaceAll(
    '\n',
    '</w:t><w:br/><w:t xml:space="preserve">',
  );
  return `<w:r><w:rPr><w:rFonts w:ascii="${name}" w:hAnsi="${name}" w:cs="${name}"/>${marks}<w:color w:val="${hex(color)}"/><w:sz w:val="${Math.round(size * 2)}"/>${underline ? '<w:u w:val="single"/>' : ''}</w:rPr><w:t xml:space="preserve">${inside}</w:t></w:r>`;
}

const fieldXml = (code: string, shown: string): string =>
  `<w:fldSimple w:instr="${escapeXml(code)}">${shown}</w:fldSimple>`;

function linkXml(link: string | undefined, shown: string): string {
  if (!link) return shown;
  return link.startsWith('#')
    ? `<w:hyperlink w:anchor="${bookmarkName(link.slice(1))}">${shown}</w:hyperlink>`
    : fieldXml(`HYPERLINK "${link.replace(/["\\]/g, encodeURIComponent)}"`, shown);
}

/** Real tables, headers and footers. Pictures are drawn at the end, since that has to wait. */
export class DocxWriter implements GridWriter {
  readonly #zip: ZipWriter;
  readonly #body: Part;
  readonly #parts: ['header' | 'footer', string][] = [];
  readonly #pictures: Cell[] = [];
  #furniture = { pageHeader: '', pageFooter: '' };
  #paper: Paper | undefined;
  #table: 'none' | 'head' | 'rows' | 'own' = 'none';
  #ids = 0;

  constructor(output: Output) {
    this.#zip = new ZipWriter(output);
    this.#body = this.#zip.open('word/document.xml');
    this.#body.write(`${XML_HEAD}<w:document ${WORD}><w:body>`);
  }

  startSection(paper: Paper): void {
    if (this.#paper) this.#body.write(`${this.#closeTable()}<w:p><w:pPr>${TINY}${this.#sectionXml()}</w:pPr></w:p>`);
    this.#paper = paper;
  }

  add(strip: Strip, shared: Grid): void {
    const { role } = strip;
    if (role === 'pageHeader' || role === 'pageFooter') {
      const grid = new Grid([strip]);
      this.#furniture[role] +=
        `${tableXml(grid)}${this.#rowsXml(strip, grid, false)}</w:tbl><w:p><w:pPr>${TINY}</w:pPr></w:p>`;
      return;
    }
    const isFree = role === 'band' || strip.lines.length > 1;
    const grid = isFree ? new Grid([strip]) : shared;
    const kind = isFree ? 'own' : role === 'header' && strip.run?.key === undefined ? 'head' : 'rows';
    const goesOn = !isFree && !strip.startsPage && (this.#table === 'head' || this.#table === kind);
    if (!goesOn) this.#body.write(this.#closeTable(strip.startsPage) + tableXml(grid));
    this.#table = kind;
    this.#body.write(this.#rowsXml(strip, grid, kind === 'head'));
  }

  end(): void {
    this.#body.write(`${this.#closeTable() || '<w:p/>'}${this.#paper ? this.#sectionXml() : ''}</w:body></w:document>`);
    this.#body.end();
  }

  async finish(): Promise<void> {
    const media = this.#pictures.map((_, at) => ['image', `media/${at}.png`] as const);
    for (const [at, { width, height, drawing }] of this.#pictures.entries()) {
      const layers = [{ source: '', x: 0, y: 0, height, primitives: drawing! }];
      this.#zip.add(
        `word/${media[at]![1]}`,
        await (await import('./raster.ts')).pngOf({ width, height, layers }, PICTURE_DPI),
      );
    }
    const own = this.#parts.map(([kind], at) => [kind, `${kind}${at}.xml`] as const);
    this.#parts.forEach(([kind, xml], at) => {
      const tag = kind === 'header' ? 'w:hdr' : 'w:ftr';
      this.#zip.add(`word/${own[at]![1]}`, `${XML_HEAD}<${tag} ${WORD}>${xml || '<w:p/>'}</${tag}>`);
      if (xml.includes('r:embed')) this.#zip.add(`word/_rels/${own[at]![1]}.rels`, relationsXml(media));
    });
    const ids = own.map((_, at) => `p${at}`);
    this.#zip.add(
      'word/_rels/document.xml.rels',
      relationsXml([...own, ...media], [...ids, ...media.map((_, at) => `r${at}`)]),
    );
    finishPackage(this.#zip, [
      ['word/document.xml', 'wordprocessingml.document.main'],
      ...own.map(([kind, name]) => [`word/${name}`, `wordprocessingml.${kind}`] as const),
    ]);
  }

  /** Two tables with nothing between them would be taken for one. */
  #closeTable(breaksPage = false): string {
    const xml =
      this.#table === 'none'
        ? ''
        : `</w:tbl><w:p><w:pPr>${breaksPage ? '<w:pageBreakBefore/>' : ''}${TINY}</w:pPr></w:p>`;
    this.#table = 'none';
    return xml;
  }

  #sectionXml(): string {
    const { width, height, margin } = this.#paper!;
    const references = (['header', 'footer'] as const).map((kind) => {
      const at = this.#parts.push([kind, this.#furniture[kind === 'header' ? 'pageHeader' : 'pageFooter']]) - 1;
      return `<w:${kind}Reference w:type="default" r:id="p${at}"/>`;
    });
    this.#furniture = { pageHeader: '', pageFooter: '' };
    const margins = Object.entries({ ...margin, header: margin.top, footer: margin.bottom, gutter: 0 }).map(
      ([side, length]) => ` w:${side}="${twips(length)}"`,
    );
    return `<w:sectPr>${references.join('')}<w:pgSz w:w="${twips(width)}" w:h="${twips(height)}"${width > height ? ' w:orient="landscape"' : ''}/><w:pgMar${margins.join('')}/></w:sectPr>`;
  }

  #rowsXml(strip: Strip, grid: Grid, isHead: boolean): string {
    let anchors = strip.anchors
      .flatMap(({ name }) =>
        name
          ? `<w:bookmarkStart w:id="${++this.#ids}" w:name="${bookmarkName(name)}"/><w:bookmarkEnd w:id="${this.#ids}"/>`
          : [],
      )
      .join('');
    return rowsOfStrip(strip)
      .map(({ line, height, rule }) => {
        const cells = grid.row(line).map((seat) => {
          const xml = `<w:tc>${cellSettings(seat, grid, strip.fill, rule)}${this.#paragraphXml(seat.cell, anchors, strip.role === 'header')}</w:tc>`;
          anchors = '';
          return xml;
        });
        return `<w:tr><w:trPr><w:trHeight w:val="${twips(height)}"/>${isHead ? '<w:tblHeader/>' : ''}</w:trPr>${cells.join('')}</w:tr>`;
      })
      .join('');
  }

  #paragraphXml(cell: PlacedCell | undefined, anchors: string, keepsWithNext: boolean): string {
    const keep = keepsWithNext ? '<w:keepNext/>' : '';
    if (!cell) return `<w:p><w:pPr>${keep}${TINY}</w:pPr>${anchors}</w:p>`;
    const { style, text, link, drawing } = cell;
    const runs = (cell.stretches ?? [{ text }]).map((stretch) => {
      const run = runXml({ text: stretch.text, choice: stretch.choice ?? style });
      return stretch.field
        ? fieldXml(stretch.field === 'page' ? 'PAGE' : 'NUMPAGES', run)
        : linkXml(stretch.link ?? link, run);
    });
    return `<w:p><w:pPr>${keep}<w:spacing w:after="0"/><w:jc w:val="${style.align.replace('justify', 'both')}"/></w:pPr>${anchors}${drawing ? this.#pictureXml(cell) : runs.join('')}</w:p>`;
  }

  #pictureXml(cell: Cell): string {
    const at = this.#pictures.push(cell) - 1;
    const size = `cx="${Math.round(cell.width * EMU_PER_MM)}" cy="${Math.round(cell.height * EMU_PER_MM)}"`;
    const named = `id="${++this.#ids}" name="Picture ${at + 1}" descr="${escapeXml(cell.text)}"`;
    return `<w:r><w:drawing><wp:inline><wp:extent ${size}/><wp:docPr ${named}/><a:graphic><a:graphicData uri="${SCHEMAS}/drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr ${named}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="r${at}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`;
  }
}

function tableXml(grid: Grid): string {
  const columns = grid.widths.map((width) => `<w:gridCol w:w="${twips(width)}"/>`);
  const margins = '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>';
  return `<w:tbl><w:tblPr><w:tblW w:w="${twips(grid.width)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>${margins}</w:tblPr><w:tblGrid>${columns.join('')}</w:tblGrid>`;
}

function cellSettings(
  seat: ReturnType<Grid['row']>[number],
  grid: Grid,
  bandFill: string | undefined,
  rule: string | undefined,
): string {
  const { style, fill = bandFill } = seat.cell ?? {};
  const sides = ['top', 'left', 'bottom', 'right'] as const;
  const borders = sides.map((side) => {
    const [color, points] = style?.border[side]
      ? [style.borderColor, style.border[side]]
      : [side === 'bottom' ? rule : undefined, 0.5];
    return color
      ? `<w:${side} w:val="single" w:sz="${Math.max(2, Math.round(points * 8))}" w:color="${hex(color)}"/>`
      : '';
  });
  return [
    `<w:tcPr><w:tcW w:w="${twips(grid.widthOf(seat))}" w:type="dxa"/>`,
    seat.span > 1 && `<w:gridSpan w:val="${seat.span}"/>`,
    borders.some(Boolean) && `<w:tcBorders>${borders.join('')}</w:tcBorders>`,
    fill && `<w:shd w:val="clear" w:color="auto" w:fill="${hex(fill)}"/>`,
    style &&
      `<w:tcMar>${sides.map((side) => `<w:${side} w:w="${twips(style.padding[side])}" w:type="dxa"/>`).join('')}</w:tcMar><w:vAlign w:val="${style.valign.replace('middle', 'center')}"/>`,
    '</w:tcPr>',
  ]
    .filter(Boolean)
    .join('');
}
