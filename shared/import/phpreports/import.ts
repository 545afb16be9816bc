import { escapeTemplate } from '../../formula/parse.ts';
import { writeName } from '../../formula/syntax.ts';
import { findNamed, unusedName } from '../../names.ts';
import { escapeXml } from '../../page/svg.ts';
import { childNamed, childrenNamed, textIn, type XmlElement } from '../../xml/document.ts';
import { ImportAccount, type FileSurroundings, type Unchecked } from '../account.ts';
import {
  INCH,
  UsedParameters,
  attribute,
  bandOf,
  box,
  connectionFor,
  decimalsPattern,
  descendantsOf,
  identifier,
  ownText,
  isNamed,
  mm,
  numberIn,
  paperSize,
  withoutSemicolon,
} from '../pieces.ts';
import { NULL, columnTerm, templateOf, textTerm, type Term } from '../terms.ts';
import { stylesOf } from './css.ts';
import { phpTerm } from './php.ts';

interface Table {
  readonly account: ImportAccount;
  readonly surroundings: FileSurroundings;
  readonly parameters: UsedParameters;
  readonly sheet: Readonly<Record<string, Unchecked>>;
  /** Those that are used. */
  readonly styles: Record<string, Unchecked>;
  readonly widths: readonly number[];
  readonly look: Unchecked;
  readonly places: string | undefined;
  /** The cells that name a column without saying so. */
  readonly untyped: ReadonlySet<XmlElement>;
}

const MARGIN = 12;
const ROW_HEIGHT = 5.5;
const PIXEL = INCH / 96;
const MOST_COLUMNS = 200;
/** With more columns than this, the paper lies. */
const UPRIGHT_COLUMNS = 7;

const spanOf = (column: XmlElement): number =>
  Math.max(1, Math.min(MOST_COLUMNS, Math.floor(numberIn(attribute(column, 'COLSPAN'), 1))));
const isSet = (element: XmlElement, name: string): boolean => /^(true|yes)$/i.test(attribute(element, name) ?? '');

/** A class whose style sheet is missing still gets a style, to be filled in once. */
function styleNamed(name: string | undefined, { styles, sheet }: Table): string | undefined {
  if (name) styles[name] ??= findNamed(sheet, name) ?? { bold: /bold|header/i.test(name) || undefined };
  return name || undefined;
}

function markupOf(part: string | XmlElement, table: Table): string {
  if (typeof part === 'string') return escapeTemplate(escapeXml(part.replace(/\s+/g, ' ')));
  if (isNamed(part, 'img')) {
    const source = table.surroundings.picture(attribute(part, 'src') ?? '');
    if (!source) table.account.lose(part, `The picture ${attribute(part, 'src')} could not be read.`);
    return source ? `<img src="${source}">` : '';
  }
  const kept = ['href', 'style', 'align', 'colspan', 'color'].flatMap((name) =>
    attribute(part, name) ? ` ${name}="${escapeTemplate(escapeXml(attribute(part, name)!))}"` : [],
  );
  const tag = part.name.toLowerCase();
  return `<${tag}${kept.join('')}>${isNamed(part, 'br', 'hr') ? '' : `${part.content.map((each) => markupOf(each, table)).join('')}</${tag}>`}`;
}

function valueOf(element: XmlElement, { account, parameters, untyped }: Table): Term {
  const [type = untyped.has(element) ? 'FIELD' : 'REGULAR', text] = [
    attribute(element, 'TYPE')?.toUpperCase(),
    ownText(element),
  ];
  if (!text) return NULL;
  return (
    account.attempt(element, text, () =>
      type.endsWith('EXPRESSION')
        ? phpTerm(text, parameters)
        : type === 'FIELD' || type === 'DYNAMIC'
          ? columnTerm(text)
          : textTerm(text.replace(/\s+/g, ' ')),
    ) ?? NULL
  );
}

