import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { referencePages } from '../../build/docs/reference.ts';
import { LIMITS } from '../../shared/limits.ts';
import { parseReport } from '../../shared/model/read.ts';
import { commandLines } from '../support/surface.ts';
import { OPENCREPORTS } from '../support/definitions.ts';
import { CLI, ROOT } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const read = (name) => readFileSync(path.join(ROOT, name), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(path.join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.for(Object.entries(referencePages()))('%s is what `npm run docs` makes', ([name, text]) => {
  expect(read(`docs/${name}`)).toBe(text);
});

test.for(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = [
    ...read(page)
      .replace(/```[^]*?```|`.*?`/g, '')
      .matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g),
  ].filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    return !existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the sample in the page on the report file is a report', () => {
  expect(parseReport(/```json\n([^]*?)```/.exec(read('docs/report-file.md'))[1]).sections).toHaveLength(1);
});

test('every limit is stated', () => {
  const page = read('docs/trust.md');
  expect(
    Object.keys(LIMITS).filter(
      (key) => !new RegExp(`\`${key}\` .*\\| +${LIMITS[key].toLocaleString('en-US')} `).test(page),
    ),
  ).toEqual([]);
});

test('every command and flag is in the page on the command line', async () => {
  const page = read('docs/command-line.md');
  const words = new Set((await commandLines()).flatMap((line) => line.split(' ')));
  expect([...words].filter((word) => !page.includes(word))).toEqual([]);
});

test.for(PAGES.filter((page) => read(page).includes('```sh')))('the commands in %s run', async (page) => {
  const work = new Workspace();
  cpSync(path.join(ROOT, 'examples'), work.path('examples'), { recursive: true });
  work.write('old.xml', OPENCREPORTS);
  const commands = [...read(page).matchAll(/^```sh\n([^]*?)^```/gm)]
    .flatMap(([, block]) => block.split(/(?<!\\)\n/))
    .filter((command) => /^(npx )?bandwright /.test(command));
  expect(commands).not.toEqual([]);
  for (const command of commands) {
    const script = command.replace(/^(npx )?bandwright/, () => '"$0" "$1"');
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, CLI], {
      cwd: work.folder,
      env: work.env,
      encoding: 'utf8',
    });
    expect(status, `${command}\n${stderr}`).toBe(0);
  }
});
