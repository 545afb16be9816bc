import { requireDataset } from '../../shared/compile/outline.ts';
import type { TableShape } from '../../shared/data/table.ts';
import { readingSchema, type Reading } from '../../shared/model/data.ts';
import { FORMAT_VERSION } from '../../shared/model/report.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { valueJson } from '../../shared/output/structured.ts';
import type { Row, Value } from '../../shared/values/value.ts';
import { streamOutput } from '../files/output.ts';
import { Session } from '../run/session.ts';
import { print, showWarning } from './terminal.ts';

function rowJson(row: readonly Value[], { columns }: TableShape): string {
  const members = columns.map(({ name, nested }, at) => {
    const value = row[at]!;

    const json = nested ? `[${(value as Row[]).map((inner) => rowJson(inner, nested)).join()}]` : valueJson(value);
    return `${JSON.stringify(name)}:${json}`;
  });
  return `{${members.join()}}`;
}

export async function data(
  file: string,
  { detect, ...given }: Partial<Reading> & { readonly detect?: boolean },
): Promise<void> {
  const report = validateReport({ bandwright: FORMAT_VERSION, datasets: { rows: { file, ...given } } });
  await Session.with({ report, data: { rows: file }, onWarning: showWarning }, async ({ loaded, sources }) => {
    const { source } = requireDataset(loaded, 'rows');
    const shape = sources.shapeOf('rows')!;
    if (detect)
      return print(
        JSON.stringify(shape, ['reading', 'columns', 'name', 'type', 'nested', ...Object.keys(readingSchema.shape)], 2),
      );
    const output = streamOutput(process.stdout, 'standard output');
    for await (const rows of source!.open([])) {
      output.write(Buffer.from(rows.map((row) => `${rowJson(row, shape)}\n`).join('')));
      await output.drain();
    }
  });
}
