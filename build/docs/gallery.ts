import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { parseReport } from '../../shared/model/read.ts';
import { REPORT_EXTENSION } from '../../shared/model/report.ts';
import { ROOT } from '../vite.ts';

export const exampleFile = (name: string): string => path.join(ROOT, 'examples', name + REPORT_EXTENSION);

export const EXAMPLE_NAMES = readdirSync(path.join(ROOT, 'examples'))
  .filter((file) => file.endsWith(REPORT_EXTENSION))
  .map((file) => path.basename(file, REPORT_EXTENSION))
  .sort();

export function galleryPage(): string {
  const entries = EXAMPLE_NAMES.map((name) => {
    const { title, description } = parseReport(readFileSync(exampleFile(name), 'utf8'));
    const file = name + REPORT_EXTENSION;
    return `## ${title}\n\n${description} [${file}](../examples/${file})\n\n![The first page](gallery/${name}.png)\n`;
  });
  const introduction =
    'The first page of each example. All are on the home tab of the studio, and run on the books of a made-up company.';
  return [`# Gallery\n\n${introduction}\n`, ...entries].join('\n');
}
