import Sqlite from 'better-sqlite3';

export const LINES_A_PAGE = 57;

const money = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2 });
const total = (label, cents) => [label, '', '', '', '', '', money.format(cents / 100)];

/** The ledger's printed lines, seven texts each. */
export function* ledgerLines(file) {
  const rows = new Sqlite(file).prepare('select * from ledger order by region, customer, id').raw().iterate();
  const sums = { customer: 0, region: 0, all: 0 };
  let last;
  function* close(next) {
    for (const [scope, at] of [
      ['customer', 2],
      ['region', 1],
    ]) {
      if (!last || last[at] === next?.[at]) return;
      yield total(`Total ${last[at]}`, sums[scope]);
      sums[scope] = 0;
    }
  }
  for (const row of rows) {
    if (row[2] !== last?.[2]) yield* close(row);
    const cents = Math.round(row[6] * 100);
    sums.customer += cents;
    sums.region += cents;
    sums.all += cents;
    last = row;
    yield [String(row[0]), row[1], row[2], row[3], row[4], String(row[5]), money.format(row[6])];
  }
  yield* close();
  yield total('Grand total', sums.all);
}
