import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { LEASE_MS, Lost, claimJob, finishJob, recoverJobs } from '../../electron/jobs/attempts.ts';
import { listJobs, pruneJobs, setRetention } from '../../electron/jobs/history.ts';
import { startDueSchedules } from '../../electron/jobs/schedules.ts';
import { SQLITE_TYPES, openEmbedded } from '../../electron/jobs/store/embedded.ts';
import { MIGRATIONS, migrate } from '../../electron/jobs/store/migrations.ts';
import { openStore } from '../../electron/jobs/store/open.ts';
import { band, counting, line, list, report } from '../support/build.ts';
import { statements } from '../support/customers.ts';
import { POSTGRES_TOOLS, postgresServer } from '../support/database-servers.ts';
import { mailServer } from '../support/mail-server.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { CUPS_TOOLS, printServer } from '../support/print-server.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const CUSTOMERS = `create table t (name, email, amount);
  insert into t values ('Alder', 'alder@example.org', 1), ('Birch', 'birch@example.org', 2), ('Cedar', 'cedar@example.org', 3)`;
const fromTable = (keys) => statements(null, { queries: { rows: 'select * from t' }, ...keys });
const ENDLESS = report({ queries: { rows: counting(1e15, 'count(*) as n') }, body: [list({ detail: line('{n}') })] });

