import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { counting, line, list, report } from '../support/build.ts';
import { postgresServer } from '../support/database-servers.ts';
import { Workspace } from '../support/workspace.ts';

const DOCUMENTS = 4000;

const busySeconds = () => cpus().reduce((sum, { times }) => sum + times.user + times.sys, 0) / 1000;

export const JOBS = {
  async workers() {
    const server = await postgresServer();
    const work = new Workspace('create table t (a)');
    const groups = [
      { name: 'byInvoice', by: 'invoice', header: line('Invoice {invoice}'), footer: line('Total {sum(n * 1.25)}') },
    ];
    const queries = { rows: counting(DOCUMENTS * 30, 'n, (n + 29) / 30 as invoice') };
    work.write(
      'a.report.json',
      report({ page: {}, queries, body: [list({ groups, detail: line('Item {n} at {n * 1.25}') })] }),
    );
    const say = async (...args) => {
      const { status, stdout, stderr } = await work.cli(...args, '--queue', server.url());
      assert.equal(status, 0, stderr);
      return stdout;
    };
    try {
      let alone;
      for (const count of [1, 2]) {
        await say('submit', 'a.report.json', '--burst', 'byInvoice');
        const [began, busyBefore] = [performance.now(), busySeconds()];
        await Promise.all(Array.from({ length: count }, () => say('worker', '--drain', '--concurrency', '1')));
        const seconds = (performance.now() - began) / 1000;
        const cores = (busySeconds() - busyBefore) / seconds;
        const [{ state, progress }] = JSON.parse(await say('jobs', '--json'));
        assert.deepEqual([state, progress.documents], ['done', DOCUMENTS]);
        alone ??= seconds;
        console.log(
          `${`Queued burst of ${DOCUMENTS}, workers: ${count}`.padEnd(44)}  ${seconds.toFixed(2).padStart(6)} s  ${(seconds / alone).toFixed(2)} × one  ${cores.toFixed(1)} cores busy`,
        );
      }
    } finally {
      await server.stop();
    }
  },
};
