import { cpSync, existsSync } from 'node:fs';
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
const PACKED_EXAMPLES = path.join(PACKAGE_ROOT, 'examples');
/** An AppImage is mounted at a new place at each start, which a report on the sample database could not follow. */
export const EXAMPLES = process.versions.electron && process.env.APPIMAGE ? inHome('examples') : PACKED_EXAMPLES;

export function placeExamples(): void {
  if (EXAMPLES !== PACKED_EXAMPLES) cpSync(PACKED_EXAMPLES, EXAMPLES, { recursive: true });
}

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
