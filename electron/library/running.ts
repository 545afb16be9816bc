import { fault } from '../../shared/fault.ts';
import type { Filling } from '../../shared/fill/fill.ts';
import { canonicalTag } from '../../shared/format/locale.ts';
import { anything, declare } from '../../shared/formula/functions/declare.ts';
import { fromPlain, toPlain } from '../../shared/formula/plain-values.ts';
import { validateReport } from '../../shared/model/validate.ts';
import type { OutputForm } from '../../shared/output/formats.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { answerOf } from '../../shared/parameters/values.ts';
import type { Value } from '../../shared/values/value.ts';
import { prepare, type Prepared } from '../run/document.ts';
import { Pace } from '../run/pace.ts';
import { Session, type SessionOptions } from '../run/session.ts';
import { givenDatabase, givenRows } from './inputs.ts';
import type { ReportSource, RunOptions } from './types.ts';

const mapValues = <A, B>(record: Readonly<Record<string, A>> | undefined, change: (value: A) => B): Record<string, B> =>
  Object.fromEntries(Object.entries(record ?? {}).map(([key, value]) => [key, change(value)]));

export function optionsOf(report: ReportSource, options: RunOptions): SessionOptions {
  const { locale, folder, elements, allowRead: read, allowNet: net } = options;
  if (locale !== undefined && !canonicalTag(locale))
    throw fault(`"${locale}" is not a locale.`, 'Use a tag such as en-US.');
  const functions = Object.entries(options.functions ?? {}).map(([name, run]) =>
    declare<Value[]>(`${name}(…)`, '', '', [anything], (...args) => fromPlain(run(...(args.map(toPlain) as never[])))),
  );
  return {
    ...(typeof report === 'string'
      ? { file: report }
      : { report: validateReport(JSON.parse(JSON.stringify(report))), folder }),
    locale,
    allow: { read, net },
    extensions: { functions, elements },
    data: mapValues(options.data, (rows) => (typeof rows === 'string' ? rows : givenRows(rows))),
    connections: mapValues(options.connections, (connection) =>
      typeof connection === 'string' ? connection : givenDatabase(connection),
    ),
    onWarning: (warning) => options.onWarning?.(warning),
  };
}

function observerOf({ onRow, onGroupStart, onGroupEnd }: RunOptions): Filling['observer'] {
  if (!onRow && !onGroupStart && !onGroupEnd) return undefined;
  return (event, { list, name, level }, context, key) => {
    const position = context.positions[list.index]!;
    const row = Object.fromEntries(
      (list.columns ?? []).map((column, at) => [column, toPlain(position.row[at] ?? null)]),
    );
    if (event === 'row') onRow?.({ dataset: list.name, number: position.number, row });
    else if (level) (event === 'start' ? onGroupStart : onGroupEnd)?.({ group: name, key: toPlain(key!), row });
  };
}

/** Opens a report as a program's options say, and tells its hooks of what happens. */
export function running<T>(
  report: ReportSource,
  options: RunOptions,
  form: OutputForm,
  work: (prepared: Prepared) => Promise<T>,
): Promise<T> {
  const { signal, parameters } = options;
  signal?.throwIfAborted();
  return Session.with(optionsOf(report, options), async (session) => {
    const pace = new Pace(({ rows, pages }) => options.onProgress?.({ rows, pages }), signal);
    const onPage = ({ explanation }: Page): void => options.onPage?.({ number: pace.pages, explanation });
    const answers = mapValues(parameters, (value) => answerOf(fromPlain(value)));
    const given = Object.fromEntries(Object.entries(answers).filter(([name]) => parameters![name] !== undefined));
    const prepared = await prepare(session, given, pace, { form }, { onPage, observer: observerOf(options) });
    options.onStart?.();
    const result = await work(prepared);
    options.onEnd?.({ rows: pace.rows, pages: pace.pages });
    return result;
  });
}
