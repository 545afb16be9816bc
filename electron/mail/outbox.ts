import { mkdirSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import type { Address } from '../../shared/delivery/addresses.ts';
import type { Account, MailingSummary, MessageState, MessageSummary } from '../../shared/delivery/mailing.ts';
import { fault, messageOf } from '../../shared/fault.ts';
import { loadSqlite } from '../data/sqlite-module.ts';
import { inHome } from '../files/locations.ts';
import { isPresent, presence } from '../files/presence.ts';
import { codeOf, onFile } from '../files/system-fault.ts';
import type { Letter, Message } from './message.ts';
import type { Outcome } from './smtp.ts';

/** Each entry takes the file one version on. */
const MIGRATIONS = [
  `create table mailing (id integer primary key autoincrement, title text not null, created text not null, account text not null, sender text not null,
     is_complete integer not null default 0, owner integer);
   create table message (mailing integer not null references mailing on delete cascade, number integer not null, label text not null, letter text not null,
     pages integer not null, state text not null, problem text, primary key (mailing, number));
   create table attachment (mailing integer not null, number integer not null, pdf blob not null, primary key (mailing, number),
     foreign key (mailing, number) references message on delete cascade);`,
];

export interface Mailing {
  readonly account: Account;
  readonly from: Address;
}

/** Records every message before it goes and after, so that a crash neither loses one nor sends one twice. */
export class Outbox {
  readonly #database: Sqlite.Database;

  private constructor() {
    onFile('write', inHome(), () => mkdirSync(inHome(), { recursive: true, mode: 0o700 }));
    const database = (this.#database = new (loadSqlite())(inHome('outbox.db'), { timeout: 20_000 }));
    database.exec(
      'pragma auto_vacuum = full; pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on',
    );
    database
      .transaction(() => {
        const version = database.pragma('user_version', { simple: true }) as number;
        if (version > MIGRATIONS.length)
          throw fault('The outbox was written by a newer Bandwright.', 'Update Bandwright.');
        for (const migration of MIGRATIONS.slice(version)) database.exec(migration);
        database.pragma(`user_version = ${MIGRATIONS.length}`);
        for (const { id, owner } of this.#all<{ id: number; owner: number }>(
          'select id, owner from mailing where owner is not null',
        ))
          if (!isPresent(owner)) this.#release(id);
      })
      .immediate();
  }

  static async with<T>(work: (outbox: Outbox) => T | Promise<T>): Promise<T> {
    let outbox: Outbox | undefined;
    try {
      return await work((outbox = new Outbox()));
    } catch (error) {
      throw codeOf(error)?.startsWith('SQLITE')
        ? fault(`Cannot use the outbox ${inHome('outbox.db')}: ${messageOf(error)}.`, 'Check that the disk has room.')
        : error;
    } finally {
      if (outbox) outbox.#database.close();
    }
  }

  /** Stores all messages before any is sent. A mailing that was cut short here has sent nothing, and is dropped. */
  async add(title: string, { account, from }: Mailing, messages: AsyncIterable<Message>): Promise<number> {
    const id = Number(
      this.#run(
        'insert into mailing (title, created, account, sender, owner) values (?, ?, ?, ?, ?)',
        title,
        new Date().toISOString(),
        JSON.stringify(account),
        JSON.stringify(from),
        presence(),
      ).lastInsertRowid,
    );
    try {
      let number = 0;
      this.#database.pragma('synchronous = normal');
      for await (const { letter, label, pdf, pages, problem } of messages) {
        this.#run(
          'insert into message values (?, ?, ?, ?, ?, ?, ?)',
          id,
          ++number,
          label,
          JSON.stringify(letter),
          pages,
          problem ? 'failed' : 'waiting',
          problem ?? null,
        );
        if (!problem) this.#run('insert into attachment values (?, ?, ?)', id, number, pdf);
      }
      this.#database.pragma('synchronous = full');
      this.#run('update mailing set is_complete = 1 where id = ?', id);
      return id;
    } finally {
      this.#release(id);
    }
  }

  /** Lets one process at a time send a mailing. */
  async owning<T>(id: number, work: () => Promise<T>): Promise<T> {
    this.mailing(id);
    if (!this.#run('update mailing set owner = ? where id = ? and owner is null', presence(), id).changes)
      throw fault(`Mailing ${id} is being sent by another process.`, 'Wait for it to end.');
    try {
      return await work();
    } finally {
      this.#release(id);
    }
  }

  mailing(id: number): Mailing {
    const [found] = this.#all<{ account: string; sender: string }>(
      'select account, sender from mailing where id = ? and is_complete',
      id,
    );
    if (!found) throw fault(`There is no mailing ${id} in the outbox.`, 'List them with: bandwright outbox');
    return { account: JSON.parse(found.account), from: JSON.parse(found.sender) };
  }

  list(only?: number): MailingSummary[] {
    return this.#all<Omit<MailingSummary, 'counts'>>(
      'select id, title, created from mailing where is_complete and id = coalesce(?, id) order by id desc',
      only ?? null,
    ).map((mailing) => {
      const counts = this.#all<{ state: MessageState; count: number }>(
        'select state, count(*) as count from message where mailing = ? group by state',
        mailing.id,
      );
      return {
        ...mailing,
        counts: {
          waiting: 0,
          sending: 0,
          sent: 0,
          failed: 0,
          unknown: 0,
          ...Object.fromEntries(counts.map(({ state, count }) => [state, count])),
        },
      };
    });
  }

  messages(id: number): MessageSummary[] {
    const sql = `select number, label as "to", letter ->> 'subject' as subject, letter ->> 'attachment' as attachment, pages, state, problem,
  number in (select number from attachment where mailing = ?) as hasDocument from message where mailing = ? order by number`;
    return this.#all<MessageSummary>(sql, id, id).map((message) => ({
      ...message,
      hasDocument: Boolean(message.hasDocument),
    }));
  }

  content(id: number, number: number): { letter: Letter; pdf: Buffer } {
    const [found] = this.#all<{ letter: string; pdf: Buffer }>(
      'select letter, pdf from message join attachment using (mailing, number) where mailing = ? and number = ?',
      id,
      number,
    );
    if (!found)
      throw fault(
        `Message ${number} has no document in the outbox.`,
        'A document is kept only until its message has been sent.',
      );
    return { letter: JSON.parse(found.letter), pdf: found.pdf };
  }

  record(
    id: number,
    number: number,
    { state, problem, pending }: Omit<Outcome, 'state'> & { state: MessageState },
  ): void {
    this.#database.transaction(() => {
      this.#run(
        'update message set state = ?, problem = ? where mailing = ? and number = ?',
        state,
        problem ?? null,
        id,
        number,
      );
      if (pending)
        this.#run(
          "update message set letter = json_set(letter, '$.pending', json(?)) where mailing = ? and number = ?",
          JSON.stringify(pending),
          id,
          number,
        );
      if (state === 'sent') this.#run('delete from attachment where mailing = ? and number = ?', id, number);
    })();
  }

  /** Only the user can decide to send again what failed, or what may have arrived. */
  requeue(id: number, number: number): void {
    this.content(id, number);
    this.#run(
      "update message set state = 'waiting', problem = null where mailing = ? and number = ? and state in ('failed', 'unknown')",
      id,
      number,
    );
  }

  remove(id: number): void {
    this.mailing(id);
    if (!this.#run('delete from mailing where id = ? and owner is null', id).changes)
      throw fault(`Mailing ${id} is being sent.`, 'Stop it first.');
  }

  #release(id: number): void {
    this.#run(
      "update message set state = 'unknown', problem = 'Bandwright ended while it was on its way.' where mailing = ? and state = 'sending'",
      id,
    );
    this.#run('delete from mailing where id = ? and not is_complete', id);
    this.#run('update mailing set owner = null where id = ?', id);
  }

  #run(sql: string, ...values: unknown[]): Sqlite.RunResult {
    return this.#database.prepare(sql).run(...values);
  }

  #all<T>(sql: string, ...values: unknown[]): T[] {
    return this.#database.prepare<unknown[], T>(sql).all(...values);
  }
}
