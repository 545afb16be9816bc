import { looksLikeCode } from '../../../shared/data/spellings.ts';
import type { RawCell, RawRecord } from '../../../shared/data/table.ts';
import { fault } from '../../../shared/fault.ts';
import { inBatches } from '../../../shared/fill/stages.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { parseMoment } from '../../../shared/values/moment.ts';
import type { Attributes, XmlListener } from '../../../shared/xml/stream.ts';
import { cellOfNumber, type Workbook } from './workbook.ts';
import { readPart, type Archive } from './zip.ts';

function cellOf(attributes: Attributes, text: string): RawCell {
  const type = attributes['office:value-type'];
  const value = attributes[`office:${type}-value`] ?? attributes['office:value'];
  if (type === 'boolean' || (type === 'float' && /^(TRUE|FALSE)$/.test(text))) return value === 'true' || value === '1';
  if (type === 'date') return parseMoment(value ?? '') ?? text;
  if (type === 'time') return parseMoment(value?.replace(/^PT(\d+)H(\d+)M([\d.]+)S$/, '$1:$2:$3') ?? '') ?? text;
  return type === 'string' || value === undefined || looksLikeCode(text)
    ? text || null
    : cellOfNumber(Number(value), '', 1900);
}

export async function openOds(archive: Archive): Promise<Workbook> {
  const sheets: Workbook['sheets'][number][] = [];
  const hidden = new Set<unknown>();
  let style: string | undefined;
  const survey: XmlListener = {
    open(name, attributes) {
      if (name === 'style') style = attributes['style:name'];
      if (attributes['table:display'] === 'false') hidden.add(style);
      if (name === 'table')
        sheets.push({ name: attributes['table:name'] ?? '', isHidden: hidden.has(attributes['table:style-name']) });
    },
  };
  for await (const _ of readPart(archive, 'content.xml', survey));

  return {
    sheets,
    async *rows(sheet) {
      const done: RawRecord[] = [];
      const repeats = (attributes: Attributes, what: string): number =>
        Math.max(1, Number(attributes[`table:number-${what}-repeated`]) || 1);
      let [table, line, column, row, cell, cells, paragraphs, isInside, isNote] = [
        -1,
        1,
        0,
        {} as Attributes,
        {} as Attributes,
        [] as RawCell[],
        [] as string[],
        false,
        false,
      ];
      let repeated = 0;
      const append = (text: string): void => void (isInside && (paragraphs[paragraphs.length - 1] += text));
      const listener: XmlListener = {
        open(name, attributes) {
          if (name === 'table') [table, line] = [table + 1, 1];
          else if (name === 'table-row') [row, cells, column] = [attributes, [], 0];
          else if (name.endsWith('table-cell')) [cell, paragraphs] = [attributes, []];
          else if (name === 'annotation') isNote = true;
          else if (name === 'p' && !isNote) isInside = paragraphs.push('') > 0;
          else
            append(
              { s: ' '.repeat(Math.min(1000, Number(attributes['text:c']) || 1)), tab: '\t', 'line-break': '\n' }[
                name
              ] ?? '',
            );
        },
        text: append,
        close(name) {
          isInside &&= name !== 'p';
          isNote &&= name !== 'annotation';
          if (table !== sheet) return;
          if (name.endsWith('table-cell')) {
            const [value, end] = [cellOf(cell, paragraphs.join('\n')), column + repeats(cell, 'columns')];
            for (; value !== null && column < Math.min(end, LIMITS.dataColumns); column++) cells[column] = value;
            column = end;
          } else if (name === 'table-row') {
            const end = line + repeats(row, 'rows');
            if ((repeated += (end - line - 1) * cells.length) > LIMITS.repeatedCells)
              throw fault(
                `Row ${line} stands for more than ${LIMITS.repeatedCells} cells with values.`,
                'Delete the rows that were filled down to the end of the sheet.',
              );
            for (; cells.length && line < end; line++) done.push({ line, cells });
            line = end;
          }
        },
      };
      for await (const _ of readPart(archive, 'content.xml', listener)) yield* inBatches(done.splice(0));
    },
  };
}
