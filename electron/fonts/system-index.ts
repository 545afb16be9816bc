import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { JsonStore } from '../files/json-store.ts';
import { inHome } from '../files/locations.ts';
import { describeFonts, type FontEntry } from './font-file.ts';

const indexSchema = z.record(z.string(), z.object({ stamp: z.string(), fonts: z.array(z.custom<FontEntry>()) }));

function fontFolders(): string[] {
  const { BANDWRIGHT_FONTS, WINDIR = 'C:\\Windows', LOCALAPPDATA = '' } = process.env;
  if (BANDWRIGHT_FONTS !== undefined) return BANDWRIGHT_FONTS.split(path.delimiter).filter(Boolean);
  if (process.platform === 'win32')
    return [path.join(WINDIR, 'Fonts'), path.join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts')];
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', path.join(homedir(), 'Library', 'Fonts')];
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    path.join(homedir(), '.local', 'share', 'fonts'),
    path.join(homedir(), '.fonts'),
  ];
}

/** One unreadable folder or font must not cost the user all the others. */
function orNone<T>(step: () => T[]): T[] {
  try {
    return step();
  } catch {
    return [];
  }
}

function buildIndex(): FontEntry[] {
  const store = new JsonStore(inHome('cache', 'fonts-1.json'), indexSchema);
  const known = store.read();
  const files = fontFolders().flatMap((folder) =>
    orNone(() => readdirSync(folder, { recursive: true, encoding: 'utf8' })).map((name) => path.join(folder, name)),
  );
  const entries = files
    .filter((file) => /\.(ttf|otf|ttc|otc)$/i.test(file))
    .sort()
    .flatMap((file) =>
      orNone(() => {
        const { size, mtimeMs } = statSync(file);
        const stamp = `${size}:${mtimeMs}`;
        return [
          [
            file,
            known[file]?.stamp === stamp ? known[file] : { stamp, fonts: orNone(() => describeFonts(file)) },
          ] as const,
        ];
      }),
    );
  const isChanged =
    entries.length !== Object.keys(known).length || entries.some(([file, entry]) => entry !== known[file]);
  // Without a home to write to, the index is merely built again next time.
  if (isChanged) orNone(() => [store.update(() => Object.fromEntries(entries))]);
  return entries.flatMap(([, { fonts }]) => fonts);
}

let index: FontEntry[] | undefined;

/** The fonts of this machine. Only a report that needs one of them pays for the look. */
export function systemFonts(): readonly FontEntry[] {
  return (index ??= buildIndex());
}
