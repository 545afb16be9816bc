import { requireDataset } from '../../shared/compile/outline.ts';
import type { TableShape } from '../../shared/data/table.ts';
import { fault, type Problem } from '../../shared/fault.ts';
import type { Sample, Schema } from '../../shared/ipc/shapes.ts';
import { valueText } from '../../shared/values/value.ts';
import { openDatabase } from '../data/connections.ts';
import { Session, type SessionOptions } from '../run/session.ts';
import type { RunRequest } from './preview.ts';
import { Sampler, sampleParameters } from './sampler.ts';

export function schema({
  options,
  connection,
}: {
  readonly options: SessionOptions;
  readonly connection: string;
}): Promise<Schema> {
  return Session.with(options, async ({ connections, origin }) => ({
    tables: await (await connections.named(connection, origin)).tables(),
  }));
}

const plainShape = ({ reading, columns }: TableShape): TableShape => ({
  reading,
  columns: columns.map(({ name, type, nested }) => ({ name, type, nested: nested && plainShape(nested) })),
});

export function sample({ options, answers, dataset }: RunRequest & { readonly dataset: string }): Promise<Sample> {
  const warnings: Problem[] = [];
  return Session.with({ ...options, onWarning: (warning) => warnings.push(warning) }, async (session) => {
    const { name, source } = requireDataset(session.loaded, dataset);
    if (!source) throw fault('These rows exist only while the report runs.', 'See them in the preview.');
    const sampler = new Sampler(session, await sampleParameters(session, answers), true);
    const { rows, columns } = await sampler.dataset(name);
    const shape = session.sources.shapeOf(name);
    return {
      columns,
      isPartial: sampler.isPartial,
      warnings,
      shape: shape && plainShape(shape),
      rows: rows.map((row) => row.map((value) => (value === null ? null : valueText(value).slice(0, 300)))),
    };
  });
}

export function fonts(options: SessionOptions): Promise<string[]> {
  return Session.with(options, async ({ loaded }) => loaded.fonts.families());
}

export function probeServer({
  options,
  url,
  password,
}: {
  readonly options: SessionOptions;
  readonly url: string;
  readonly password: string;
}): Promise<Schema> {
  return Session.with(options, async ({ shelf }) => {
    const database = await openDatabase(url, shelf, password);
    return { tables: await database.tables().finally(() => database.close()) };
  });
}
