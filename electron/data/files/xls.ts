import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { RawCell } from '../../../shared/data/table.ts';
import { fault, messageOf } from '../../../shared/fault.ts';
import { inBatches } from '../../../shared/fill/stages.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { built } from '../../files/locations.ts';
import { readBytes } from '../../files/read.ts';
import { codeOf } from '../../files/system-fault.ts';
import { cellOfNumber, type Workbook } from './workbook.ts';
import type { XlsBook, XlsCell } from './xls-thread.ts';

/** A damaged file can send the library into a loop, so it works in a thread with memory and time to suit the file. */
async function readBook(bytes: Buffer): Promise<XlsBook> {
  const megabytes = bytes.length / 1e6;
  const thread = new Worker(built('node', 'xls-thread.js'), {
    workerData: bytes,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: Math.min(64 + 100 * megabytes, 2000) },
    // It complains on the console.
    stdout: true,
    stderr: true,
  });
  try {
    return (await once(thread, 'message', { signal: AbortSignal.timeout(Math.round(10_000 + 5000 * megabytes)) }))[0];
  } catch (error) {
    const reason = /OUT_OF_MEMORY|ABORT/.test(codeOf(error) ?? '') ? 'it is damaged' : messageOf(error);
    throw fault(`This workbook cannot be read: ${reason}.`, 'Save it as XLSX, without a password.');
  } finally {
    await thread.terminate();
  }
}

/** The old binary format is read whole. It holds 65,536 rows at most. */
export async function openXls(file: string): Promise<Workbook> {
  const { epoch, sheets } = await readBook(readBytes(file, LIMITS.xlsBytes));
  const cellOf = ({ t: type, v: value, z: format, w: shown }: XlsCell): RawCell =>
    type === 'n'
      ? cellOfNumber(value as number, String(format ?? ''), epoch)
      : type === 'e'
        ? (shown ?? null)
        : ((value as string | boolean | undefined) ?? null);
  return {
    sheets,
    async *rows(sheet) {
      yield* inBatches(sheets[sheet]!.rows.flatMap((cells, at) => ({ line: at + 1, cells: cells.map(cellOf) })));
    },
  };
}
