import { takeCatalog, translatableTexts } from '../../shared/design/translating.ts';
import { parseReport } from '../../shared/model/read.ts';
import { writeReport } from '../../shared/model/write.ts';
import { readCatalog, writeCatalog } from '../files/gettext.ts';
import { saveFile } from '../files/output.ts';
import { readText } from '../files/read.ts';
import { UsageError } from './options.ts';
import { print } from './terminal.ts';

interface Flags {
  readonly import?: string;
  readonly export?: string;
  readonly locale?: string;
}

export function translations(file: string, flags: Flags): void {
  const report = parseReport(readText(file), file);
  if (flags.export) {
    if (!flags.locale) throw new UsageError('Name the language with --locale.');
    return writeCatalog(flags.export, report, flags.locale);
  }
  if (flags.import) {
    takeCatalog(report, readCatalog(flags.import, flags.locale));
    saveFile(file, writeReport(report));
  }
  const texts = translatableTexts(report);
  for (const [language, known] of Object.entries(report.translations))
    print(
      `${language}\t${texts.filter((text) => Object.hasOwn(known, text) && known[text]).length} of ${texts.length}`,
    );
}
