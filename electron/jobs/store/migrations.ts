import { fault } from '../../../shared/fault.ts';
import type { Store } from './store.ts';

interface Types {
  readonly serial: string;
  readonly bytes: string;
}

/** Each entry takes a store one version on. One that has been released never changes. */
export const MIGRATIONS: readonly ((types: Types) => readonly string[])[] = [
  ({ serial, bytes }) => [
    `create table job (id ${serial}, parent bigint references job on delete cascade, title text not null, request text, part text,
       fingerprint text, schedule text, state text not null, created bigint not null, due bigint not null, ended bigint,
       attempt integer not null default 0, failures integer not null default 0, interruptions integer not null default 0,
       host text, pid integer, alive bigint, made integer, size bigint not null default 0, is_pinned integer not null default 0,
       row_count bigint not null default 0, page_count bigint not null default 0, document_count bigint not null default 0, problem text)`,
    'create index job_by_state on job (state, id)',
    'create index job_by_parent on job (parent)',
    `create table chunk (job bigint not null references job on delete cascade, attempt integer not null, number integer not null,
       bytes ${bytes} not null, primary key (job, attempt, number))`,
    `create table file (job bigint not null references job on delete cascade, number integer not null, kind text not null, name text not null,
       purpose text not null, start bigint not null, size bigint not null, state text not null, problem text, primary key (job, number))`,
    `create table log (id ${serial}, job bigint not null references job on delete cascade, at bigint not null, text text not null)`,
    'create index log_by_job on log (job)',
    'create table schedule (name text primary key, definition text not null, due bigint)',
    'create table setting (name text primary key, value text not null)',
  ],
];

export function migrate(store: Store, types: Types, migrations = MIGRATIONS): Promise<void> {
  return store.atomically(async ({ sql }) => {
    await sql('create table if not exists migration (version integer primary key)');
    const { length: version } = await sql('select version from migration');
    if (version > migrations.length) throw fault('The jobs were stored by a newer Bandwright.', 'Update Bandwright.');
    for (let next = version; next < migrations.length; next++) {
      for (const statement of migrations[next]!(types)) await sql(statement);
      await sql('insert into migration values (?)', next + 1);
    }
  });
}
