import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/tools.ts';
import { checkPdf, grandTotal } from './ledger.ts';
import { measure } from './measure.ts';

const FONT = path.join(ROOT, 'node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf');
const script = (name) => path.join(import.meta.dirname, 'peers', name);

const contender = (program, name, check) => (workspace) => () => {
  const result = measure(workspace, program, script(name), 'data.db', 'out.pdf', FONT);
  check(workspace);
  return result;
};

export const reportlab = contender(process.env.PYTHON ?? '/usr/bin/python3', 'reportlab_ledger.py', checkPdf);
export const plainPdfkit = contender(process.execPath, 'pdfkit-ledger.ts', checkPdf);
export const floor = contender(process.execPath, 'floor.ts', (workspace) => {
  const ending = readFileSync(workspace.path('out.pdf'), 'latin1').slice(-40);
  assert.ok(ending.replaceAll(',', '').endsWith(grandTotal(workspace)));
});

export const oneLine = (workspace) => () => {
  const result = measure(workspace, process.execPath, script('pdfkit-line.mjs'), 'out.pdf', FONT);
  assert.deepEqual(workspace.pages(), [['One line']]);
  return result;
};
