/** Names in reports and formulas ignore letter case. */
export function sameName(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

/** The exact spelling wins over one that differs in case only. */
export function indexOfName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((candidate) => sameName(candidate, name));
}

export function findNamed<T>(record: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.values(record)[indexOfName(Object.keys(record), name)];
}

export function unusedName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let count = 2; indexOfName(taken, name) >= 0; count++) name = `${wanted}${count}`;
  return name;
}

export function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .split(/[\s_-]+/)
    .filter(Boolean);
}

/** `unit_price` and `UnitPrice` both become "Unit price". */
export function labelOf(name: string): string {
  const label = wordsOf(name)
    .join(' ')
    .toLowerCase()
    .replace(/\b(id|vat|url|sku|sql|pdf|iban)\b/g, (word) => word.toUpperCase());
  return label.charAt(0).toUpperCase() + label.slice(1);
}
