import { chmodSync, cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { writeDeclarations } from './declarations.ts';
import { writeCompany } from './sample/company.ts';
import { ROOT, forNode, forWindows } from './vite.ts';

/** Files that bundled packages look for beside their own code. */
const COMPANIONS = { 'pdfkit/js': 'data/sRGB_IEC61966_2_1.icc', 'unicode-properties': 'data.trie' };

rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
await build(
  forNode('dist/node', {
    cli: 'electron/cli/main.ts',
    worker: 'electron/worker/main.ts',
    'xls-thread': 'electron/data/files/xls-thread.ts',
    library: 'electron/library/index.ts',
  }),
);
await build(forNode('dist/shell', { main: 'electron/shell/main.ts' }));
// A sandboxed preload script cannot be an ES module.
await build(forNode('dist/shell', { preload: 'electron/shell/preload.ts' }, 'cjs'));
await build(forWindows());
for (const [folder, name] of Object.entries(COMPANIONS))
  cpSync(path.join(ROOT, 'node_modules', folder, name), path.join(ROOT, 'dist/node/chunks', name));
cpSync(path.join(ROOT, 'build/icon.png'), path.join(ROOT, 'dist/shell/icon.png'));
writeDeclarations();
chmodSync(path.join(ROOT, 'dist/node/cli.js'), 0o755);
writeCompany(path.join(ROOT, 'examples/company.db'));