describe.skipIf(lacks(...PDF_TOOLS, ...POSTGRES_TOOLS, ...CUPS_TOOLS)).for(['embedded', 'shared'])(
  'the %s queue',
  (kind) => {
    let server;
    beforeAll(async () => void (server = kind === 'shared' ? await postgresServer() : undefined));
    afterAll(() => server?.stop());

    async function office(definition = fromTable()) {
      const work = new Workspace(CUSTOMERS);
      work.write('a.report.json', definition);
      await server?.sql('drop schema if exists bandwright, bandwright_boss cascade');
      const queue = server ? ['--queue', server.url()] : [];
      const open = async () => {
        const store = await (server ? openStore(server.url()) : openEmbedded(work.path('.home/jobs.db')));
        onTestFinished(() => store.close());
        return store;
      };
      const store = await open();
      const say = async (...args) => (await work.ok(...args, ...queue)).stdout.trim();
      return Object.assign(work, {
        store,
        open,
        say,
        refuses: (...args) => work.refusal(...args, ...queue),
        submit: (...args) => say('submit', 'a.report.json', ...args),
        drain: (...args) => say('worker', '--drain', ...args),
        states: async () => (await listJobs(store)).map(({ state }) => state),
        worker(...args) {
          const child = work.spawn('worker', ...queue, ...args);
          const ended = once(child, 'exit');
          const kill = () => (child.kill('SIGKILL'), ended);
          child.stderr.resume();
          onTestFinished(kill);
          return { pid: child.pid, ended, kill };
        },
      });
    }

    function at(time) {
      vi.useFakeTimers({ toFake: ['Date'], now: time });
      onTestFinished(() => vi.useRealTimers());
    }

    test('a job waits, runs, and comes back as it was when its database, report and pictures are gone', async () => {
      const logo = band({ kind: 'image', source: 'logo.svg', width: 20, height: 5 });
      const work = await office(fromTable({ pageHeader: [{ kind: 'include', file: 'head.report.json' }] }));
      work.write('head.report.json', report({ body: [logo] }));
      work.write('logo.svg', '<svg viewBox="0 0 20 5"><text y="4" font-size="4">Logo</text></svg>');
      const id = await work.submit('-o', 'direct.pdf');
      expect(JSON.parse(await work.say('jobs', '--json'))).toMatchObject([{ id: Number(id), state: 'waiting' }]);
      expect(await work.refuses('jobs', 'export', id, '-o', 'a.pdf')).toContain('is waiting');
      await work.drain();
      for (const name of ['data.db', 'a.report.json', 'head.report.json', 'logo.svg']) rmSync(work.path(name));

      await work.say('jobs', 'export', id, '-o', 'a.pdf');
      expect(readFileSync(work.path('a.pdf')).equals(readFileSync(work.path('direct.pdf')))).toBe(true);
      expect(await work.say('jobs', 'export', id, '-o', '-', '--format', 'csv')).toMatch(
        /^To Alder\r\n1\r\n[^]*Total 6/,
      );
      await work.say('run', `job:${id}`, '--burst', 'byName', '-o', '{name}.pdf');
      expect(work.pages('Birch.pdf')).toEqual([['Logo', 'To Birch', '2', 'Total 2', 'Page 1 of 1']]);
    });

    test('a job that fails says why, stops no other, and can be retried', async () => {
      const work = await office();
      const failing = await work.submit('--connection', 'db=later.db');
      await work.submit();
      await work.drain();
      expect(await work.states()).toEqual(['done', 'failed']);
      expect(await work.say('jobs', 'show', failing)).toContain('later.db');
      work.write('later.db', readFileSync(work.path('data.db')));
      await work.say('jobs', 'retry', failing);
      await work.drain();
      expect(await work.states()).toEqual(['done', 'done']);
    });

    test('cancel stops a query that hangs', async () => {
      const work = await office(ENDLESS);
      const id = await work.submit();
      const { ended } = work.worker('--drain');
      await expect.poll(work.states).toEqual(['running']);
      await work.say('jobs', 'cancel', id);
      expect(await ended).toEqual([0, null]);
      expect(await work.states()).toEqual(['cancelled']);
    });

    test('the same request is reused only within its tolerance', async () => {
      const work = await office();
      const first = await work.submit();
      expect(await work.submit('--reuse', '10')).toBe(first);
      expect(await work.submit('--reuse', '10', '--locale', 'de')).not.toBe(first);
      await work.store.sql('update job set created = created - 660000');
      expect(await work.submit('--reuse', '10')).not.toBe(first);
    });

    test('old jobs go by size and by age, and pinned ones stay', async () => {
      const work = await office();
      for (let count = 0; count < 3; count++) await work.submit();
      await work.drain();
      await work.say('jobs', 'pin', '1');
      const ids = async () => (await pruneJobs(work.store), (await listJobs(work.store)).map(({ id }) => id));
      expect(await ids()).toEqual([3, 2, 1]);
      await setRetention(work.store, { days: 30, megabytes: 0.001 });
      expect(await ids()).toEqual([3, 1]);
      at(Date.now() + 31 * 86_400_000);
      expect(await ids()).toEqual([1]);
      expect(await work.store.sql('select distinct job from chunk')).toEqual([{ job: 1 }]);
    });

    test('a worker that falls silent loses its job, and a job that kills its workers fails', async () => {
      const work = await office();
      await work.submit();
      for (const state of ['waiting', 'waiting', 'failed']) {
        const claim = await claimJob(work.store);
        await recoverJobs(work.store);
        expect(await work.states()).toEqual(['running']);
        at(Date.now() + LEASE_MS + 1);
        await recoverJobs(work.store);
        await expect(finishJob(work.store, claim)).rejects.toThrow(Lost);
        expect(await work.states()).toEqual([state]);
      }
    });

    test('a retry waits for its time', async () => {
      const work = await office();
      await work.submit('--retries', '1', '--connection', 'db=missing.db');
      await work.drain();
      expect(await work.states()).toEqual(['waiting']);
      expect(await claimJob(work.store)).toBeUndefined();
      expect(await work.say('jobs', 'show', '1')).toContain('tried again in 1 min');
    });

    test('no mail goes twice, though its worker is killed while one is on its way', async () => {
      const work = await office();
      const post = await mailServer(work, {
        onMessage: async ({ subject }) => void (subject === 'Birch' && (await worker.kill())),
      });
      const id = await work.submit('--burst', 'byName', '--to', '{email}', '--subject', '{name}');
      const worker = work.worker('--smtp', post.url());
      await worker.ended;
      await work.drain('--smtp', post.url());
      expect(await work.say('jobs')).toMatch(/failed.*birch@example.org may have arrived/);
      await work.say('jobs', 'retry', id);
      await work.drain('--smtp', post.url());
      expect(post.messages.map(({ subject }) => subject)).toEqual(['Alder', 'Birch', 'Cedar']);
      expect(post.pagesOf(post.messages[2])).toEqual([['To Cedar', '3', 'Total 3', 'Page 1 of 1']]);
    });

    test("a job's mail follows its settings, and the job names who did not get it", async () => {
      const work = await office();
      const post = await mailServer(work);
      await work.submit('--to', 'ann@example.org, nobody@example.org', '--pages', '2');
      await work.drain('--smtp', post.url());
      expect(post.pagesOf(post.messages[0])).toEqual([['To Birch', '2', 'Page 2 of 3']]);
      expect(await work.say('jobs')).toMatch(/failed.*did not reach all.*refused nobody@example.org/);
    });

    test('a burst has the pictures that only a page shows', async () => {
      const work = await office(
        fromTable({ section: { overlay: [band({ kind: 'image', source: 'mark.svg', width: 20, height: 5 })] } }),
      );
      work.write('mark.svg', '<svg viewBox="0 0 20 5"><text y="4" font-size="4">Draft</text></svg>');
      await work.submit('--burst', 'byName', '-o', 'out/{name}.pdf');
      await work.drain();
      expect(work.pages('out/Birch.pdf').flat().join()).toContain('Draft');
    });

    test('a matrix counts as rows, and its CSV can be exported with tabs', async () => {
      const matrix = { kind: 'matrix', dataset: 'rows', rows: [{ by: 'name' }], cells: [{ value: 'count()' }] };
      const work = await office(
        report({ queries: { rows: 'select * from t' }, body: [list({ filter: 'false' }), matrix] }),
      );
      const id = await work.submit('--skip-empty', '-o', 'a.csv');
      await work.drain();
      await work.say('jobs', 'export', id, '-o', 'a.tsv');
      expect(work.read('a.csv')).toContain('Alder,1');
      expect(work.read('a.tsv')).toContain('Alder\t1');
    });

    test('a job prints', async () => {
      const work = await office();
      const cups = await printServer(work);
      await work.submit('--printer', 'Office');
      await work.drain();
      await expect.poll(() => cups.jobs.length).toBe(1);
      expect(cups.pagesOf(cups.jobs[0])).toHaveLength(3);
    });

    test('each of 2,000 documents is made once by three workers, one of which is killed', async () => {
      const queries = { rows: counting(2000), lines: 'select :n * 3 as amount' };
      const detail = [list({ dataset: 'lines', detail: line('{n} owes {amount}') })];
      const work = await office(report({ queries, body: [list({ groups: [{ name: 'each', by: 'n' }], detail })] }));
      const id = await work.submit('--burst', 'each', '--format', 'csv');
      const workers = [1, 2, 3].map(() => work.worker('--drain', '--concurrency', '1'));
      // It is killed under the store's lock, so it cannot finish its part between being seen and being killed.
      await expect
        .poll(
          async () => {
            const [part] = await work.store.sql(
              "select id, pid from job where parent is not null and state = 'running' and made is null",
            );
            if (!part) return false;
            const stillHolds = await work.store.atomically(async ({ sql }) => {
              const held = await sql('select id from job where id = ? and pid = ? and made is null', part.id, part.pid);
              if (held.length) await workers.find(({ pid }) => pid === part.pid).kill();
              return held.length > 0;
            });
            return stillHolds;
          },
          { interval: 5, timeout: 100_000 },
        )
        .toBe(true);
      await Promise.all(workers.map(({ ended }) => ended));

      expect(await listJobs(work.store)).toMatchObject([{ state: 'done', progress: { documents: 2000 } }]);
      expect(await work.say('jobs', 'show', id)).toContain('A worker ended in the middle');
      await work.say('jobs', 'export', id, '-o', 'out');
      expect(work.files('out')).toHaveLength(2000);
      for (let n = 1; n <= 2000; n++) expect(work.read(`out/a-${n}.csv`)).toBe(`${n} owes ${n * 3}\r\n`);
    });

    test('two processes start an occurrence once, with the parameters of its own time', async () => {
      const parameters = [{ name: 'month', type: 'date' }];
      const work = await office(report({ parameters, body: line('For {:month}') }));
      const formula = "month=startOf(dateAdd(today(), -1, 'month'), 'month')";
      await work.say(
        'schedule',
        'add',
        'close',
        'a.report.json',
        '--when',
        'first day of the month at 00:30',
        '--zone',
        'Pacific/Auckland',
        '--missed',
        'all',
        '--formula',
        formula,
        '-o',
        'out/{:month}.csv',
      );
      await work.store.sql('update schedule set due = ?', Date.parse('2026-01-31T11:30Z'));
      const stores = [work.store, await work.open()];
      await Promise.all(stores.map((store) => startDueSchedules(store, Date.parse('2026-03-15'))));
      expect(JSON.parse(await work.say('schedule', '--json'))).toMatchObject([
        { name: 'close', next: '2026-03-31T11:30:00.000Z' },
      ]);
      await work.say('schedule', 'pause', 'close');
      await work.drain();
      expect(await work.states()).toEqual(['done', 'done']);
      expect(work.files('out').map((name) => work.read(`out/${name}`))).toEqual([
        'For 2026-01-01\r\n',
        'For 2026-02-01\r\n',
      ]);
    });

    test('a job with no rows can be skipped, though its letterhead has one', async () => {
      const queries = { rows: 'select * from t where amount > 5', firm: "select 'Ours' as firmName" };
      const work = await office(fromTable({ queries, pageHeader: line('{firm.firmName}') }));
      await work.submit('--skip-empty', '-o', 'none.pdf');
      await work.drain();
      work.sql('update t set amount = 9');
      await work.submit('--skip-empty', '-o', 'some.pdf');
      await work.drain();
      expect([await work.states(), work.has('none.pdf'), work.has('some.pdf')]).toEqual([
        ['done', 'done'],
        false,
        true,
      ]);
    });

    test("a database's password never enters a job", async () => {
      const work = await office();
      const said = await work.refuses(
        'submit',
        'a.report.json',
        '--connection',
        'db=postgres://clerk:s3cret@127.0.0.1:1/shop',
      );
      expect(said).toMatch(/BANDWRIGHT_\w+_DB/);
      expect(said).not.toContain('s3cret');
      expect(await work.states()).toEqual([]);
    });
  },
);

test('a store is migrated whole or not at all, and a newer one is refused', async () => {
  const work = new Workspace();
  await work.ok('submit', work.write('a.report.json', statements()));
  const store = await openEmbedded(work.path('.home/jobs.db'));
  const adding = (...more) =>
    migrate(store, SQLITE_TYPES, [...MIGRATIONS, () => ["alter table job add colour text default 'red'", ...more]]);
  await expect(adding('not sql')).rejects.toThrow(/syntax/);
  await work.ok('jobs');
  await adding();
  expect(await store.sql('select title, colour from job')).toEqual([{ title: 'Statements', colour: 'red' }]);
  await store.close();
  expect(await work.refusal('jobs')).toContain('newer Bandwright');
});
