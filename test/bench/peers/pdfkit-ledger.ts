// The ledger as most programs write it with pdfkit: one call for each cell.
import { createWriteStream } from 'node:fs';
import PDFDocument from 'pdfkit';
import { LINES_A_PAGE, ledgerLines } from './rows.ts';

const [database, target, font] = process.argv.slice(2);
const LEFTS = [36, 81, 144, 246, 308, 427, 472];
const HEADING = ['id', 'region', 'customer', 'day', 'details', 'quantity', 'amount'];
const pdf = new PDFDocument({ size: 'A4', margin: 0, font, autoFirstPage: false, bufferPages: true });
pdf.pipe(createWriteStream(target));

function draw(line, at) {
  line.forEach((cell, column) => {
    if (cell)
      pdf.text(cell, LEFTS[column], 36 + at * 13, column > 4 ? { width: 45 + (column - 5) * 40, align: 'right' } : {});
  });
}

let count = 0;
for (const line of ledgerLines(database)) {
  if (count % LINES_A_PAGE === 0) {
    pdf.addPage().fontSize(9);
    draw(HEADING, 0);
  }
  draw(line, (count++ % LINES_A_PAGE) + 1);
}
const pages = pdf.bufferedPageRange().count;
for (let at = 0; at < pages; at++) {
  pdf.switchToPage(at);
  pdf.text(`Page ${at + 1} of ${pages}`, 36, 796);
}
pdf.end();
