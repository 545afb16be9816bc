import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Fault, fault, type Problem } from '../../shared/fault.ts';
import { withScratch } from '../files/scratch.ts';
import { cupsSpooler } from './cups.ts';
import { ERRAND_FLAG, type Errand } from './errand.ts';
import { OFFERS_ALL, type Spooler } from './spooler.ts';
import { findElectron, runDesktop } from '../files/desktop.ts';

function send<T>(errand: Errand): Promise<T> {
  return withScratch(async (folder) => {
    const found = findElectron();
    if ('reason' in found)
      throw fault(
        `On Windows, printing needs the desktop app, but ${found.reason}.`,
        'Install the app, or save the PDF and print that.',
      );
    const file = path.join(folder, 'errand');
    writeFileSync(file, JSON.stringify(errand));
    await runDesktop(found.program, [ERRAND_FLAG + file]);
    const answer = JSON.parse(readFileSync(file, 'utf8')) as { value?: T; problems?: [Problem] };
    if (answer.value) return answer.value;
    throw answer.problems
      ? new Fault(...answer.problems)
      : fault('The desktop app ended without printing.', 'Start it once by itself, to see why.');
  });
}

const throughDesktop: Spooler = {
  printers: () => send({ name: 'printers', args: [] }),
  options: async () => OFFERS_ALL,
  submit: (...args) => send({ name: 'submit', args }),
};

export const spooler: Spooler = process.platform === 'win32' ? throughDesktop : cupsSpooler;
