import { columnLetter } from '../../../shared/data/table.ts';
import type { Style } from '../../../shared/elements/style.ts';
import { Formats } from '../../../shared/format/format.ts';
import { memo } from '../../../shared/memo.ts';
import type { Paper } from '../../../shared/model/page.ts';
import { indexOfName, sameName } from '../../../shared/names.ts';
import { excelDateFormat, excelNumberFormat } from '../../../shared/output/excel-format.ts';
import { Grid, isFurniture, type GridWriter } from '../../../shared/output/grid.ts';
import { runsOf, type PlacedCell, type Strip } from '../../../shared/output/strip.ts';
import type { Cell } from '../../../shared/page/primitives.ts';
import { escapeXml } from '../../../shared/page/svg.ts';
import type { Occurrence } from '../../../shared/paginate/flow.ts';
import { DAY, type MomentKind } from '../../../shared/values/moment.ts';
import { isNumeric, isWhole, numberText, toFloat } from '../../../shared/values/number.ts';
import { momentIn, valueText } from '../../../shared/values/value.ts';
import type { Output } from '../../files/output.ts';
import { RELATIONS, XML_HEAD, finishPackage, relationsXml } from '../office.ts';
import { ZipWriter, type Part } from '../zip.ts';
import { SPREADSHEET, Styles } from './styles.ts';

const MOST_ROWS = 1_048_576;
const MOST_CHARACTERS = 32_767;
const NAME_LENGTH = 31;
/** Headings further down than this would freeze the whole window. */
const MOST_FROZEN = 12;
/** Excel's unit of width, a digit of the standard font, in millimetres. */
const DIGIT = 1.7;
const STANDARD_SIZE = 9;
const LINE_SPACING = 1.35;
const TALLEST_ROW = 409;
const EPOCH = Date.UTC(1899, 11, 30);
/** From here on, a spreadsheet shows a number that has no format with an exponent. */
const SHOWN_AS_POWER = 1e11;
const FIRST_SOUND_DAY = Date.UTC(1900, 2, 1);

