import { posix } from 'node:path';
import type { RawCell, RawRecord } from '../../../shared/data/table.ts';
import { fault } from '../../../shared/fault.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { parseMoment } from '../../../shared/values/moment.ts';
import { parseNumber } from '../../../shared/values/number.ts';
import { childNamed, childrenNamed, parseXml, type XmlElement } from '../../../shared/xml/document.ts';
import { localName, type Attributes, type XmlListener } from '../../../shared/xml/stream.ts';
import { cellOfNumber, type Workbook } from './workbook.ts';
import { readPart, type Archive } from './zip.ts';

/** The built-in formats that make a number a date or a time. */
function builtInFormat(id: number): string {
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58))
    return 'yyyy-mm-dd';
  return id === 22 ? 'yyyy-mm-dd hh:mm' : (id >= 18 && id <= 21) || [32, 33, 45, 47].includes(id) ? 'hh:mm' : '';
}

const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
const columnIndex = (reference: string): number =>
  [...reference.replace(/\d/g, '')].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;

async function wholePart(archive: Archive, name: string | undefined): Promise<XmlElement | undefined> {
  if (!name || !archive.has(name)) return undefined;
  let text = '';
  for await (const chunk of archive.text(name))
    if ((text += chunk).length > LIMITS.recordLength)
      throw fault(`The part ${name} of this workbook is too large.`, 'Save its sheet as CSV.');
  return parseXml(text);
}

/** Gathers the text of cells and of shared strings, without their phonetic readings. */
function textCollector(listener: XmlListener): XmlListener & { take(): string } {
  let [text, isInside, isPhonetic] = ['', false, false];
  return {
    open(name, ...rest) {
      isPhonetic ||= name === 'rPh';
      isInside = (name === 't' || name === 'v') && !isPhonetic;
      listener.open?.(name, ...rest);
    },
    text: (piece) => void (isInside && (text += piece)),
    close(name) {
      isInside = false;
      isPhonetic &&= name !== 'rPh';
      listener.close?.(name);
    },
    take: () => [unescaped(text), (text = '')][0]!,
  };
}

export async function openXlsx(archive: Archive): Promise<Workbook> {
  const book = await wholePart(archive, 'xl/workbook.xml');
  const links = childrenNamed(await wholePart(archive, 'xl/_rels/workbook.xml.rels'), 'Relationship').map(
    ({ attributes }) => attributes,
  );
  const partOf = (link: Attributes | undefined): string | undefined =>
    link && posix.resolve('/xl', link.Target ?? '').slice(1);
  const [stylesPart, stringsPart] = ['styles', 'sharedStrings'].map((kind) =>
    partOf(links.find(({ Type }) => Type?.endsWith(`/${kind}`))),
  );
  const styles = await wholePart(archive, stylesPart);
  const custom = new Map(
    childrenNamed(styles, 'numFmts', 'numFmt').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const formats = childrenNamed(styles, 'cellXfs', 'xf').map(
    ({ attributes: { numFmtId } }) => custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)),
  );
  const epoch = /^(1|true)$/.test(childNamed(book, 'workbookPr')?.attributes.date1904 ?? '') ? 1904 : 1900;
  const sheets = childrenNamed(book, 'sheets', 'sheet').map(({ attributes }) => attributes);
  const strings: string[] = [];
  const gatherer = textCollector({ close: (name) => void (name === 'si' && strings.push(gatherer.take())) });
  if (stringsPart && archive.has(stringsPart)) for await (const _ of readPart(archive, stringsPart, gatherer));

  function cellOf(text: string, { t: type = 'n', s: style }: Attributes): RawCell {
    if (!text) return null;
    if (type === 'n')
      return /^-?\d{16,}$/.test(text)
        ? parseNumber(text)!
        : cellOfNumber(Number(text), formats[Number(style ?? 0)] ?? '', epoch);
    return type === 's'
      ? (strings[Number(text)] ?? null)
      : type === 'b'
        ? text === '1'
        : type === 'd'
          ? (parseMoment(text) ?? text)
          : text;
  }

  return {
    sheets: sheets.map(({ name = '', state = 'visible' }) => ({ name, isHidden: state !== 'visible' })),
    async *rows(sheet) {
      const id = Object.entries(sheets[sheet]!).find(([key]) => localName(key) === 'id')?.[1];
      const done: RawRecord[] = [];
      let [line, column, cells, cell] = [0, 0, [] as RawCell[], {} as Attributes];
      const collector = textCollector({
        open(name, attributes) {
          if (name === 'row') [line, column, cells] = [Number(attributes.r ?? line + 1), -1, []];
          if (name === 'c') [column, cell] = [attributes.r ? columnIndex(attributes.r) : column + 1, attributes];
        },
        close(name) {
          const value = name === 'c' ? cellOf(collector.take(), cell) : null;
          if (value !== null && column <= LIMITS.dataColumns) cells[column] = value;
          if (name === 'row') done.push({ line, cells });
        },
      });
      for await (const _ of readPart(archive, partOf(links.find(({ Id }) => Id === id)) ?? '', collector))
        yield done.splice(0);
    },
  };
}
