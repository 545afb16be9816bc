import assert from 'node:assert/strict';
import { band, counting, line, list, report, text } from '../support/build.ts';
import { tool } from '../support/tools.ts';
import { Workspace, query } from '../support/workspace.ts';

const WORDS = {
  en: ['North', 'Customer', 'Delivery of goods', 'Consulting fee', 'Annual licence'],
  ru: ['Север', 'Покупатель', 'Поставка товаров', 'Консультации', 'Годовая лицензия'],
  zh: ['北区', '客户', '货物交付', '咨询服务费', '年度许可证'],
};

/** Ten regions, and a customer for each hundred rows. Ids and amounts never repeat. */
export function ledgerData(rows, language = 'en') {
  const [region, customer, ...details] = WORDS[language];
  const columns = `n as id, '${region} ' || ((n - 1) * 10 / ${rows}) as region, printf('${customer} %05d', (n - 1) / 100) as customer,
    date('2025-01-01', '+' || (n * 7 % 365) || ' days') as day, ${JSON.stringify(JSON.stringify(details)).replace(/^"|"$/g, "'").replaceAll('\\', '')} ->> (n % 3) as details,
    n * 13 % 40 + 1 as quantity, (n * 7919 % 1000003) / 100.0 as amount`;
  return new Workspace(
    `create table ledger as ${counting(rows, columns)}; create index in_order on ledger (region, customer, id)`,
  );
}

const LEDGER_SQL = 'select * from ledger order by region, customer, id';
const money = { align: 'right', format: '#,##0.00' };
const COLUMNS = [
  ['id', 0, 16],
  ['region', 16, 22],
  ['customer', 38, 36],
  ['day', 74, 22],
  ['details', 96, 42],
  ['quantity', 138, 16, { align: 'right' }],
  ['amount', 154, 30, money],
];
const cells = (content, keys) =>
  COLUMNS.map(([name, x, width, own]) => text(content(name), { x, width, height: 4.6, ...own, ...keys }));
const total = (label) => [
  band([text(label, { height: 4.6 }), text('{sum(amount)}', { x: 144, width: 40, height: 4.6, ...money })], {
    height: 4.6,
  }),
];

export function ledger({ isStyled, ...keys } = {}) {
  const detail = band(
    cells((name) => `{${name}}`, isStyled && { border: 0.25, padding: 0.4 }),
    { height: 4.6, stripe: isStyled && '#eef2f6' },
  );
  if (isStyled) {
    detail.elements[4].text = "{details}{if(id % 10 = 0, ', as agreed by letter and confirmed on delivery', '')}";
    detail.elements[5] = { ...detail.elements[5], text: "{amount / sum(amount, 'byCustomer')}", format: '0.0%' };
    detail.elements[6].rules = [{ when: 'amount > 9000', bold: true }];
  }
  const groups = [
    { name: 'byRegion', by: 'region', header: line('{region}'), footer: total('Total {region}') },
    {
      name: 'byCustomer',
      by: 'customer',
      header: isStyled ? total('{customer}') : line('{customer}'),
      footer: total('Total {customer}'),
    },
  ];
  return report({
    page: { margin: 12.7 },
    queries: { rows: LEDGER_SQL },
    body: [
      list({
        header: [band(cells((name) => name, { bold: true }))],
        groups,
        detail: [detail],
        footer: total('Grand total'),
      }),
    ],
    pageFooter: line('Page {page()} of {pages()}'),
    ...keys,
  });
}

export const grandTotal = (workspace) =>
  query(workspace.path('data.db'), "select printf('%.2f', sum(round(amount * 100)) / 100) from ledger")[0][0];

export function checkPdf(workspace, name = 'out.pdf') {
  const [, pages] = /Pages: +(\d+)/.exec(tool('pdfinfo', workspace.path(name)));
  const last = tool('pdftotext', '-f', pages, workspace.path(name), '-');
  assert.ok(last.replaceAll(',', '').includes(grandTotal(workspace)), `${name} does not end with the grand total`);
}

export function checkEnding(workspace, format) {
  const part = { xlsx: 'xl/worksheets/*', docx: 'word/document.xml' }[format];
  const whole = part ? `unzip -p "$0" '${part}'` : 'cat "$0"';
  const ending = tool('sh', '-c', `${whole} | tail -c 400000`, workspace.path('out.pdf'));
  assert.ok(
    ending.replaceAll(',', '').includes(Number(grandTotal(workspace))),
    `The ${format} does not end with the grand total`,
  );
}
