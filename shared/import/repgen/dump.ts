import type { Where } from '../account.ts';

/** A row of REPGEN's table. The values of `attrib` have bars between them. */
export interface RepgenRow extends Where {
  readonly id: string;
  readonly typ: string;
  readonly attrib: string;
}

const QUOTED = String.raw`'((?:[^'\\]|''|\\[^])*)'`;
const ROW = new RegExp(
  String.raw`\(\s*'?(\w+)'?\s*,\s*'(info|select|item|group|block|funct\w*)'\s*,\s*${QUOTED}\s*\)`,
  'g',
);
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '', t: '\t' };

/** The rows that a dump inserts. Nothing in it is run. */
export function rowsOfDump(dump: string): RepgenRow[] {
  let [line, counted] = [1, 0];
  return [...dump.matchAll(ROW)].map(({ 1: id, 2: typ, 3: attrib, index }) => {
    line += dump.slice(counted, index).split('\n').length - 1;
    counted = index;
    return {
      id: id!,
      typ: typ!,
      line,
      attrib: attrib!.replace(/''|\\([^])/g, (_, letter = "'") => ESCAPES[letter] ?? letter),
    };
  });
}
