import type { Table } from '../../shared/data/schema.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import { firstRows } from '../../shared/fill/stages.ts';
import type { Formats } from '../../shared/format/format.ts';
import { profileColumns, type ColumnProfile } from '../../shared/generate/profile.ts';
import { POINT } from '../../shared/page/primitives.ts';
import type { Row, Value } from '../../shared/values/value.ts';
import { bundledFace } from '../fonts/font-file.ts';

export const SAMPLE_ROWS = 1000;
const SIZE = 9;

export async function sampleOf(source: RowSource, values: readonly Value[], count = SAMPLE_ROWS): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of firstRows(source.open(values), count)) rows.push(...batch);
  return rows;
}

function measure(text: string): number {
  const face = bundledFace('Arimo', false, false);
  const units = face.measure(text);
  // Other scripts are guessed at: a column's width needs no font search.
  const guess = (): number => Array.from(text).reduce((sum, char) => sum + (char >= '\u2e80' ? 1000 : 560), 0);
  return ((units < 0 ? guess() : units) * SIZE * POINT) / 1000;
}

export function profileSample(
  columns: readonly string[],
  rows: readonly Row[],
  formats: Formats,
  table?: Table,
): ColumnProfile[] {
  const keys = table
    ? [
        ...table.columns.filter(({ isKey }) => isKey).map(({ name }) => name),
        ...table.foreignKeys.flatMap((key) => key.columns),
      ]
    : [];
  return profileColumns(columns, rows, keys, formats, measure);
}
