import { InvalidArgumentError, Option, type Command } from 'commander';
import { canonicalTag } from '../../shared/format/locale.ts';
import { FORMAT_NAMES } from '../../shared/output/formats.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import type { SessionOptions } from '../run/session.ts';
import { showWarning } from './terminal.ts';

type Pair = readonly [string, string];

export interface AccessFlags {
  readonly connection?: readonly Pair[];
  readonly data?: readonly Pair[];
  readonly allowRead?: readonly string[];
  readonly allowNet?: boolean;
}

export interface RunFlags extends AccessFlags {
  readonly parameter?: readonly Pair[];
  readonly locale?: string;
  readonly answers?: string;
  readonly refresh?: boolean;
  readonly queue?: string;
}

/** Wrong usage that only shows once the flags are seen together. */
export class UsageError extends Error {}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function pairs(value: string, earlier: readonly Pair[] = []): Pair[] {
  const at = value.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return [...earlier, [value.slice(0, at), value.slice(at + 1)]];
}

export function locale(value: string): string {
  if (!canonicalTag(value)) throw new InvalidArgumentError('Use a tag such as en-US or de-DE.');
  return value;
}

export function wholeNumber(least: number, most: number): (value: string) => number {
  return (value) => {
    if (!/^\d+$/.test(value) || Number(value) < least || Number(value) > most)
      throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`);
    return Number(value);
  };
}

export function withAccessFlags(command: Command): Command {
  return command
    .option('--connection <NAME=URL>', "use this database in place of the report's own", pairs)
    .option('--data <DATASET=FILE>', "take a dataset's rows from this file", pairs)
    .option('--allow-read <DIR>', 'let the report read files in this folder too', repeated)
    .option('--allow-net', 'let the report fetch URLs');
}

export const QUEUE_FLAG = [
  '--queue <URL>',
  "a PostgreSQL server that holds the jobs, in place of this machine's own store",
] as const;

export function withRunFlags(command: Command): Command {
  return withAccessFlags(
    command
      .option('-p, --parameter <NAME=VALUE>', 'answer a parameter; repeat it for one that takes several', pairs)
      .option('--answers <NAME>', 'start from a set of answers that was saved in the studio')
      .option(...QUEUE_FLAG)
      .option('--refresh', 'read afresh the datasets that keep their rows')
      .option('--locale <TAG>', "use this locale in place of the report's own", locale),
  );
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  bandwright ${line}`).join('\n')}`;
}

export function sessionOptions(file: string, flags: RunFlags): SessionOptions {
  return {
    file,
    locale: flags.locale,
    allow: { read: flags.allowRead, net: flags.allowNet },
    connections: Object.fromEntries(flags.connection ?? []),
    data: Object.fromEntries(flags.data ?? []),
    refreshes: flags.refresh,
    onWarning: showWarning,
  };
}

export function answersOf({ parameter = [] }: RunFlags): Answers {
  const names = new Map(parameter.map(([name]) => [name.toLowerCase(), name]));
  return Object.fromEntries(
    [...names].map(([key, name]) => [
      name,
      parameter.filter(([other]) => other.toLowerCase() === key).map(([, value]) => value),
    ]),
  );
}

export function withExportFlags(command: Command): Command {
  return command
    .addOption(new Option('--format <FORMAT>', 'by default that of the extension').choices(FORMAT_NAMES))
    .option('--data-only', 'xlsx, csv: a row of headings and the plain values of the detail')
    .option('--sheet-per <GROUP>', 'xlsx: a sheet for each instance of this group')
    .option('--separator <TEXT>', 'csv: what stands between the values; "tab" is a tab')
    .option('--quote-all', 'csv: put every value in quotes')
    .option('--encoding <NAME>', 'csv, text, template: such as utf-8-bom or windows-1252')
    .option('--pages <RANGES>', 'only these pages, such as 1-3,7')
    .option('--dpi <N>', 'png: dots per inch; by default 150', wholeNumber(10, 1200))
    .option('--password <TEXT>', 'pdf: the password to open it')
    .option('--owner-password <TEXT>', 'pdf: the password that lifts --deny')
    .addOption(new Option('--deny <ACTION...>', 'pdf: what a reader may not do').choices(['print', 'copy']))
    .addOption(new Option('--pdfa <LEVEL>', 'pdf: make it for archiving').choices(['2b', '3b']))
    .option('--attach <FILE>', 'pdf: a file to carry inside it, such as an e-invoice', repeated)
    .option('--tagged', 'pdf: add the structure that screen readers follow');
}
