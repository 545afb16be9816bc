import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const standIn = fileURLToPath(new URL('./test/support/electron/stand-in.ts', import.meta.url));

// Limits are generous: they catch a hang, and never measure speed.
const project = (name: string, timeout: number): object => ({
  resolve: { alias: { electron: standIn } },
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout: timeout,
    hookTimeout: timeout,
    expect: { poll: { timeout: 30_000 } },
    setupFiles: ['test/support/setup.ts'],
  },
});

export default defineConfig({
  test: { maxWorkers: 2, projects: [project('unit', 60_000), project('output', 120_000), project('e2e', 180_000)] },
});
