// What no engine can do without: read the rows, spell their values, and deflate that text page by page.
import { openSync, writeSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { LINES_A_PAGE, ledgerLines } from './rows.ts';

const [database, target] = process.argv.slice(2);
const file = openSync(target, 'w');
let page = [];
for (const line of ledgerLines(database)) {
  if (page.length === LINES_A_PAGE) {
    writeSync(file, deflateSync(page.join('\n')));
    page = [];
  }
  page.push(line.join(' '));
}
writeSync(file, page.join('\n'));
