import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PACKAGE_ROOT } from './locations.ts';

const DOWNLOAD_WAIT_MS = 300_000;

/** Electron's program, or why there is none. Its package fetches the program when it is first asked for it. */
export function findElectron(): { readonly program: string } | { readonly reason: string } {
  if (process.versions.electron) return { program: process.execPath };
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { reason: 'there is no display' };
  let entry: string;
  try {
    entry = createRequire(import.meta.url).resolve('electron');
  } catch {
    return { reason: 'its package is not installed' };
  }
  const { stdout } = spawnSync(process.execPath, ['-p', 'require(process.argv[1])', entry], {
    encoding: 'utf8',
    timeout: DOWNLOAD_WAIT_MS,
  });
  const program = stdout?.trim().split('\n').at(-1) ?? '';
  return path.isAbsolute(program) && existsSync(program)
    ? { program }
    : { reason: 'its program could not be downloaded' };
}

/** Runs the desktop app to its end, and gives its exit code. */
export function runDesktop(program: string, args: readonly string[]): Promise<number> {
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env;
  const child = spawn(program, [PACKAGE_ROOT, ...args], { stdio: 'inherit', env });
  return new Promise((resolve) => child.on('exit', (code) => resolve(code ?? 1)).on('error', () => resolve(1)));
}
