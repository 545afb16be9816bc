import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackage(folder: string): string {
  return existsSync(path.join(folder, 'package.json')) || folder === path.dirname(folder)
    ? folder
    : findPackage(path.dirname(folder));
}

/** Where Bandwright is installed, whether this runs from source or from a bundle. */
export const PACKAGE_ROOT = findPackage(path.dirname(fileURLToPath(import.meta.url)));
export const EXAMPLES = path.join(PACKAGE_ROOT, 'examples');

export function built(...names: string[]): string {
  return path.join(PACKAGE_ROOT, 'dist', ...names);
}

/** Where settings and other data of the user live. */
export function inHome(...names: string[]): string {
  const { BANDWRIGHT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  const base =
    process.platform === 'win32'
      ? APPDATA
      : process.platform === 'darwin'
        ? path.join(homedir(), 'Library', 'Application Support')
        : XDG_CONFIG_HOME;
  return path.resolve(BANDWRIGHT_HOME || path.join(base || path.join(homedir(), '.config'), 'Bandwright'), ...names);
}

/** A path as a report stores it: relative to the report, with forward slashes. */
export function relativeTo(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join('/');
}
