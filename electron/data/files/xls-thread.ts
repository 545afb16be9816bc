import { parentPort, workerData } from 'node:worker_threads';
import { read, type CellObject } from '@e965/xlsx';

export type XlsCell = Pick<CellObject, 't' | 'v' | 'z' | 'w'>;

export interface XlsBook {
  readonly epoch: 1900 | 1904;
  readonly sheets: readonly { readonly name: string; readonly isHidden: boolean; readonly rows: XlsCell[][] }[];
}

const { SheetNames, Sheets, Workbook } = read(workerData, {
  dense: true,
  cellNF: true,
  cellFormula: false,
  cellHTML: false,
});
const book: XlsBook = {
  epoch: Workbook?.WBProps?.date1904 ? 1904 : 1900,
  sheets: SheetNames.map((name, at) => ({
    name,
    isHidden: Boolean(Workbook?.Sheets?.[at]?.Hidden),
    rows: Sheets[name]?.['!data'] ?? [],
  })),
};
parentPort!.postMessage(book, []);
