import { fault, suggest } from '../../fault.ts';
import { writeName, writeText } from '../../formula/syntax.ts';
import { findNamed, indexOfName, sameName } from '../../names.ts';
import { POINT } from '../../page/primitives.ts';
import { ImportAccount, type Unchecked } from '../account.ts';
import {
  UsedParameters,
  bandOf,
  box,
  connectionFor,
  lineBetween,
  mm,
  notADefinition,
  numberIn,
  paperNamed,
  paperSize,
  withoutSemicolon,
} from '../pieces.ts';
import { NULL, columnTerm, rewrite, templateOf, term, textTerm, type Term } from '../terms.ts';
import type { RepgenRow } from './dump.ts';

interface Table {
  readonly rows: readonly RepgenRow[];
  readonly account: ImportAccount;
  readonly parameters: UsedParameters;
  readonly title: string;
  readonly groupBy: string | undefined;
  readonly paperWidth: number;
}

/** An item with `y` measured upwards, as PDF does. */
interface Item {
  readonly element: Unchecked;
  readonly top: number;
  readonly bottom: number;
}

const MARGIN = 14;
const LEADING = 1.25;
const ALIGNS: Readonly<Record<string, string>> = { c: 'center', r: 'right' };

/** The functions that come with REPGEN. Those that asked the accounting program ask the user. */
function stockFunction(name: string, code: string, { parameters, title, groupBy }: Table): Term | undefined {
  // Users translate this word in the function's code.
  const page = /return\s*"([^"]*)"/.exec(code.replaceAll('&quot;', '"'))?.[1]!.trim() ?? 'Page';
  const key = groupBy ? writeName(groupBy) : 'null';
  const formulas = {
    atime: "format(now(), 'hh:mm a')",
    RepDate: "format(now(), 'yyyy-MM-dd HH:mm')",
    PageNo: `${writeText(`${page} `)} & page()`,
    rec_count: "count('report')",
    subcount: 'count()',
    newgroup: key,
    oldgroup: key,
    RepTitle: writeText(title),
  };
  if (indexOfName(['Company', 'Username', 'FiscalYear', 'Host'], name) >= 0) return parameters.term(name);
  return findNamed(formulas, name) === undefined ? undefined : term(findNamed(formulas, name)!);
}

function valueOf(kind: string, value: string, row: RepgenRow, table: Table): Term {
  if (kind === 'String') return textTerm(value);
  if (kind === 'DB') return columnTerm(value);
  const stored = table.rows.find(
    ({ typ, attrib }) => typ.startsWith('funct') && sameName(attrib.split('|')[0]!, value),
  );
  return (
    stockFunction(value, stored?.attrib ?? '', table) ??
    (table.account.lose(
      stored ?? row,
      `The PHP function ${value} is not run. The code was: ${stored?.attrib.split('|').slice(4).join('|') ?? 'not found'}`,
    ),
    NULL)
  );
}

function itemsOf(row: RepgenRow, table: Table, dx = 0, dy = 0, isInBlock = false): Item[] {
  const [kind = '', , ...values] = row.attrib.split('|');
  const points = (at: number): number => numberIn(values[at]) * POINT;
  if (kind === 'Line' || kind.startsWith('Rect')) {
    const [x, y, isLine] = [points(1) + dx, points(2) + dy, kind === 'Line'];
    // A line with no length spans the page, under the texts.
    const isRule = isLine && numberIn(values[1]) <= 1;
    const [x2, y2] = isLine ? [points(3) + dx, points(4) + dy] : [x + points(3), y + points(4)];
    const element = isRule
      ? lineBetween(50 * POINT, 0, table.paperWidth - 40 * POINT, 0)
      : isLine
        ? lineBetween(x, -y, x2, -y2)
        : { kind: 'rectangle', ...box(x, 0, x2 - x, y2 - y) };
    return [
      {
        element: { ...element, [isLine ? 'thickness' : 'border']: numberIn(values[0], 1) / 2 },
        top: isRule ? NaN : Math.max(y, y2),
        bottom: isRule ? NaN : Math.min(y, y2),
      },
    ];
  }
  const [font = '', size = '', length = '', , , value = '', , decodes, from, to] = values;
  const [x, y, height] = [points(3) + dx, points(4) + dy, numberIn(size, 9) * POINT];
  if (kind === 'Block') {
    const block = table.rows.find(({ typ, attrib }) => typ === 'block' && sameName(attrib.split('|')[0]!, value));
    if (!block || isInBlock)
      return (table.account.lose(row, `The block ${value} is ${block ? 'inside another' : 'not in the table'}.`), []);
    return table.rows
      .filter(({ id, typ }) => id === block.id && typ === 'item')
      .flatMap((each) => itemsOf(each, table, x, y, true));
  }
  const element = table.account.element(row, () => {
    const whole = table.account.attempt(row, value, () => valueOf(kind, value, row, table)) ?? NULL;
    const start = Math.max(1, Math.floor(numberIn(from)));
    const text = numberIn(to)
      ? rewrite('text', `mid($1, ${start}, ${Math.floor(numberIn(to)) - start + 1})`)(whole)
      : whole;
    if (decodes && decodes !== 'false')
      table.account.lose(row, 'The value prints as it is. Look its meaning up in the table "schluessel" with a join.');
    return {
      kind: 'text',
      text: templateOf(text),
      fit: kind.startsWith('Text') ? 'grow' : 'clip',
      ...box(
        x,
        0,
        Math.min(table.paperWidth - x - MARGIN, numberIn(length) * height * 0.55 || Infinity),
        height * LEADING,
      ),
      font: font.replace(/-.*/, '').replace('Helvetica', 'Arial') || undefined,
      size: numberIn(size, 9),
      bold: /bold/i.test(font) || undefined,
      italic: /italic|oblique/i.test(font) || undefined,
      align: findNamed(ALIGNS, length.slice(-1)),
    };
  });
  return [{ element, top: y + height, bottom: y + height * (1 - LEADING) }];
}

