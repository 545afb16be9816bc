import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Listed } from '../../../shared/ipc/shapes.ts';
import { REPORT_EXTENSION } from '../../../shared/model/report.ts';
import { EXAMPLES } from '../../files/locations.ts';
import { readText } from '../../files/read.ts';
import { reportName } from '../../files/report-name.ts';
import { DEFINITION_EXTENSIONS, isDefinition } from '../../import/recognise.ts';
import type { CallsUnder, Handlers } from '../services.ts';

/** These open the gallery; the others follow by name. */
const FIRST_EXAMPLES = ['invoice', 'statement', 'sales'];

function listed(file: string): Listed {
  if (!file.endsWith('.json'))
    return { file, title: path.basename(file), description: "Another tool's definition. Opening it imports it." };
  try {
    const { title, description } = JSON.parse(readText(file)) as Record<string, unknown>;
    return {
      file,
      title: typeof title === 'string' && title ? title : reportName(file),
      description: typeof description === 'string' ? description : undefined,
    };
  } catch {
    // Opening it will say what is wrong.
    return { file, title: reportName(file), description: undefined };
  }
}

const DEEPEST = 4;
const MOST_LISTED = 2000;

const isListed = (file: string): boolean =>
  file.endsWith(REPORT_EXTENSION) ||
  (DEFINITION_EXTENSIONS.includes(path.extname(file).slice(1)) && isDefinition(file));

function reportsIn(folder: string, depth = 0): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (/^\.|^node_modules$/.test(entry.name)) return [];
      return entry.isDirectory() && depth < DEEPEST ? reportsIn(file, depth + 1) : isListed(file) ? file : [];
    });
  } catch {
    // A drive may be away for now.
    return [];
  }
}

const without = (names: readonly string[], name: string): string[] => names.filter((other) => other !== name);

export const homeHandlers: Handlers<CallsUnder<'home'>> = {
  'home.list'(_, { settings, grants }) {
    const names = new Set([
      ...FIRST_EXAMPLES.map((name) => name + REPORT_EXTENSION),
      ...readdirSync(EXAMPLES)
        .filter((name) => name.endsWith(REPORT_EXTENSION))
        .sort(),
    ]);
    const list = (files: string[]): Listed[] =>
      files.filter((file) => existsSync(file)).map((file) => listed(grants.report(file)));
    const { recent, folders, favourites } = settings.general;
    const own = [...new Set([...favourites, ...folders.flatMap((folder) => reportsIn(folder))])].slice(0, MOST_LISTED);
    return {
      examples: list([...names].map((name) => path.join(EXAMPLES, name))),
      recent: list(recent),
      library: list(own),
      folders,
      favourites,
    };
  },
  async 'home.addFolder'(_, { host, settings }) {
    const folder = await host.chooseFile({ purpose: 'folder', title: 'Choose a folder of reports' });
    if (folder) settings.set({ folders: [...without(settings.general.folders, folder), folder] });
  },
  'home.removeFolder': ({ folder }, { settings }) =>
    settings.set({ folders: without(settings.general.folders, folder) }),
  'home.favour': ({ file, isFavourite }, { settings, grants }) =>
    settings.set({
      favourites: [...without(settings.general.favourites, file), ...(isFavourite ? [grants.check(file)] : [])],
    }),
  'home.sample': () => path.join(EXAMPLES, 'company.db'),
  'home.forget': ({ file }, { settings }) => settings.forget(file),
  'home.thumbnail': async ({ file }, services) =>
    services.offerFonts(await services.workers.inLine('thumbnails', 'thumbnail', services.sessionOptions({ file }))),
};
