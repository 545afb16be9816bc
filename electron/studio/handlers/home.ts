import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Listed } from '../../../shared/ipc/shapes.ts';
import { REPORT_EXTENSION } from '../../../shared/model/report.ts';
import { EXAMPLES } from '../../files/locations.ts';
import { readText } from '../../files/read.ts';
import { reportName } from '../../files/report-name.ts';
import type { CallsUnder, Handlers } from '../services.ts';
import { offerFonts } from './design.ts';

/** These open the gallery; the others follow by name. */
const FIRST_EXAMPLES = ['invoice', 'statement', 'sales'];

function listed(file: string): Listed {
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
    return { examples: list([...names].map((name) => path.join(EXAMPLES, name))), recent: list(settings.recent) };
  },
  'home.sample': () => path.join(EXAMPLES, 'company.db'),
  'home.forget': ({ file }, { settings }) => settings.forget(file),
  'home.thumbnail': async ({ file }, services) =>
    offerFonts(await services.workers.inLine('thumbnails', 'thumbnail', services.sessionOptions({ file })), services),
};
