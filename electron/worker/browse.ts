import { requireDataset } from '../../shared/compile/outline.ts';
import { fault } from '../../shared/fault.ts';
import type { Sample, Schema } from '../../shared/ipc/shapes.ts';
import { valueText } from '../../shared/values/value.ts';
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

export function sample({ options, answers, dataset }: RunRequest & { readonly dataset: string }): Promise<Sample> {
  return Session.with(options, async (session) => {
    const { name, source } = requireDataset(session.loaded, dataset);
    if (!source) throw fault('These rows exist only while the report runs.', 'See them in the preview.');
    const sampler = new Sampler(session, await sampleParameters(session, answers), true);
    const { rows, columns } = await sampler.dataset(name);
    return {
      columns,
      isPartial: sampler.isPartial,
      rows: rows.map((row) => row.map((value) => (value === null ? null : valueText(value).slice(0, 300)))),
    };
  });
}

export function fonts(options: SessionOptions): Promise<string[]> {
  return Session.with(options, async ({ loaded }) => loaded.fonts.families());
}
