import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './vite.ts';

/** The library's types are one file that stands alone. Each member of its `Library` is an export. */
export function writeDeclarations(): void {
  const [types, members] = readFileSync(path.join(ROOT, 'electron/library/types.ts'), 'utf8').split(
    'export interface Library {\n',
  ) as [string, string];
  const functions = members.replace(/\}\s*$/, '').replace(/^ {2}(?=\w)/gm, 'export declare function ');
  writeFileSync(path.join(ROOT, 'dist/node/library.d.ts'), types + functions);
}
