import { readFileSync, writeFileSync } from 'node:fs';
import { problemsOf } from '../../shared/fault.ts';
import type { Errand } from '../print/errand.ts';
import { pageSpooler } from '../print/page-spooler.ts';
import { pagePrinter } from './printing.ts';

/** Does what the command line has asked for in a file, and leaves the answer there. */
export async function runErrand(file: string, documents: Map<string, string>): Promise<void> {
  const spooler = pageSpooler(pagePrinter, (pdf) => (documents.set('errand', pdf), 'errand'));
  const errand = JSON.parse(readFileSync(file, 'utf8')) as Errand;
  const answer = await (errand.name === 'printers' ? spooler.printers() : spooler.submit(...errand.args)).then(
    (value) => ({ value }),
    (error: unknown) => ({ problems: problemsOf(error) }),
  );
  writeFileSync(file, JSON.stringify(answer));
}
