import { writeFileSync } from 'node:fs';
import { postgresServer } from '../support/database-servers.ts';
import { query } from '../support/workspace.ts';
import { running } from './engine.ts';
import { checkPdf, ledger, ledgerData } from './ledger.ts';
import { show } from './measure.ts';

const ROWS = 1_000_000;

export const DATA = {
  async postgres() {
    const workspace = ledgerData(ROWS);
    const server = await postgresServer();
    try {
      await server.sql(
        'create table ledger (id int, region text, customer text, day date, details text, quantity int, amount numeric)',
      );
      for (let from = 0; from < ROWS; from += 50_000) {
        const rows = query(workspace.path('data.db'), `select * from ledger limit 50000 offset ${from}`);
        await server.sql(`insert into ledger values ${rows.map((row) => `('${row.join("','")}')`)}`);
      }
      show(
        'Ledger from PostgreSQL, 1,000,000 rows',
        running(workspace, ledger(), checkPdf, '--connection', `db=${server.url()}`)(),
      );
    } finally {
      await server.stop();
    }
  },

  csv() {
    const workspace = ledgerData(ROWS);
    const rows = query(workspace.path('data.db'), 'select * from ledger order by id * 7919 % 1000003');
    writeFileSync(workspace.path('ledger.csv'), `id,region,customer,day,details,quantity,amount\n${rows.join('\n')}\n`);
    const definition = ledger({ datasets: { rows: { file: 'ledger.csv' } } });
    definition.sections[0].body[0].sort = ['region', 'customer', 'id'].map((by) => ({ by }));
    show('Ledger from unsorted CSV, 1,000,000 rows', running(workspace, definition)());
  },
};
