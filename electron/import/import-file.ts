import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { mo } from 'gettext-parser';
import iconv from 'iconv-lite';
import { imageMeta } from 'image-meta';
import type { Table } from '../../shared/data/schema.ts';
import { fault, mapFault } from '../../shared/fault.ts';
import { Shelf } from '../../shared/fill/shelf.ts';
import { canonicalTag } from '../../shared/format/locale.ts';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import type { FileSurroundings } from '../../shared/import/account.ts';
import { importDefinition, type Imported } from '../../shared/import/import.ts';
import type { RepgenRow } from '../../shared/import/repgen/dump.ts';
import { LIMITS } from '../../shared/limits.ts';
import { labelOf, sameName } from '../../shared/names.ts';
import { bindValues, sqlName } from '../../shared/sql/binds.ts';
import { valueText } from '../../shared/values/value.ts';
import { assetsIn } from '../assets/assets.ts';
import { openDatabase } from '../data/connections.ts';
import { headOf } from '../data/files/encoding.ts';
import { isServerUrl } from '../data/servers/address.ts';
import { Access, type Allowance } from '../files/access.ts';
import { markedEncoding, readBytes } from '../files/read.ts';
import { SpillFile } from '../files/spill.ts';
import { onFile } from '../files/system-fault.ts';
import { FontLibrary } from '../fonts/library.ts';

export interface ImportRequest {
  /** A file, or for REPGEN also the URL of a server. */
  readonly source: string;
  readonly allow?: Allowance;
  readonly name?: string;
}

const REPGEN_TABLE = /reports$/i;

/** A stray byte does not make a code page of it. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const foreign = bytes.toString().match(/[^\0-\x7f]/g) ?? [];
  return foreign.filter((char) => char === '\ufffd').length * 2 <= foreign.length;
}

/** A declaration may stand well inside a JSP page. Bytes that read as UTF-8 are taken as that, since editors leave declarations behind. */
function decode(bytes: Buffer): string {
  const declared = /<\?xml[^>]*encoding=["']([\w-]+)|charset=([\w-]+)/
    .exec(bytes.toString('latin1', 0, 4000))
    ?.slice(1)
    .find(Boolean);
  const marked = markedEncoding(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : undefined);
  return iconv.decode(
    bytes,
    marked ??
      (declared && !/^(utf|iso-8859-1$)/i.test(declared) && iconv.encodingExists(declared) ? declared : 'windows-1252'),
  );
}

function orNothing<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    // The importer says what is missing, and where it is named.
    return undefined;
  }
}

/** A definition may come from a stranger, so it reads what a report in its place could. */
function surroundingsOf(folder: string, access: Access): FileSurroundings {
  const bytesOf = (named: string): Buffer => readBytes(access.file(folder, named), LIMITS.reportBytes / 5);
  const embed = (bytes: Uint8Array): string => {
    const type = (orNothing(() => imageMeta(bytes).type) ?? 'png').replace('jpg', 'jpeg').replace('svg', 'svg+xml');
    return `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;
  };
  const catalog = (file: string): Record<string, string> =>
    Object.fromEntries(
      Object.values(mo.parse(bytesOf(file)).translations[''] ?? {}).flatMap(({ msgid, msgstr: [text] }) =>
        msgid && text ? [[escapeTemplate(msgid), escapeTemplate(text)]] : [],
      ),
    );
  return {
    embed,
    text: (named) => orNothing(() => decode(bytesOf(named))),
    picture: (named) => orNothing(() => (imageMeta(bytesOf(named)), embed(bytesOf(named)))),
    path: (named) => path.resolve(folder, named),
    catalogs: (named, domain) =>
      Object.fromEntries(
        (orNothing(() => readdirSync(access.file(folder, named))) ?? []).flatMap((language) => {
          const [tag, texts] = [
            canonicalTag(language),
            orNothing(() => catalog(path.join(named, language, 'LC_MESSAGES', `${domain}.mo`))),
          ];
          return tag && texts ? [[tag, texts]] : [];
        }),
      ),
  };
}

async function rowsOfDatabase(address: string): Promise<RepgenRow[]> {
  const spill = new SpillFile();
  const database = await openDatabase(address, new Shelf(spill));
  try {
    const isIts = ({ name, columns }: Table): boolean =>
      REPGEN_TABLE.test(name) && columns.some((column) => sameName(column.name, 'attrib'));
    const table = (await database.tables()).find(isIts);
    if (!table)
      throw fault(
        'This database has no table of REPGEN reports.',
        'Its name ends in "reports", and it has the columns id, typ and attrib.',
      );
    const rows: RepgenRow[] = [];
    for await (const batch of database.rows(
      bindValues(`select id, typ, attrib from ${sqlName(table.name, database.driver)}`, [], [], database.dialect, []),
    ))
      for (const [id = '', typ = '', attrib = ''] of batch.map((row) => row.map(valueText)))
        rows.push({ id: id.trim(), typ: typ.trim(), attrib });
    return rows;
  } finally {
    await database.close();
    spill.close();
  }
}

/** The report's paths are whole. */
export async function importFile({ source, allow = {}, name }: ImportRequest): Promise<Imported> {
  const isServer = isServerUrl(source);
  const folder = isServer ? path.resolve() : path.dirname(path.resolve(source));
  if (!isServer) onFile('read', source, () => statSync(source));
  const isDatabase =
    isServer || (statSync(source).isFile() && (await headOf(source)).toString('latin1', 0, 15) === 'SQLite format 3');
  const access = new Access(isServer ? undefined : folder, allow);
  try {
    return await importDefinition(isDatabase ? await rowsOfDatabase(source) : decode(readBytes(source)), {
      name,
      title: isServer ? 'Report' : labelOf(path.parse(source).name),
      surroundings: surroundingsOf(folder, access),
      fonts: new FontLibrary([]),
      assets: assetsIn((named) => access.file(folder, named), access),
    });
  } catch (error) {
    throw isServer ? error : mapFault(error, (problem) => ({ ...problem, place: { ...problem.place, file: source } }));
  }
}
