import { builtinModules } from 'node:module';
import path from 'node:path';
import react from '@vitejs/plugin-react';
import type { InlineConfig } from 'vite';
import manifest from '../package.json' with { type: 'json' };

export const ROOT = path.resolve(import.meta.dirname, '..');

/** Lists the packages in a bundle, each with its licence. */
const LICENCES = 'LICENSES.md';

/** Run-time dependencies stay outside the bundles; everything else goes in. */
const OUTSIDE = [
  'electron',
  ...builtinModules,
  ...Object.keys(manifest.dependencies),
  ...Object.keys(manifest.optionalDependencies),
];

export function forNode(outDir: string, entries: Record<string, string>, format: 'es' | 'cjs' = 'es'): InlineConfig {
  return {
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: false,
      target: 'node20',
      sourcemap: true,
      license: format === 'es' && { fileName: LICENCES },
      rolldownOptions: {
        input: entries,
        external: (id) => id.startsWith('node:') || OUTSIDE.some((name) => id === name || id.startsWith(`${name}/`)),
        output: {
          format,
          entryFileNames: format === 'es' ? '[name].js' : '[name].cjs',
          chunkFileNames: 'chunks/[name]-[hash].js',
        },
      },
    },
  };
}

export function forWindows(): InlineConfig {
  return {
    configFile: false,
    root: path.join(ROOT, 'renderer'),
    base: './',
    logLevel: 'warn',
    plugins: [react()],
    build: {
      outDir: path.join(ROOT, 'dist/renderer'),
      emptyOutDir: false,
      chunkSizeWarningLimit: 2000,
      assetsInlineLimit: 0,
      license: { fileName: LICENCES },
      modulePreload: { polyfill: false },
      rolldownOptions: { input: ['index.html', 'print.html'].map((page) => path.join(ROOT, 'renderer', page)) },
    },
  };
}
