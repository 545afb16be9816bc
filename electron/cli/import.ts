import { existsSync } from 'node:fs';
import path from 'node:path';
import { fault } from '../../shared/fault.ts';
import { describeLoss } from '../../shared/import/account.ts';
import { describeImport } from '../../shared/import/import.ts';
import { writeReport } from '../../shared/model/write.ts';
import { realPath } from '../files/access.ts';
import { saveFile } from '../files/output.ts';
import { relocated } from '../files/relocate.ts';
import { importFile } from '../import/import-file.ts';
import { print } from './terminal.ts';

interface Flags {
  readonly output: string;
  readonly name?: string;
  readonly force?: boolean;
  readonly allowRead?: readonly string[];
}

export async function importReport(source: string, { output, name, force, allowRead: read }: Flags): Promise<void> {
  if (existsSync(output) && (!force || realPath(path.resolve(output)) === realPath(path.resolve(source))))
    throw fault(
      `${output} exists.`,
      force ? 'Name another file: this is the definition itself.' : 'Name another file, or add --force to replace it.',
    );
  const imported = await importFile({ source, name, allow: { read } });
  saveFile(output, writeReport(relocated(imported.report, undefined, path.dirname(path.resolve(output))).report));
  print(describeImport(imported));
  for (const loss of imported.losses)
    print(
      `  ${describeLoss(loss)
        .replace(/\s+/g, ' ')
        .replace(/^(.{200}).+/, '$1…')}`,
    );
}
