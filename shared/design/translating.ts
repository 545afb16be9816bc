import { isTranslatable } from '../compile/translations.ts';
import { textKeys } from '../model/keys.ts';
import type { Report } from '../model/report.ts';
import { allElements, sourceOf } from '../model/visit.ts';

export interface Catalog {
  readonly language: string;
  readonly texts: Readonly<Record<string, string>>;
}

/** Templates that make an address or a name, and are the same in every language. */
const UNTRANSLATED: readonly unknown[] = ['link', 'anchor', 'to', 'cc', 'bcc', 'password', 'name'];

/** All that a translator should see, in the order of the report. What has been translated stays listed. */
export function translatableTexts(report: Report): string[] {
  const codes = new Set(
    allElements(report).flatMap(({ node, path }) => (node.kind === 'barcode' ? sourceOf([...path, 'text']) : [])),
  );
  const own = textKeys({ ...report, translations: {} }).flatMap(({ editor, value, path }) => {
    const isWording =
      editor === 'template' &&
      !UNTRANSLATED.includes(path.at(-1)) &&
      !codes.has(sourceOf(path)) &&
      isTranslatable(value);
    const quoted = [...value.matchAll(/translate\(\s*'((?:[^']|'')*)'\s*\)/gi)].map(([, text]) =>
      text!.replaceAll("''", "'"),
    );
    return isWording ? [value, ...quoted] : quoted;
  });
  return [
    ...new Set([
      ...(report.title ? [report.title] : []),
      ...own,
      ...Object.values(report.translations).flatMap(Object.keys),
    ]),
  ];
}

/** Adds a catalog's translations to those that the report has. */
export function takeCatalog(report: Report, { language, texts }: Catalog): void {
  report.translations[language] = { ...report.translations[language], ...texts };
}