/** Excel reads _x0041_ as an escape. */
const textXml = (text: string): string =>
  escapeXml(text.slice(0, MOST_CHARACTERS).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_'));

const widthOf = (text: string, { size }: Style): number => (text.length * DIGIT * size) / STANDARD_SIZE;

/** A figure that its column cannot hold shows as ###, so each column is as wide as its widest. */
function columnWidths(grid: Grid, sample: readonly Strip[]): number[] {
  const widths = [...grid.widths];
  for (const { cell, column } of sample.flatMap(({ lines }) => lines.flatMap((line) => grid.seats(line))))
    if (cell.value && (isNumeric(cell.value) || momentIn(cell.value)))
      widths[column] = Math.max(widths[column] ?? 0, widthOf(cell.text, cell.style));
  return Array.from(widths, (width = 20) => width);
}

export class XlsxWriter implements GridWriter {
  readonly #zip: ZipWriter;
  readonly #styles = new Styles();
  readonly #names: string[] = [];
  readonly #title: string;
  readonly #sheetPer: string | undefined;
  readonly #mostRows: number;
  readonly #numberFormat: (pattern: string) => string;
  readonly #dateFormat = memo((key: string) =>
    excelDateFormat(key.slice(key.indexOf(' ') + 1), key.split(' ')[0] as MomentKind),
  );
  #sheet: Part | undefined;
  #paper!: Paper;
  #widths: readonly number[] = [20];
  #rows = 0;
  #frozen = 0;
  #group: Occurrence | undefined;
  /** The strips that open each further sheet. */
  #heading: Strip[] = [];

  constructor(output: Output, title: string, formats: Formats, sheetPer: string | undefined, mostRows = MOST_ROWS) {
    [this.#zip, this.#title, this.#sheetPer, this.#mostRows] = [new ZipWriter(output), title, sheetPer, mostRows];
    this.#numberFormat = memo((pattern) => excelNumberFormat(pattern, formats));
  }

  startSection(paper: Paper, grid: Grid, sample: readonly Strip[]): void {
    this.#closeSheet();
    const body = sample.filter((strip) => !isFurniture(strip));
    const isHeading = ({ role, run, lines }: Strip): boolean =>
      role === 'header' && run?.key === undefined && (lines.at(-1)?.length ?? 0) > 1;
    const at = body.findIndex((strip) => isHeading(strip) || strip.role === 'detail');
    this.#paper = paper;
    this.#widths = columnWidths(grid, body);
    this.#heading = at >= 0 && isHeading(body[at]!) ? [body[at]!] : [];
    this.#frozen = this.#heading.length ? body.slice(0, at + 1).flatMap(({ lines }) => lines).length : 0;
  }

  add(strip: Strip, grid: Grid): void {
    // A sheet has no pages to head or foot.
    if (isFurniture(strip) || !strip.lines.length) return;
    const runs = runsOf(strip.run);
    const group = this.#sheetPer === undefined ? undefined : runs.find(({ name }) => sameName(name, this.#sheetPer!));
    if (group !== this.#group) this.#closeSheet();
    if (this.#sheetPer !== undefined && !group && this.#heading.includes(strip)) return;
    this.#group = group;
    const groups = runs.filter(({ key }) => key !== undefined).length;
    const level = Math.min(7, strip.role === 'detail' ? groups : Math.max(0, groups - 1));
    for (const line of strip.lines) {
      if (this.#rows >= this.#mostRows) this.#closeSheet();
      if (!this.#sheet)
        this.#openSheet(
          grid,
          group ? valueText(group.key!) : this.#title,
          group !== undefined || this.#rows >= this.#mostRows,
        );
      this.#row(strip, line, grid, level);
    }
  }

  end(): void {
    if (!this.#names.length) this.#openSheet(new Grid([]), this.#title, false);
    this.#closeSheet();
    const sheets = this.#names.map((_, at) => `worksheets/sheet${at + 1}.xml`);
    const listed = this.#names.map(
      (name, at) => `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="r${at}"/>`,
    );
    this.#zip.add(
      'xl/workbook.xml',
      `${XML_HEAD}<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets></workbook>`,
    );
    this.#zip.add(
      'xl/_rels/workbook.xml.rels',
      relationsXml([...sheets.map((sheet) => ['worksheet', sheet] as const), ['styles', 'styles.xml']]),
    );
    this.#zip.add('xl/styles.xml', this.#styles.xml());
    finishPackage(this.#zip, [
      ['xl/workbook.xml', 'spreadsheetml.sheet.main'],
      ['xl/styles.xml', 'spreadsheetml.styles'],
      ...sheets.map((sheet) => [`xl/${sheet}`, 'spreadsheetml.worksheet'] as const),
    ]);
  }

  #openSheet(grid: Grid, wanted: string, repeatsHeading: boolean): void {
    const legal = wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, ' ').replace(/^[\s']+/, '') || 'Sheet';
    const cut = (length: number): string => legal.slice(0, length).replace(/[\s']+$|\p{Cs}$/u, '');
    let name = cut(NAME_LENGTH);
    for (let count = 2; indexOfName([...this.#names, 'History'], name) >= 0; count++)
      name = `${cut(NAME_LENGTH - ` (${count})`.length)} (${count})`;
    this.#sheet = this.#zip.open(`xl/worksheets/sheet${this.#names.push(name)}.xml`);
    this.#rows = 0;
    const frozen = repeatsHeading
      ? (this.#heading[0]?.lines.length ?? 0)
      : this.#sheetPer === undefined
        ? this.#frozen
        : 0;
    const pane =
      frozen && frozen <= MOST_FROZEN
        ? `<pane ySplit="${frozen}" topLeftCell="A${frozen + 1}" activePane="bottomLeft" state="frozen"/>`
        : '';
    const columns = this.#widths.map(
      (width, at) =>
        `<col min="${at + 1}" max="${at + 1}" width="${Math.min(255, width / DIGIT + 1).toFixed(1)}" customWidth="1"/>`,
    );
    this.#sheet.write(
      `${XML_HEAD}<worksheet xmlns="${SPREADSHEET}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${columns.join('')}</cols><sheetData>`,
    );
    for (const strip of repeatsHeading ? this.#heading : [])
      for (const line of strip.lines) this.#row(strip, line, grid, 0);
  }

  #closeSheet(): void {
    const orientation = this.#paper && this.#paper.width > this.#paper.height ? 'landscape' : 'portrait';
    this.#sheet?.write(`</sheetData><pageSetup orientation="${orientation}" fitToHeight="0"/></worksheet>`);
    this.#sheet?.end();
    this.#sheet = undefined;
  }

  #row(strip: Strip, line: readonly PlacedCell[], grid: Grid, level: number): void {
    const number = ++this.#rows;
    const { fill, rule } = strip;
    let [xml, next, points] = ['', 0, 0];
    const fillTo = (end: number): void => {
      for (; (fill || rule) && next < end; next++)
        xml += `<c r="${columnLetter(next)}${number}" s="${this.#styles.indexOf(line[0]!.style, { fill, rule, format: 'General', wraps: false })}"/>`;
    };
    for (const { cell, column, span } of grid.seats(line)) {
      if (cell.drawing) continue;
      fillTo(column);
      const [format, content] = this.#content(cell);
      const { text, style } = cell;
      const room = (this.#widths[column] ?? cell.width) / 0.8;
      const wraps = text.includes('\n') || (span === 1 && widthOf(text, style) > Math.max(room, cell.width / 0.8));
      const lines = wraps
        ? text.split('\n').reduce((count, part) => count + Math.ceil(widthOf(part || ' ', style) / room), 0)
        : 1;
      points = Math.max(points, lines * style.size * LINE_SPACING);
      xml += `<c r="${columnLetter(column)}${number}" s="${this.#styles.indexOf(cell.style, { fill: cell.fill, rule, format, wraps })}"${content}`;
      next = column + 1;
    }
    fillTo(grid.widths.length);
    // Not every spreadsheet fits its rows when it opens a file.
    const height = points > STANDARD_SIZE * LINE_SPACING ? ` ht="${Math.min(TALLEST_ROW, Math.ceil(points))}"` : '';
    this.#sheet!.write(`<row r="${number}"${height}${level ? ` outlineLevel="${level}"` : ''}>${xml}</row>`);
  }

  /** What a spreadsheet cannot hold exactly, a number of more than 15 digits or a date before 1900, stays text. */
  #content({ value = null, text, style: { format } }: Cell): [format: string, xml: string] {
    if (!text) return ['General', '/>'];
    if (typeof value === 'boolean') return ['General', ` t="b"><v>${Number(value)}</v></c>`];
    // A quotient's further digits are no loss.
    if (isNumeric(value) && (Math.abs(toFloat(value)) < 1e13 || numberText(value).replace(/\D/g, '').length <= 15))
      return [
        this.#numberFormat(format || (isWhole(value) && Math.abs(toFloat(value)) >= SHOWN_AS_POWER ? '0' : '')),
        `><v>${toFloat(value)}</v></c>`,
      ];
    const moment = momentIn(value);
    if (moment && (moment.kind === 'time' || moment.wall >= FIRST_SOUND_DAY))
      return [
        this.#dateFormat(`${moment.kind} ${format}`),
        `><v>${(moment.wall - (moment.kind === 'time' ? 0 : EPOCH)) / DAY}</v></c>`,
      ];
    return ['General', ` t="inlineStr"><is><t xml:space="preserve">${textXml(text)}</t></is></c>`];
  }
}
