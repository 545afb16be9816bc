import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as fc from 'fast-check';
import { afterAll } from 'vitest';

// No test may see, or touch, the settings of whoever runs it.
const root = mkdtempSync(path.join(tmpdir(), 'bandwright-test-'));
for (const name of Object.keys(process.env)) if (name.startsWith('BANDWRIGHT_')) delete process.env[name];
process.env.TEST_ROOT = root;
// Nor its printers: a test that prints starts a scheduler of its own.
process.env.CUPS_SERVER = path.join(root, 'no-scheduler');
process.env.BANDWRIGHT_HOME = path.join(root, 'home');
afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });
