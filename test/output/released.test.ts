// The files in test/released never change. A new format gets a folder of its own beside them.
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseReport } from '../../shared/model/read.ts';
import { startHost } from '../support/browser.ts';
import { commandLines, functionLines, reportLines } from '../support/surface.ts';
import { ROOT, example } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const RELEASED = path.join(ROOT, 'test/released');

describe.for(readdirSync(RELEASED))('what was released as %s', (version) => {
  const read = (name) => readFileSync(path.join(RELEASED, version, name));

  function unpacked(name) {
    const work = new Workspace();
    for (const [file, bytes] of Object.entries(unzipSync(read(name)))) work.write(file, bytes);
    return work;
  }

  test.for([
    ['commands.txt', commandLines],
    ['report-keys.txt', reportLines],
    ['functions.txt', functionLines],
    ['exports.txt', async () => Object.keys(await import(path.join(ROOT, 'dist/node/library.js')))],
  ])('still has each line of %s', async ([name, linesOf]) => {
    const today = new Set(await linesOf());
    expect(
      read(name)
        .toString()
        .trim()
        .split('\n')
        .filter((line) => !today.has(line)),
    ).toEqual([]);
  });

  test('opens its report files', async () => {
    const work = unpacked('reports.zip');
    const files = work.files().filter((name) => name.endsWith('.report.json'));
    expect(files.length).toBeGreaterThan(10);
    for (const file of files)
      expect(parseReport(work.read(file))).toMatchObject({ title: JSON.parse(work.read(file)).title });
    work.write('company.db', readFileSync(example('company.db')));
    await work.ok('check', ...files);
  });

  test('makes documents from its job history, with a value of each type', async () => {
    const work = unpacked('home.zip');
    const json = async (command) => JSON.parse((await work.ok(command, '--json')).stdout);
    expect(await json('jobs')).toMatchObject([
      { id: 2, state: 'failed' },
      { id: 1, state: 'done', title: 'Kept' },
    ]);
    expect(await json('schedule')).toMatchObject([{ name: 'yearly' }]);
    await work.ok('jobs', 'export', '1', '-o', 'a.pdf');
    expect(readFileSync(work.path('a.pdf')).equals(readFileSync(work.path('expected.pdf')))).toBe(true);
    await work.ok('jobs', 'export', '1', '-o', 'a.csv');
    expect(work.read('a.csv')).toBe(work.read('expected.csv'));
  });

  test('opens its settings, connections, accounts, drafts and outbox', async () => {
    const { url, stop } = await startHost(unpacked('home.zip'));
    onTestFinished(() => stop());
    const call = async (name) => {
      const request = { method: 'POST', headers: { Origin: new URL(url).origin }, body: '{}' };
      return (await (await fetch(`${url}call/${name}`, request)).json()).value;
    };
    expect((await call('jobs.settings')).settings).toMatchObject({ concurrency: 3 });
    expect((await call('servers.list')).saved).toMatchObject([{ name: 'shop' }]);
    expect((await call('mail.accounts')).accounts).toMatchObject([{ name: 'Office', port: 2525 }]);
    expect((await call('studio.start')).drafts).toMatchObject([{ report: { title: 'Unsaved' } }]);
    expect(await call('outbox.unsent')).toBe(1);
  });
});
