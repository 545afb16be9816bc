import { existsSync } from 'node:fs';
import { fault, suggest } from '../../shared/fault.ts';
import { FORMAT_VERSION } from '../../shared/model/report.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { sameName } from '../../shared/names.ts';
import { SavedConnections } from '../data/saved.ts';
import type { SessionOptions } from '../run/session.ts';
import { UsageError } from './options.ts';
import { print, showWarning } from './terminal.ts';

export function connections(
  name: string | undefined,
  url: string | undefined,
  { remove }: { readonly remove?: boolean },
): void {
  const saved = new SavedConnections();
  if (name && url && !remove) return saved.save(name, url, '');
  const chosen = saved.list().filter((each) => name === undefined || sameName(each.name, name));
  if (remove && !name) throw new UsageError('Name the connection to remove.');
  if (name && !chosen.length)
    throw fault(
      `There is no saved connection "${name}".`,
      suggest(
        name,
        saved.list().map((each) => each.name),
      ),
    );
  if (remove) saved.remove(name!);
  else for (const each of chosen) print(`${each.name}\t${each.url}`);
}

/** A source as the user typed it, with a report that reaches it as the connection `name`. */
export function connectionTo(source: string): { name: string; options: SessionOptions } {
  const saved = existsSync(source)
    ? undefined
    : new SavedConnections().list().find(({ name }) => sameName(name, source));
  const name = saved?.name ?? 'main';
  const report = validateReport({
    bandwright: FORMAT_VERSION,
    connections: { [name]: { driver: saved?.driver ?? 'sqlite' } },
  });
  return { name, options: { report, connections: saved ? {} : { [name]: source }, onWarning: showWarning } };
}
