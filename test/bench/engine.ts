import assert from 'node:assert/strict';
import { band, counting, line, list, report } from '../support/build.ts';
import { Workspace } from '../support/workspace.ts';
import { checkInvoices, invoiceData, invoices } from './invoices.ts';
import { checkEnding, checkPdf, ledger, ledgerData } from './ledger.ts';
import { floor, oneLine, plainPdfkit, reportlab } from './peers.ts';
import { bandwright, inTurn, show } from './measure.ts';

export const running =
  (workspace, definition, check = checkPdf, ...args) =>
  () => {
    const result = bandwright(workspace, 'run', workspace.write('a.report.json', definition), '-o', 'out.pdf', ...args);
    check(workspace);
    return result;
  };

export const ENGINE = {
  ledger() {
    const data = ledgerData(100_000);
    const [ours, peer, least] = inTurn([running(data, ledger()), reportlab(data), floor(data)]);
    const plain = plainPdfkit(data)();
    show('ReportLab loop, 100,000 rows', peer);
    show('Plain pdfkit, 100,000 rows', plain);
    show('Floor, 100,000 rows', least);
    show('Ledger, 100,000 rows', ours, ['ReportLab', peer], ['pdfkit', plain]);
  },

  million() {
    const [tenth, data] = [100_000, 1_000_000].map((rows) => ledgerData(rows));
    const [small, ours, least] = inTurn([running(tenth, ledger()), running(data, ledger()), floor(data)]);
    show('Floor, 1,000,000 rows', least);
    show('Ledger, 1,000,000 rows', ours, ['floor', least], ['100,000', small]);
  },

  styled() {
    const [data, styled] = [ledgerData(100_000), ledger({ isStyled: true })];
    const [plain, small] = inTurn([running(data, ledger()), running(data, styled)]);
    show('Styled ledger, 100,000 rows', small, ['plain', plain]);
    show('Styled ledger, 1,000,000 rows', running(ledgerData(1_000_000), styled)(), ['100,000', small]);
  },

  invoices() {
    const [small, large] = [2000, 20_000].map((count) =>
      running(invoiceData(count), invoices(), checkInvoices(count))(),
    );
    show('Invoices with logo and barcode, 2,000', small);
    show('Invoices with logo and barcode, 20,000', large, ['2,000', small]);
  },

  matrix() {
    const matrix = {
      kind: 'matrix',
      dataset: 'rows',
      rows: [{ by: 'region' }, { by: 'customer' }],
      columns: [{ by: 'details' }],
      cells: [{ value: 'sum(amount)', format: '#,##0.00' }],
    };
    const definition = report({ page: {}, queries: { rows: 'select * from ledger' }, body: [matrix] });
    const [small, large] = [100_000, 1_000_000].map((rows) => running(ledgerData(rows), definition)());
    show('Matrix of 100,000 rows', small);
    show('Matrix of 1,000,000 rows', large, ['100,000', small]);
  },

  start() {
    const data = invoiceData(1);
    const run = (isAdorned) => running(data, invoices({ isAdorned }), checkInvoices(1));
    const [bare, plain, adorned] = inTurn([oneLine(data), run(false), run(true)], 31);
    show('One line by pdfkit', bare);
    show('One invoice', plain, ['pdfkit', bare]);
    show('One invoice with logo and barcode', adorned, ['pdfkit', bare]);
  },

  outputs() {
    const workspaces = [100_000, 1_000_000].map((rows) => ledgerData(rows));
    for (const format of ['csv', 'xlsx', 'html', 'docx', 'json', 'text']) {
      const check = (workspace) => checkEnding(workspace, format);
      const [small, large] = workspaces.map((workspace) => running(workspace, ledger(), check, '--format', format)());
      show(`Ledger to ${format}, 100,000 rows`, small);
      show(`Ledger to ${format}, 1,000,000 rows`, large, ['100,000', small]);
    }
  },
  scripts() {
    const [english, russian, chinese] = inTurn(
      ['en', 'ru', 'zh'].map((language) => running(ledgerData(100_000, language), ledger())),
    );
    show('Ledger in Russian, 100,000 rows', russian, ['English', english]);
    show('Ledger in Chinese, 100,000 rows', chinese, ['English', english]);
  },

  burst() {
    for (const count of [1000, 5000]) {
      const workspace = new Workspace('create table t (a)');
      const groups = [
        { name: 'byInvoice', by: 'invoice', header: line('Invoice {invoice}'), footer: line('Total {sum(n * 1.25)}') },
      ];
      const queries = { rows: counting(count * 12, 'n, (n + 11) / 12 as invoice') };
      const definition = report({
        page: {},
        queries,
        body: [list({ groups, detail: [band('Item {n} at {n * 1.25}')] })],
        pageFooter: line('Page {page()} of {pages()}'),
      });
      const result = bandwright(
        workspace,
        'run',
        workspace.write('a.report.json', definition),
        '--burst',
        'byInvoice',
        '-o',
        'out/{invoice}.pdf',
      );
      assert.equal(workspace.files('out').length, count);
      assert.equal(workspace.pages('out/1.pdf')[0].at(-2), 'Total 97.5');
      show(`Burst, ${count} one-page invoices`, result);
    }
  },
};