function cellOf(column: XmlElement, table: Table): Unchecked {
  const [markup, link] = [childNamed(column, 'XHTML') ?? childNamed(column, 'IMG'), childNamed(column, 'LINK')];
  const [even, odd] = ['EVEN', 'ODD'].map((row) => styleNamed(attribute(column, `CELLCLASS${row}`), table));
  const [cell, text] = ['CELLCLASS', 'TEXTCLASS'].map((name) => styleNamed(attribute(column, name), table));
  const outer = cell ?? odd;
  const style = outer && text ? `${outer} ${text}` : (outer ?? text);
  if (outer && text) table.styles[style!] ??= { basedOn: outer, ...table.styles[text] };
  const look = {
    ...table.look,
    style,
    stretch: true,
    align: /^(left|right|center)$/.exec(attribute(column, 'ALIGN')?.toLowerCase() ?? '')?.[0],
    rules: even ? [{ when: 'row() % 2 = 0', style: even }] : undefined,
    when: /^false$/i.test(attribute(column, 'VISIBLE') ?? '') ? 'false' : undefined,
    link: link && templateOf(valueOf(link, table)),
  };
  if (markup)
    return {
      kind: 'richText',
      text: (isNamed(markup, 'IMG') ? [markup] : markup.content)
        .map((part) => markupOf(part, table))
        .join('')
        .trim(),
      ...look,
    };
  const [places, printf] = [attribute(column, 'NUMBERFORMATEX'), attribute(column, 'NUMBERFORMAT')];
  const format =
    places === undefined
      ? printf?.includes('%')
        ? `printf:${printf}`
        : undefined
      : decimalsPattern(numberIn(places || table.places));
  return {
    kind: 'text',
    text: templateOf(valueOf(column, table)),
    format,
    hideRepeats: isSet(column, 'SUPPRESS'),
    ...look,
  };
}

function bandsOf(holder: XmlElement | undefined, part: string, table: Table): Unchecked[] {
  const { account, widths } = table;
  const across = (from: number, to: number): number => widths.slice(from, to).reduce((sum, width) => sum + width, 0);
  /** For each column, the first row that a cell above leaves free. */
  const freeFrom: number[] = [];
  return childrenNamed(holder, part, 'ROW').map((row, line) => {
    let at = 0;
    const elements = childrenNamed(row, 'COL').map((column) => {
      while (line < (freeFrom[at] ?? 0)) at++;
      const from = at;
      for (; at < from + spanOf(column); at++) freeFrom[at] = line + numberIn(attribute(column, 'ROWSPAN'), 1);
      return account.element(column, () => ({
        ...cellOf(column, table),
        ...box(across(0, from), 0, across(from, at), ROW_HEIGHT),
      }));
    });
    const bookmark = childNamed(row, 'COL', 'BOOKMARK');
    return account.from(
      row,
      bandOf(ROW_HEIGHT, elements, { bookmark: bookmark && templateOf(valueOf(bookmark, table)) }),
    );
  });
}

function widthsOf(rows: readonly XmlElement[], room: number): number[] {
  const lines = rows.map((row) => childrenNamed(row, 'COL'));
  const count = Math.min(
    MOST_COLUMNS,
    Math.max(1, ...lines.map((line) => line.reduce((sum, column) => sum + spanOf(column), 0))),
  );
  const given = Array.from({ length: count }, (_, at) => {
    const width = lines
      .filter((line) => line.length === count)
      .map((line) => attribute(line[at], 'WIDTH'))
      .find(Boolean);
    return Math.max(0, numberIn(width)) * (width?.endsWith('%') ? room / 100 : PIXEL);
  });
  const widths = given.map(
    (width) =>
      width || Math.max(15, (room - given.reduce((sum, each) => sum + each, 0)) / given.filter((each) => !each).length),
  );
  return widths.map((width) => (width * room) / widths.reduce((sum, each) => sum + each, 0));
}