function bandFor(items: readonly Item[], highest?: number): Unchecked[] {
  const placed = items.filter(({ top }) => !Number.isNaN(top));
  const top = highest ?? Math.max(0, ...placed.map((item) => item.top));
  const height = top - Math.min(top, ...placed.map(({ bottom }) => bottom)) + 0.5;
  // REPGEN lets long fields run into each other.
  for (const { element, top: own } of placed) {
    const next = Math.min(
      ...placed
        .filter((other) => other.top === own && (other.element.x as number) > (element.x as number))
        .map((other) => other.element.x as number),
    );
    if (element.kind === 'text') element.width = mm(Math.min(element.width as number, next - (element.x as number)));
  }
  const elements = items.map((item) =>
    Object.assign(item.element, { y: mm(Number.isNaN(item.top) ? height : top - item.top) }),
  );
  return items.length ? [bandOf(height + (placed.length < items.length ? 1 : 0), elements)] : [];
}

export function importRepgen(
  rows: readonly RepgenRow[],
  account: ImportAccount,
  wanted: string | undefined,
): Unchecked {
  const reports = rows.filter(({ typ }) => typ === 'info');
  const names = reports.map(({ attrib }) => attrib.split('|')[0]!);
  if (!reports.length) throw notADefinition();
  const info = reports[wanted === undefined ? 0 : indexOfName(names, wanted)];
  if (!info) throw fault(`The table has no report "${wanted}".`, suggest(wanted!, names));
  if (wanted === undefined && names.length > 1)
    account.lose(info, `The table holds other reports too: ${names.slice(1).join(', ')}. Choose one with --name.`);
  const own = (type: string): RepgenRow[] => rows.filter(({ id, typ }) => id === info.id && typ === type);
  const [name, , author, long, orientation = 'portrait', paper, style = ''] = info.attrib.split('|');
  const [groupBy, paging] = own('group')[0]?.attrib.split('|') ?? [];
  const size = paperNamed(paper) ?? 'A4';
  const [paperWidth, paperHeight] = paperSize(size, orientation === 'landscape');
  const table = { rows, account, parameters: new UsedParameters(), title: long || name!, groupBy, paperWidth };
  const part = (code: string, highest?: number): Unchecked[] =>
    bandFor(
      own('item')
        .filter(({ attrib }) => attrib.split('|')[1] === code)
        .flatMap((row) => itemsOf(row, table)),
      highest,
    );
  const isSingle = style === 'single';
  const detail = part('DE', isSingle ? paperHeight - MARGIN : undefined);
  for (const element of style.endsWith('grid') ? detail.flatMap(({ elements }) => elements as Unchecked[]) : [])
    if (element.kind === 'text') element.border = 0.25;
  const [select] = own('select');
  account.lose(select ?? info, 'Give the connection "database" its database.');
  const [reportHeader, pageHeader] = [part('RH'), part('PH')];
  const list = {
    kind: 'list',
    dataset: 'data',
    detail,
    footer: part('RF'),
    mostRowsPerPage: isSingle ? 1 : undefined,
    groups: groupBy
      ? [
          {
            name: 'byGroup',
            by: writeName(groupBy),
            newPage: paging === 'newpage',
            header: part('GH'),
            footer: part('GF'),
          },
        ]
      : [],
  };
  return {
    title: table.title,
    author: author || undefined,
    parameters: table.parameters.all,
    connections: { database: connectionFor('mysql') },
    datasets: {
      data: account.from(select ?? info, { connection: 'database', sql: select && withoutSemicolon(select.attrib) }),
    },
    sections: [
      {
        page: { size, orientation, margin: { top: MARGIN, right: 0, bottom: MARGIN, left: 0 } },
        pageHeader: [...reportHeader.map((band) => ({ ...band, printOn: 'first' })), ...pageHeader],
        body: [list],
        pageFooter: part('PF'),
      },
    ],
  };
}
