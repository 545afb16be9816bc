import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, watch } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { button, pickFile, shownText } from '../support/browser.ts';
import { line, list, report } from '../support/build.ts';
import { STUDIO_TOOLS, useStudio } from '../support/studio.ts';
import { CLI, lacks, tool } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

/** Counts to the parameter, which by default takes for ever. */
function counter() {
  const work = new Workspace('create table t (a)');
  const rows = 'with recursive c(n) as (select 1 union all select n + 1 from c where n < :most) select n from c';
  const parameters = [{ name: 'most', type: 'number', default: 1e12 }];
  work.write(
    'a.report.json',
    report({ page: {}, parameters, queries: { rows }, body: [list({ detail: line('Row {n}') })] }),
  );
  work.write('out.pdf', 'old');
  return work;
}

const FILES = ['a.report.json', 'data.db', 'out.pdf'];

describe('the command', () => {
  test.for(['SIGINT', 'SIGTERM', 'SIGKILL'])('leaves the old file whole at %s', async (signal) => {
    const work = counter();
    const child = work.spawn('run', 'a.report.json', '-o', 'out.pdf');
    await expect.poll(() => work.files().length).toBe(4);
    child.kill(signal);
    await once(child, 'exit');
    expect(work.read('out.pdf')).toBe('old');
    if (signal !== 'SIGKILL') expect(work.files()).toEqual(FILES);
  });

  test.for(['pdf', 'csv', 'xlsx'])('stops when the reader of its %s goes away', async (format) => {
    const child = counter().spawn('run', 'a.report.json', '-o', '-', '--format', format);
    child.stdout.once('data', () => child.stdout.destroy());
    const [said] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect([child.exitCode, said]).toEqual([1, expect.stringContaining('the program that was reading has stopped')]);
  });

  test.skipIf(lacks('prlimit')).for(['pdf', 'csv', 'xlsx', 'docx'])(
    'leaves the old file whole when room for its %s runs out',
    async (format) => {
      const work = counter();
      const args = [
        '--fsize=200000',
        process.execPath,
        CLI,
        'run',
        'a.report.json',
        '-o',
        'out.pdf',
        '--format',
        format,
      ];
      const said = await new Promise((resolve) =>
        execFile('prlimit', args, { cwd: work.folder, env: work.env }, (_error, _stdout, stderr) => resolve(stderr)),
      );
      expect(said).toMatch(/^error: Cannot write .*disk/);
      expect([work.read('out.pdf'), work.files()]).toEqual(['old', FILES]);
    },
  );
});

const childrenOf = (pid) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);

describe.skipIf(!existsSync('/proc') || lacks(...STUDIO_TOOLS, 'prlimit'))('the studio', () => {
  const open = useStudio();

  async function start(work) {
    const studio = await open(work, { args: ['a.report.json'] });
    await button(studio.page, 'Preview').click();
    await studio.page.getByRole('region', { name: 'First pages' }).getByText('Row 1', { exact: true }).waitFor();
    return studio;
  }

  async function runShort(page) {
    await page.getByRole('textbox', { name: 'Most' }).fill('3');
    await button(page, 'Run').click();
    await shownText(page, 'Row 3');
  }

  test('shows the first pages of a long run, and can cancel it', async () => {
    const { page } = await start(counter());
    await button(page, 'Cancel').click();
    await runShort(page);
  });

  test('leaves no file behind when an export is cancelled', async () => {
    const work = counter();
    const definition = JSON.parse(work.read('a.report.json'));
    definition.parameters[0].default = 100_000;
    work.write('a.report.json', definition);
    const { page, pid } = await open(work, { args: ['a.report.json'] });
    await button(page, 'Preview').click();
    await shownText(page, 'Row 1');
    await button(page, 'Export').click();
    await page.getByLabel('Format').selectOption('docx');
    await button(page, 'Save…').click();
    // The export is held as soon as it has begun, so that it cannot end before Cancel.
    const watcher = watch(work.folder, () => {
      watcher.close();
      for (const child of childrenOf(pid)) process.kill(child, 'SIGSTOP');
    });
    await pickFile(page, work.path('out.docx'));
    await expect.poll(() => work.files().length).toBe(FILES.length + 1);
    await button(page, 'Cancel').click();
    await expect.poll(() => work.files()).toEqual(FILES);
    for (const child of childrenOf(pid)) process.kill(child, 'SIGCONT');
  });

  test('goes on after its run process has crashed', async () => {
    const { page, pid } = await start(counter());
    for (const child of childrenOf(pid)) process.kill(child, 'SIGKILL');
    await page.getByRole('alert').getByText('stopped unexpectedly').waitFor();
    await runShort(page);
  });

  test('goes on after the room for a preview has run out', async () => {
    const { page, pid } = await start(counter());
    for (const child of childrenOf(pid)) tool('prlimit', `--pid=${child}`, '--fsize=200000');
    await page
      .getByRole('alert')
      .getByText(/Cannot write/)
      .waitFor();
    await runShort(page);
  });

  test('scrolls from page to page in a document of more than 10,000', async () => {
    const work = counter();
    const definition = JSON.parse(work.read('a.report.json'));
    definition.parameters[0].default = 10_010;
    definition.sections[0].body[0].detail[0].breakAfter = true;
    work.write('a.report.json', definition);
    const { page } = await open(work, { args: ['a.report.json'] });
    await button(page, 'Preview').click();
    await shownText(page, 'Row 1');
    await page.getByRole('region', { name: 'Pages', exact: true }).hover();
    const number = () => page.locator('.page-box').inputValue().then(Number);
    await expect.poll(() => page.mouse.wheel(0, 600).then(number)).toBeGreaterThan(2);
    await expect.poll(() => page.mouse.wheel(0, -600).then(number)).toBe(1);
  });
});