export function importPhpReports(root: XmlElement, account: ImportAccount, surroundings: FileSurroundings): Unchecked {
  const [page, document, all] = [childNamed(root, 'PAGE'), childNamed(root, 'DOCUMENT'), descendantsOf(root)];
  const sheets = childrenNamed(root, 'CSS').map(
    (css) =>
      surroundings.text(textIn(css).trim()) ??
      account.lose(
        css,
        `The style sheet ${textIn(css).trim()} could not be read, so its classes are styles to be filled in.`,
      ),
  );
  const rows = all.filter((each) => isNamed(each, 'ROW'));
  const isLandscape = widthsOf(rows, 1).length > UPRIGHT_COLUMNS;
  const fields = all.flatMap((each) => childrenNamed(each, 'FIELDS', 'ROW', 'COL'));
  const table: Table = {
    untyped: new Set(
      fields.some((column) => attribute(column, 'TYPE'))
        ? []
        : fields.filter((column) => /^\w+$/.test(ownText(column))),
    ),
    account,
    surroundings,
    parameters: new UsedParameters(),
    sheet: stylesOf(sheets.join('\n')),
    styles: {},
    widths: widthsOf(rows, paperSize('A4', isLandscape)[0] - 2 * MARGIN),
    look: { border: numberIn(attribute(page, 'BORDER')) ? 0.5 : undefined },
    places: attribute(root, 'NUMBERFORMATEX'),
  };
  const [sql, nothing] = ['SQL', 'NO_DATA_MSG'].map((name) => textIn(childNamed(root, name)).trim());
  account.lose(
    childNamed(root, 'SQL') ?? root,
    sql
      ? 'A report keeps no address or password. Give the connection "database" its database.'
      : 'The query came from the program that ran the report. Give "data" a query or a file.',
  );
  const levels = all.filter((each) => isNamed(each, 'GROUP'));
  const names = ['page', 'report', 'data'];
  const groups = levels.map((group) => {
    const key = attribute(group, 'EXPRESSION');
    names.push(unusedName(identifier(attribute(group, 'NAME') || 'group'), names));
    return account.from(group, {
      name: names.at(-1),
      by: key ? writeName(key) : 'null',
      bookmark: '',
      newPage: isSet(group, 'PAGEBREAK'),
      repeatHeader: isSet(group, 'REPRINT_HEADER_ON_PAGEBREAK'),
      header: bandsOf(group, 'HEADER', table),
      footer: bandsOf(group, 'FOOTER', table),
    });
  });
  const list = {
    kind: 'list',
    dataset: 'data',
    groups,
    repeatHeader: false,
    header: bandsOf(document, 'HEADER', table),
    detail: levels.flatMap((group) => bandsOf(group, 'FIELDS', table)),
    footer: bandsOf(document, 'FOOTER', table),
    empty: nothing
      ? [bandOf(ROW_HEIGHT, [{ kind: 'text', ...box(0, 0, 150, ROW_HEIGHT), text: escapeTemplate(nothing) }])]
      : [],
  };
  const section = {
    page: { orientation: isLandscape ? 'landscape' : 'portrait', margin: MARGIN },
    pageHeader: bandsOf(page, 'HEADER', table),
    body: [list],
    pageFooter: bandsOf(page, 'FOOTER', table),
  };
  for (const form of childrenNamed(root, 'FORM')) account.lose(form, 'A web form has no equal here.');
  return {
    title: textIn(childNamed(root, 'TITLE')).trim(),
    parameters: table.parameters.all,
    connections: sql ? { database: connectionFor(textIn(childNamed(root, 'INTERFACE'))) } : undefined,
    datasets: { data: sql ? { connection: 'database', sql: withoutSemicolon(sql) } : {} },
    styles: {
      ...table.styles,
      default: { padding: mm(Math.max(0.5, numberIn(attribute(page, 'CELLPADDING')) * PIXEL)) },
    },
    sections: [section],
  };
}
