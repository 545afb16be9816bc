import path from 'node:path';
import { po } from 'gettext-parser';
import { translatableTexts, type Catalog } from '../../shared/design/translating.ts';
import { fault, messageOf } from '../../shared/fault.ts';
import { canonicalTag } from '../../shared/format/locale.ts';
import type { Report } from '../../shared/model/report.ts';
import { saveFile } from './output.ts';
import { markedEncoding, readBytes, readText } from './read.ts';

/** Entries that are empty or marked as fuzzy are left out, as gettext leaves them. */
export function readCatalog(file: string, given?: string): Catalog {
  const bytes = readBytes(file);
  let parsed: ReturnType<typeof po.parse>;
  try {
    parsed = po.parse(markedEncoding(bytes) ? readText(file) : bytes);
  } catch (error) {
    throw fault(`This is not a gettext catalog: ${messageOf(error)}`, 'Export one to see the form.', {
      place: { file },
    });
  }
  const language = canonicalTag((given ?? (parsed.headers?.Language || path.parse(file).name)).replace('_', '-'));
  if (!language)
    throw fault('This catalog does not name its language.', 'Add the header "Language: de", or name the file de.po.', {
      place: { file },
    });
  const entries = Object.values(parsed.translations[''] ?? {}).filter(
    ({ msgid, msgstr, comments }) => msgid && msgstr[0] && !comments?.flag?.includes('fuzzy'),
  );
  if (!entries.length)
    throw fault('This catalog has no translations.', 'Fill in its msgstr lines.', { place: { file } });
  return { language, texts: Object.fromEntries(entries.map(({ msgid, msgstr }) => [msgid, msgstr[0]!])) };
}

export function writeCatalog(file: string, report: Report, language: string): void {
  const known = new Map(Object.entries(report.translations[language] ?? {}));
  const entries = translatableTexts(report).map((msgid) => [msgid, { msgid, msgstr: [known.get(msgid) ?? ''] }]);
  const headers = { Language: language.replace('-', '_'), 'Content-Type': 'text/plain; charset=utf-8' };
  saveFile(file, po.compile({ charset: 'utf-8', headers, translations: { '': Object.fromEntries(entries) } }));
}
