import { existsSync } from 'node:fs';
import path from 'node:path';
import { readMetabase, writeMetabase } from '../../shared/data/metabase.ts';
import { fault, mapFault } from '../../shared/fault.ts';
import { parseXml } from '../../shared/xml/document.ts';
import { wholeText } from '../data/files/encoding.ts';
import { isServerUrl, parseAddress } from '../data/servers/address.ts';
import { isSqliteFile } from '../data/sqlite.ts';
import { updateStandIn } from '../data/stand-in.ts';
import { saveFile } from '../files/output.ts';
import { Session } from '../run/session.ts';
import { connectionTo } from './connections.ts';
import { UsageError } from './options.ts';
import { print, showWarning } from './terminal.ts';

interface Flags {
  readonly output?: string;
  readonly variable?: readonly (readonly [string, string])[];
}

export async function schema(source: string, { output, variable = [] }: Flags): Promise<void> {
  if (existsSync(source) && !isSqliteFile(source)) {
    if (!output) throw new UsageError('Name the stand-in with -o FILE.db.');
    try {
      const tables = readMetabase(
        parseXml(await wholeText(source, showWarning)),
        Object.fromEntries(variable),
        showWarning,
      );
      return updateStandIn(output, tables).forEach(print);
    } catch (error) {
      throw mapFault(error, (problem) =>
        problem.place?.line ? { ...problem, place: { ...problem.place, file: source } } : problem,
      );
    }
  }
  if (output && isSqliteFile(output))
    throw fault(`${output} is a database, which a schema would replace.`, 'Name an .xml file.');
  const { name, options } = connectionTo(source);
  const tables = await Session.with(options, async ({ connections, origin }) =>
    (await connections.named(name, origin)).tables(),
  );
  const text = writeMetabase(
    isServerUrl(source) ? parseAddress(source).database.replace(/.*=.*/, 'odbc') : path.parse(source).name,
    tables,
  );
  if (output) saveFile(output, `${text}\n`);
  else print(text);
}
