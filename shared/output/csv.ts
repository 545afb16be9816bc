import { fault } from '../fault.ts';
import type { Cell } from '../page/primitives.ts';
import { isNumeric } from '../values/number.ts';
import type { ExportSettings } from './formats.ts';
import type { Strip, StripWriter } from './strip.ts';

/** A spreadsheet would run these as formulas. */
const STARTS_FORMULA = /^[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[-+]?[\d.,\s]*%?$/;

/** A band is one record. The bands inside its frames are records of their own, one frame after another. */
function recordsOf(lines: Strip['lines']): Cell[][] {
  const cells = lines.flat().filter(({ drawing }) => !drawing);
  const frameOf = ({ source }: Cell): string => source.slice(0, Math.max(0, source.indexOf('/blocks/')));
  if (!cells.some(frameOf)) return cells.length ? [cells] : [];
  const frames = [...new Set(cells.map(frameOf))].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return frames
    .flatMap((frame) =>
      (frame ? lines : [cells]).map((line) => line.filter((cell) => !cell.drawing && frameOf(cell) === frame)),
    )
    .filter(({ length }) => length);
}

export function csvWriter(write: (text: string) => void, { separator = ',', quoteAll }: ExportSettings): StripWriter {
  const between = separator.replace(/^(tab|\\t)$/, '\t');
  const field = ({ text, value }: Cell): string => {
    const safe = STARTS_FORMULA.test(text) && !isNumeric(value) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
    return quoteAll || safe.includes(between) || /["\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return {
    add({ lines }) {
      for (const cells of recordsOf(lines)) write(`${cells.map(field).join(between) || '""'}\r\n`);
    },
    end() {},
  };
}

export function templateWriter(write: (text: string) => void): StripWriter {
  let hasText = false;
  return {
    add({ text }) {
      hasText ||= Boolean(text);
      write(text ?? '');
    },
    end() {
      if (!hasText) throw fault('No band that printed has a template.', 'Give the bands one, under "Text output".');
    },
  };
}
