import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { CLI } from '../support/tools.ts';

const root = (process.env.TEST_ROOT = mkdtempSync(path.join(tmpdir(), 'bandwright-bench-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The wall time and the peak memory of a whole process, by GNU time. */
export function measure(workspace, ...command) {
  const began = performance.now();
  const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', ...command], {
    cwd: workspace.folder,
    env: workspace.env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return { seconds: (performance.now() - began) / 1000, mib: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

export const bandwright = (workspace, ...args) => measure(workspace, process.execPath, CLI, ...args);

/** Runs the contenders in turn, several times over, so that a slow spell of the machine hits them alike. */
export function inTurn(contenders, rounds = 3) {
  const runs = Array.from({ length: rounds }, () => contenders.map((run) => run()));
  return contenders.map((_, at) => ({
    seconds: median(runs.map((run) => run[at].seconds)),
    mib: median(runs.map((run) => run[at].mib)),
  }));
}

export function show(name, { seconds, mib }, ...others) {
  const ratios = others.map(([label, other]) => `${(seconds / other.seconds).toFixed(2)} × ${label}`);
  console.log(
    [name.padEnd(44), `${seconds.toFixed(2).padStart(6)} s`, `${mib.toFixed(0).padStart(5)} MiB`, ...ratios].join('  '),
  );
}
