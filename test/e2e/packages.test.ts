import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { button, shownText } from '../support/browser.ts';
import { band, report } from '../support/build.ts';
import { STUDIO_TOOLS, useStudio } from '../support/studio.ts';
import { ROOT, lacks, tool } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const run = promisify(execFile);
const filesIn = (folder) => readdirSync(folder, { recursive: true });

/** Reaches each package that is loaded at run time, and each file that a bundle looks for beside itself. */
async function tryOut(folder, open) {
  const work = new Workspace("create table t (word); insert into t values ('Packed')");
  work.program = path.join(folder, manifest.bin.bandwright);
  for (const name of ['pictures/samples/a.gif', 'pictures/samples/a.webp', 'samples/people.xls'])
    cpSync(path.join(ROOT, 'test', name), work.path(path.basename(name)));
  const elements = [
    { kind: 'text', text: '{f()}', font: 'Times New Roman' },
    { kind: 'text', text: 'b', font: 'Courier New', bold: true },
    { kind: 'barcode', symbology: 'qrcode', text: 'a' },
    ...['a.gif', 'a.webp'].map((source) => ({ kind: 'image', source })),
  ].map((element) => ({ ...element, width: 20, height: 20 }));
  const definition = report({ body: [band(elements)], functions: [{ name: 'f', script: 'return 1' }] });
  await work.run(definition, '--pdfa', '2b');
  expect(work.warnings).toBe('');
  await work.ok('run', 'test.report.json', '-o', 'a.png');
  await work.ok('data', 'people.xls');
  await work.ok('run', path.join(folder, 'examples/invoice.report.json'), '-o', 'a.xlsx');
  await work.ok('new', 'data.db', '-o', 'a.report.json');
  const { page } = await open(work, { args: ['a.report.json'] });
  await button(page, 'Preview').click();
  await shownText(page, 'Packed');
  const loading = ['pg', 'mysql2', 'tedious', 'nodemailer'].map((name) => `await import('${name}');`).join('');
  await run(process.execPath, ['--input-type=module', '-e', loading], { cwd: folder });
}

describe.skipIf(process.platform !== 'linux' || lacks(...STUDIO_TOOLS, 'npm', 'tar'))(
  'from a folder of its own',
  () => {
    const open = useStudio();

    test('the desktop package runs reports and the studio', async () => {
      const work = new Workspace();
      // Given a folder in place of Electron, the builder downloads nothing. It checks its configuration first.
      work.write('electron/electron', '');
      const settings = [`-c.electronDist=${work.path('electron')}`, `-c.directories.output=${work.path('release')}`];
      await run('npm', ['run', 'package', '--ignore-scripts', '--', '--linux', '--dir', ...settings], {
        cwd: ROOT,
        env: { ...process.env, NO_UPDATE_NOTIFIER: '1', npm_config_update_notifier: 'false' },
      });
      const app = work.path(
        `release/${work.files('release').find((name) => name.endsWith('-unpacked'))}/resources/app`,
      );
      expect(readdirSync(app).sort()).toEqual(['LICENSE', 'dist', 'examples', 'node_modules', 'package.json']);
      expect(existsSync(path.join(app, manifest.main))).toBe(true);
      const unwanted = ['better-sqlite3-node20', 'electron', 'node', 'vite', 'vitest', 'typescript', 'react', 'pdfkit'];
      expect(unwanted.filter((name) => existsSync(path.join(app, 'node_modules', name)))).toEqual([]);
      expect(filesIn(app).filter((file) => file.endsWith('.map'))).toEqual([]);
      await tryOut(app, open);
    });

    test('the tarball runs reports and the studio, and imports with its types', async () => {
      const work = new Workspace();
      // A copy without scripts, since packing would otherwise build again under the other tests.
      const isWanted = (file) => !/^(node_modules|\.git|release)$/.test(path.relative(ROOT, file));
      cpSync(ROOT, work.path('source'), { recursive: true, filter: isWanted });
      work.write('source/package.json', { ...manifest, scripts: {} });
      await run('npm', ['pack', '--offline', '--no-update-notifier', './source'], { cwd: work.folder });
      const installed = work.path('node_modules/bandwright');
      mkdirSync(installed, { recursive: true });
      tool('tar', 'xzf', work.path(`bandwright-${manifest.version}.tgz`), '-C', installed, '--strip-components=1');
      expect(readdirSync(installed).sort()).toEqual([
        'LICENSE',
        'README.md',
        'dist',
        'docs',
        'examples',
        'package.json',
      ]);
      // It gets the packages that it declares and no others, without asking a registry.
      for (const name of Object.keys(manifest.dependencies)) {
        mkdirSync(path.dirname(work.path(`node_modules/${name}`)), { recursive: true });
        symlinkSync(path.join(ROOT, 'node_modules', name), work.path(`node_modules/${name}`));
      }
      await tryOut(installed, open);

      writeFileSync(
        work.path('program.mts'),
        `import { renderToFile } from 'bandwright';
       await renderToFile('node_modules/bandwright/examples/sales.report.json', 'sales.pdf');`,
      );
      const typeCheck = [
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        '--typeRoots',
        path.join(ROOT, 'node_modules/@types'),
        '--types',
        'node',
      ];
      await run(path.join(ROOT, 'node_modules/.bin/tsc'), [...typeCheck, 'program.mts'], { cwd: work.folder });
      await run(process.execPath, ['program.mts'], { cwd: work.folder, env: work.env });
      expect(readFileSync(work.path('sales.pdf'), 'latin1')).toMatch(/^%PDF/);
    });
  },
);
