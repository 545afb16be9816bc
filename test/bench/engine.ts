import assert from 'node:assert/strict';
import { band, counting, line, list, report } from '../support/build.ts';
import { Workspace } from '../support/workspace.ts';
import { checkEnding, checkPdf, ledger, ledgerData } from './ledger.ts';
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
    const [small] = inTurn([running(ledgerData(100_000), ledger())]);
    show('Ledger, 100,000 rows', small);
    show('Ledger, 1,000,000 rows', running(ledgerData(1_000_000), ledger())(), ['100,000', small]);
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
