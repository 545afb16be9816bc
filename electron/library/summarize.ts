import { fill } from '../../shared/fill/fill.ts';
import { toPlain } from '../../shared/formula/plain-values.ts';
import { EndlessPage } from '../../shared/output/endless.ts';
import type { StripWriter } from '../../shared/output/strip.ts';
import { fieldsOfStrip } from '../../shared/output/structured.ts';
import { running } from './running.ts';
import type { Library, Value } from './types.ts';

/** It is a report of one list, whose bands go to the callbacks instead of a page. */
export const summarize: Library['summarize'] = async (
  rows,
  { groups = {}, totals, onGroupStart, onRow, onGroupEnd },
  options = {},
) => {
  const band = (formulas: Readonly<Record<string, string>>): object[] => [
    {
      kind: 'band',
      height: 1,
      elements: Object.entries(formulas).map(([id, formula], x) => ({
        kind: 'text',
        id,
        x,
        width: 1,
        height: 1,
        text: `{${formula}}`,
      })),
    },
  ];
  const list = {
    kind: 'list',
    dataset: 'rows',
    groups: Object.entries(groups).map(([name, by]) => ({
      name,
      by,
      bookmark: '',
      header: band({}),
      footer: band(totals),
    })),
    detail: onRow ? band({}) : [],
    footer: band(totals),
    empty: band(totals),
  };
  // The engine runs a band ahead of its writer, so rows wait here for their turn.
  const waiting: Readonly<Record<string, Value>>[] = [];
  let grand = {};
  const writer: StripWriter = {
    add(strip) {
      const { role, run } = strip;
      const values = Object.fromEntries(fieldsOfStrip(strip).map(([name, value]) => [name, toPlain(value)])) as never;
      if (role === 'detail') onRow!(waiting.shift()!);
      else if (run?.key === undefined) grand = values;
      else if (role === 'header') onGroupStart?.({ group: run.name, key: toPlain(run.key) });
      else onGroupEnd?.({ group: run.name, key: toPlain(run.key), totals: values });
    },
    end() {},
  };
  const report = { bandwright: 1 as const, datasets: { rows: {} }, sections: [{ body: [list] }] };
  await running(
    report,
    { ...options, data: { rows }, onRow: onRow && (({ row }) => waiting.push(row)) },
    'cells',
    ({ plan, filling }) => fill(plan, filling, new EndlessPage(plan, writer)),
  );
  return grand as never;
};
