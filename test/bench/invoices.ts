import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { band, counting, line, list, report, text } from '../support/build.ts';
import { ROOT, tool } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const LINES = 12;
const money = { x: 140, width: 40, align: 'right', format: '#,##0.00' };

export function invoiceData(count) {
  const workspace = new Workspace(`
    create table invoice as ${counting(count, "n as id, 'Customer ' || n as customer, date('2025-01-01', '+' || (n % 365) || ' days') as day")};
    create table line as ${counting(count * LINES, `(n - 1) / ${LINES} + 1 as invoice, 'Item ' || n as item, (n - 1) % ${LINES} + 1 as quantity, 1.25 as price`)};
    create index of_invoice on line (invoice)`);
  copyFileSync(path.join(ROOT, 'test/pictures/samples/a.jpg'), workspace.path('logo.jpg'));
  return workspace;
}

/** A page for each invoice, whose lines come from a query of their own. */
export function invoices({ isAdorned = true } = {}) {
  const adornments = [
    { kind: 'image', source: 'logo.jpg', x: 150, width: 30, height: 15 },
    { kind: 'barcode', symbology: 'code128', text: 'INV{id}', x: 95, width: 50, height: 15 },
  ];
  const head = [text('Invoice {id}', { size: 16, height: 8 }), text('{customer}, {day}', { y: 10 })];
  const lines = list({
    dataset: 'lines',
    detail: [band([text('{item}'), text('{quantity}', { x: 100, width: 20 }), text('{quantity * price}', money)])],
    footer: [band([text('Total'), text('{sum(quantity * price)}', money)])],
  });
  return report({
    page: {},
    queries: { rows: 'select * from invoice order by id', lines: 'select * from line where invoice = :id' },
    body: [
      list({ detail: [band([...head, ...(isAdorned ? adornments : [])], { height: 25, breakBefore: true }), lines] }),
    ],
    pageFooter: line('Page {page()} of {pages()}'),
  });
}

export const checkInvoices = (count) => (workspace) => {
  const last = tool('pdftotext', '-f', String(count), workspace.path('out.pdf'), '-');
  for (const words of [`Invoice ${count}`, '97.50', `Page ${count} of ${count}`])
    assert.ok(last.includes(words), words);
};
