import type { Schema } from '../../shared/ipc/shapes.ts';
import { FORMAT_VERSION, type Report } from '../../shared/model/report.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { useCall, type Answer } from '../parts/use-call.ts';

/** The tables of a connection. It is asked again only when the connection changes, not at each edit. */
export function useSchema(
  file: string | undefined,
  connections: Report['connections'],
  name: string | undefined,
): Answer<Schema> {
  const connection = name === undefined ? undefined : connections[name];
  return useCall(
    'design.schema',
    connection && {
      connection: name!,
      subject: { file, report: validateReport({ bandwright: FORMAT_VERSION, connections: { [name!]: connection } }) },
    },
    100,
  );
}
