import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../vite.ts';
import { EXAMPLE_NAMES, exampleFile } from './gallery.ts';
import { referencePages } from './reference.ts';

const inDocs = (name: string): string => path.join(ROOT, 'docs', name);

for (const [name, text] of Object.entries(referencePages())) writeFileSync(inDocs(name), text);

if (process.argv.includes('--pictures')) {
  mkdirSync(inDocs('gallery'), { recursive: true });
  for (const name of EXAMPLE_NAMES) {
    const args = ['run', exampleFile(name), '--pages', '1', '--dpi', '60', '-o', inDocs(`gallery/${name}.png`)];
    execFileSync(process.execPath, [path.join(ROOT, 'dist/node/cli.js'), ...args], { stdio: 'inherit' });
  }
}
