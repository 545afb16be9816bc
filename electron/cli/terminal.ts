import { describeProblem, type Problem } from '../../shared/fault.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';

const BAR_WIDTH = 16;
const CLEAR_LINE = '\r\u001b[K';

let ticks = 0;

/** Data may hold control characters, which a terminal would obey. */
const harmless = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd');

export function clearProgress(): void {
  if (ticks) process.stderr.write(CLEAR_LINE);
  ticks = 0;
}

/** Rows stream in, so their count is not known: the bar shows life, and the figures show how far it is. */
export function showProgress({ rows, pages, documents }: Progress): void {
  if (!process.stderr.isTTY) return;
  const at = Math.abs((ticks++ % (2 * BAR_WIDTH)) - BAR_WIDTH);
  const counts = Object.entries({ rows, pages, documents })
    .filter(([, count]) => count)
    .map(([unit, count]) => `${count.toLocaleString('en-US')} ${unit}`);
  process.stderr.write(`${CLEAR_LINE}[${'·'.repeat(BAR_WIDTH - at)}███${'·'.repeat(at)}] ${counts.join(', ')}`);
}

/** A message may quote an argument, and that may be an address with a password. */
const withoutPasswords = (text: string): string => text.replace(/(:\/\/[^\s:/]*:)\S+@/g, '$1…@');

export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${withoutPasswords(harmless(text))}\n`);
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${process.stdout.isTTY ? harmless(text) : text}\n`);
}

export function showWarning(problem: Problem): void {
  tell(`warning: ${describeProblem(problem)}`);
}

export function showError(problem: Problem): void {
  tell(`error: ${describeProblem(problem)}`);
  process.exitCode = 1;
}
