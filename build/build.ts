import { chmodSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { ROOT, forNode } from './vite.ts';

rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
await build(forNode('dist/node', { cli: 'electron/cli/main.ts' }));
chmodSync(path.join(ROOT, 'dist/node/cli.js'), 0o755);
