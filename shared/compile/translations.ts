import { Formats } from '../format/format.ts';
import { canonicalTag, localeOf, type Locale } from '../format/locale.ts';
import type { Environment } from '../formula/environment.ts';
import { parseTemplate } from '../formula/parse.ts';
import type { Report } from '../model/report.ts';

/** Whether a template has words of its own, in its fixed text or in quotes. */
export function isTranslatable(source: string): boolean {
  try {
    return (
      /plural\s*\(/i.test(source) ||
      parseTemplate(source).some((part) => typeof part === 'string' && /\p{L}/u.test(part))
    );
  } catch {
    return false;
  }
}

/** The report's translations that serve a locale: that of its region first, then that of its language. */
export function languageFor({ translations }: Report, { tag, language }: Locale): string[] {
  return [...new Set([tag, language])].flatMap((wanted) =>
    Object.keys(translations).filter((key) => canonicalTag(key) === wanted),
  );
}

export function environmentFor(
  report: Report,
  tag: string,
  base: Omit<Environment, 'formats' | 'translate'>,
): Environment {
  const locale = localeOf(tag);
  const tables = languageFor(report, locale).map((language) => new Map(Object.entries(report.translations[language]!)));
  return {
    ...base,
    formats: new Formats(locale, report.currency),
    translate: (text) => tables.map((table) => table.get(text)).find(Boolean) ?? text,
  };
}
