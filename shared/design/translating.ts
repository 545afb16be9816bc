import { isTranslatable } from '../compile/translations.ts';
import type { Path, Problem } from '../fault.ts';
import { textKeys } from '../model/keys.ts';
import type { Report } from '../model/report.ts';
import { allElements, sourceOf } from '../model/visit.ts';

export interface Catalog {
  readonly language: string;
  readonly texts: Readonly<Record<string, string>>;
}

/** Templates that make an address or a name, and are the same in every language. */
const UNTRANSLATED: readonly unknown[] = ['link', 'anchor', 'to', 'cc', 'bcc', 'password', 'name'];

/** The report's own texts, each with the key in which it stands. */
function wordings(report: Report): { text: string; path: Path }[] {
  const codes = new Set(
    allElements(report).flatMap(({ node, path }) => (node.kind === 'barcode' ? sourceOf([...path, 'text']) : [])),
  );
  return textKeys({ ...report, translations: {} }).flatMap(({ editor, value, path }) => {
    const isWording =
      editor === 'template' &&
      !UNTRANSLATED.includes(path.at(-1)) &&
      !codes.has(sourceOf(path)) &&
      isTranslatable(value);
    const quoted = [...value.matchAll(/translate\(\s*'((?:[^']|'')*)'\s*\)/gi)].map(([, text]) =>
      text!.replaceAll("''", "'"),
    );
    return (isWording ? [value, ...quoted] : quoted).map((text) => ({ text, path }));
  });
}

/** A translation is found by its text, so editing a text leaves it behind. */
export function missingTranslations(report: Report): Problem[] {
  const { translations, locale } = report;
  // A region's catalog holds only what differs from its language's.
  const isWhole = (tag: string): boolean => {
    const language = tag.split('-')[0]!;
    return language !== locale.split('-')[0] && (tag === language || !(language in translations));
  };
  const languages = Object.keys(translations).filter(isWhole);
  const texts = languages.length ? wordings(report) : [];
  return languages.flatMap((language) => {
    const [first, ...others] = texts.filter(({ text }) => !translations[language]![text]);
    if (!first) return [];
    const which = `"${first.text.slice(0, 40)}" ${others.length ? `and ${others.length} more have` : 'has'}`;
    return {
      message: `${which} no translation into ${language}.`,
      cure: 'Add it under Translations.',
      place: { path: first.path },
    };
  });
}

/** All that a translator should see, in the order of the report. What has been translated stays listed. */
export function translatableTexts(report: Report): string[] {
  return [
    ...new Set([
      ...(report.title ? [report.title] : []),
      ...wordings(report).map(({ text }) => text),
      ...Object.values(report.translations).flatMap(Object.keys),
    ]),
  ];
}

/** Adds a catalog's translations to those that the report has. */
export function takeCatalog(report: Report, { language, texts }: Catalog): void {
  report.translations[language] = { ...report.translations[language], ...texts };
}
