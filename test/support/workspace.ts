import { execFile, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect } from 'vitest';
import { pdfPages } from './pdf.ts';
import { CLI } from './tools.ts';

export function query(file, sql) {
  const database = new Sqlite(file, { readonly: true });
  try {
    return database.prepare(sql).raw().all();
  } finally {
    database.close();
  }
}

/** A folder with a home of its own, in which the built command runs. */
export class Workspace {
  folder = mkdtempSync(path.join(process.env.TEST_ROOT ?? tmpdir(), 'work-'));
  env = { ...process.env, NODE_ENV: 'production', BANDWRIGHT_HOME: path.join(this.folder, '.home') };

  program = CLI;

  constructor(sql) {
    if (sql) this.sql(sql);
  }

  path = (name) => path.resolve(this.folder, name);
  has = (name) => existsSync(this.path(name));
  read = (name) => readFileSync(this.path(name), 'utf8');
  files = (name = '.') =>
    readdirSync(this.path(name))
      .filter((file) => file !== '.home')
      .sort();
  pages = (name = 'out.pdf', password = '') => pdfPages(this.path(name), password);

  sql(statements) {
    new Sqlite(this.path('data.db')).exec(`pragma synchronous = off; ${statements}`).close();
  }

  write(name, content) {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    writeFileSync(
      this.path(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
    return name;
  }

  spawn(...args) {
    return spawn(process.execPath, [this.program, ...args], { cwd: this.folder, env: this.env });
  }

  cli(...args) {
    return new Promise((resolve) => {
      execFile(
        process.execPath,
        [this.program, ...args],
        { cwd: this.folder, env: this.env, maxBuffer: 1 << 28, timeout: 300_000, killSignal: 'SIGKILL' },
        (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
      );
    });
  }

  async ok(...args) {
    const result = await this.cli(...args);
    expect(result.status, result.stderr).toBe(0);
    return result;
  }

  /** Runs a report to out.pdf. */
  async run(report, ...args) {
    this.warnings = (await this.ok('run', this.write('test.report.json', report), '-o', 'out.pdf', ...args)).stderr;
    return this.pages();
  }

  /** What the command says when it refuses as it should: exit 1, and no stack trace. */
  async refusal(...args) {
    const { status, stderr } = await this.cli(...args);
    expect(status, stderr).toBe(1);
    expect(stderr).not.toMatch(/^\s+at |defect of Bandwright/m);
    return stderr;
  }
}
