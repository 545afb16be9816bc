import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { Writable } from 'node:stream';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import * as library from '../../dist/node/library.js';
import { line, list, numbered, report } from '../support/build.ts';
import { CUSTOMERS, statements } from '../support/customers.ts';
import { mailServer } from '../support/mail-server.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { CUPS_TOOLS, printServer } from '../support/print-server.ts';
import { ROOT, lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const counted = report({ datasets: { rows: {} }, body: [list({ detail: line('{n}'), footer: line('{sum(n)}') })] });

/** A program's folder, with Bandwright installed. */
function project() {
  const work = new Workspace();
  mkdirSync(work.path('node_modules'));
  symlinkSync(ROOT, work.path('node_modules/bandwright'));
  for (const name of ['examples', 'node_modules/@types']) symlinkSync(path.join(ROOT, name), work.path(name));
  work.write('package.json', { type: 'module' });
  const run = async (...args) =>
    (await promisify(execFile)(process.execPath, args, { cwd: work.folder, env: work.env })).stdout;
  return Object.assign(work, { node: run });
}

const SAMPLES = [...readFileSync(path.join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```ts\n([^]*?)```/g)].map(
  ([, code]) => code,
);

test.for(SAMPLES.map((code, at) => [at + 1, code]))('sample %i of the manual prints what it says', async ([, code]) => {
  const work = project();
  const said = [...code.matchAll(/\/\/ → (.*)/g)].map(([, output]) => output);
  expect(said).not.toEqual([]);
  expect((await work.node(work.write('sample.ts', code))).trim().split('\n')).toEqual(said);
});

test('the samples pass the type checker, and a wrong option does not', async () => {
  const work = project();
  SAMPLES.forEach((code, at) => work.write(`${at}.ts`, code));
  work.write('wrong.ts', "import { render } from 'bandwright';\n// @ts-expect-error\nrender('a', { format: 'gif' });");
  work.write('tsconfig.json', {
    compilerOptions: { strict: true, noEmit: true, module: 'nodenext', target: 'es2023', types: ['node'] },
    include: ['*.ts'],
  });
  expect(await work.node(path.join(ROOT, 'node_modules/typescript/bin/tsc')).catch(({ stdout }) => stdout)).toBe('');
});

test('hooks are called in order', async () => {
  const events = [];
  await library.render(statements(CUSTOMERS.slice(1, 3)), {
    onStart: () => events.push('start'),
    onGroupStart: ({ key }) => events.push(`(${key}`),
    onRow: ({ row }) => events.push(row.amount),
    onGroupEnd: ({ key }) => events.push(`${key})`),
    onPage: ({ number }) => events.push(`page ${number}`),
    onEnd: ({ rows, pages }) => events.push(`${rows} rows, ${pages} pages`),
  });
  const isPage = (event) => String(event).startsWith('page');
  expect(events.filter((event) => !isPage(event))).toEqual([
    'start',
    '(Alder',
    0.2,
    'Alder)',
    '(Birch',
    5,
    'Birch)',
    '2 rows, 2 pages',
  ]);
  expect(events.filter(isPage)).toEqual(['page 1', 'page 2']);
});

test('a signal stops an endless run, and leaves the old file', async () => {
  const work = new Workspace();
  const stop = new AbortController();
  function* endless() {
    for (let n = 0; ; n++) yield { n };
  }
  const options = { data: { rows: endless() }, signal: stop.signal, onProgress: () => stop.abort() };
  await expect(library.renderToFile(counted, work.path(work.write('a.csv', 'old')), options)).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect([work.files(), work.read('a.csv')]).toEqual([['a.csv'], 'old']);
});

test('a slow stream gets all, and holds the run back', async () => {
  const chunks = [];
  let mostWaiting = 0;
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      mostWaiting = Math.max(mostWaiting, this.writableLength);
      setTimeout(done, 20);
    },
  });
  await library.renderToStream(counted, stream, { format: 'csv', data: { rows: numbered(150_000) } });
  await new Promise((resolve) => stream.end(resolve));
  expect(Buffer.concat(chunks).toString()).toMatch(/150000\r\n11250075000\r\n$/);
  expect(mostWaiting).toBeLessThan(300_000);
});

describe.skipIf(lacks(...PDF_TOOLS, ...CUPS_TOOLS, 'openssl'))('delivery', () => {
  const calling = (work, call) => {
    work.write('a.report.json', statements());
    return work.node(
      work.write('main.js', `import * as b from 'bandwright'; console.log(JSON.stringify(await b.${call}))`),
    );
  };

  test('a program prints', async () => {
    const work = project();
    const server = await printServer(work);
    expect(JSON.parse(await calling(work, "print('a.report.json', { printer: 'Office', duplex: 'long' })"))).toEqual([
      'Office-1',
    ]);
    await expect.poll(() => server.jobs.length).toBe(1);
    expect(server.pagesOf(server.jobs[0])[1]).toEqual(['To Birch', '5', 'Page 2 of 3']);
    expect(server.attributes(1)).toMatch(/two-sided-long-edge/);
  });

  test('a program mails each customer their own rows, in any format', async () => {
    const work = project();
    const server = await mailServer(work);
    const options = { smtp: server.url(), to: '{email}', burst: 'byName', format: 'csv' };
    const { messages } = JSON.parse(await calling(work, `mail('a.report.json', ${JSON.stringify(options)})`));
    expect(messages.map(({ state }) => state)).toEqual(['sent', 'sent', 'sent']);
    const [{ filename, content }] = server.messages[1].attachments;
    expect([path.extname(filename), content.toString()]).toEqual([
      '.csv',
      'To Birch\r\n5\r\nTotal 5\r\nPage 1 of 1\r\n',
    ]);
  });
});
