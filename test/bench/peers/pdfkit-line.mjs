// Plain JavaScript, so that its start pays for no stripping of types.
import { createWriteStream } from 'node:fs';
import PDFDocument from 'pdfkit';

const [target, font] = process.argv.slice(2);
const pdf = new PDFDocument({ font });
pdf.pipe(createWriteStream(target));
pdf.text('One line').end();
