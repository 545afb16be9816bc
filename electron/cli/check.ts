import { Fault } from '../../shared/fault.ts';
import { checkReport } from '../run/check.ts';
import { sessionOptions, type AccessFlags } from './options.ts';
import { print, showError } from './terminal.ts';

export async function check(files: readonly string[], flags: AccessFlags): Promise<void> {
  for (const file of files) {
    try {
      await checkReport(sessionOptions(file, flags));
      print(`${file}: ok`);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      error.problems.forEach(showError);
    }
  }
}
