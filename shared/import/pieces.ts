// What all importers make in the same way.
import { Fault, fault } from '../fault.ts';
import { PAPERS } from '../model/page.ts';
import { findNamed, indexOfName, sameName } from '../names.ts';
import type { XmlElement } from '../xml/document.ts';
import { ImportAccount, type Unchecked, type FileSurroundings, type Where } from './account.ts';
import { term, type Term } from './terms.ts';

export const INCH = 25.4;

/** Hundredths of a millimetre are fine enough, and read well. */
export const mm = (length: number): number => Math.round(length * 100) / 100 + 0;

export function numberIn(text: string | undefined, otherwise = 0): number {
  const number = Number.parseFloat(text ?? '');
  return Number.isFinite(number) ? number : otherwise;
}

/** The first of these that it has, in any letter case. */
export function attribute(element: XmlElement | undefined, ...names: string[]): string | undefined {
  return names.map((name) => findNamed(element?.attributes ?? {}, name)).find((value) => value !== undefined);
}

/** Without that of the elements inside it. */
export const ownText = ({ content }: XmlElement): string =>
  content
    .filter((part) => typeof part === 'string')
    .join('')
    .trim();

export const decimalsPattern = (places: number, whole = '#,##0'): string =>
  places > 0 ? `${whole}.${'0'.repeat(Math.min(20, places))}` : whole;

export const descendantsOf = (element: XmlElement | undefined): XmlElement[] =>
  element?.children.flatMap((child) => [child, ...descendantsOf(child)]) ?? [];

export const isNamed = ({ name }: XmlElement, ...names: string[]): boolean => indexOfName(names, name) >= 0;

export const identifier = (name: string): string =>
  name.replace(/[^\p{L}\p{N}_]+/gu, '_').replace(/^(?=\p{N}|$)/u, '_');

export const box = (x: number, y: number, width: number, height: number): Unchecked => ({
  x: mm(x),
  y: mm(y),
  width: mm(Math.max(0, width)),
  height: mm(Math.max(0, height)),
});

export const lineBetween = (x1: number, y1: number, x2: number, y2: number): Unchecked => ({
  kind: 'line',
  ...box(Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1)),
  rising: (x2 - x1) * (y2 - y1) < 0,
});

export const bandOf = (height: number, elements: readonly Unchecked[], keys?: Unchecked): Unchecked => ({
  kind: 'band',
  height: mm(Math.max(0, height)),
  elements,
  ...keys,
});

export const paperNamed = (name: string | undefined): string | undefined =>
  Object.keys(PAPERS).find((paper) => sameName(paper, name?.trim() ?? ''));

export function paperSize(name: string, isLandscape: boolean): [width: number, height: number] {
  const [short, long] = PAPERS[name as keyof typeof PAPERS];
  return isLandscape ? [long, short] : [short, long];
}

const DRIVERS = {
  mysql: /mysql|maria/i,
  postgres: /postgres|psql|pgsql/i,
  oracle: /oracle|oci/i,
  sqlserver: /mssql|tds/i,
  odbc: /odbc|db2|ibase|interbase/i,
};

/** A report holds only a connection's name. The address and the password stay behind. */
export const connectionFor = (driver: string | undefined): Unchecked => ({
  driver: Object.entries(DRIVERS).find(([, pattern]) => pattern.test(driver ?? ''))?.[0] ?? 'sqlite',
});

export const withoutSemicolon = (sql: string): string => sql.trim().replace(/;$/, '').trimEnd();

/** The parameters that a definition uses, declared as they are met. */
export class UsedParameters {
  readonly all: Unchecked[] = [];

  declare(given: string, keys?: Unchecked): string {
    const name = identifier(given);
    if (!this.all.some((each) => sameName(each.name as string, name))) this.all.push({ name, ...keys });
    return name;
  }

  term(name: string): Term {
    return term(`:${this.declare(name)}`);
  }
}

export function pictureSource(
  named: string,
  where: Where,
  account: ImportAccount,
  surroundings: FileSurroundings,
): string {
  const embedded = surroundings.picture(named);
  if (!embedded) account.lose(where, `The picture ${named} could not be read, so it is named but not embedded.`);
  return embedded ?? (/^https?:/.test(named) ? named : surroundings.path(named));
}

export const notADefinition = (): Fault =>
  fault(
    'This is not a report definition that Bandwright knows.',
    'It reads those of OpenCReports, RLIB, NCReport, Oracle Reports (as XML or JSP), PHPReports and REPGEN.',
  );
