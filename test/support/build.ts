// Builders for small reports.

export const range = (count) => Array.from({ length: count }, (_, at) => at + 1);
export const text = (content, keys) => ({ kind: 'text', width: 90, height: 5, text: content, ...keys });
export const band = (content, keys) => ({
  kind: 'band',
  height: 5,
  elements: [content].flat().map((each) => (typeof each === 'string' ? text(each) : each)),
  ...keys,
});
export const line = (content, keys) => [band(content, keys)];
export const list = (keys) => ({ kind: 'list', dataset: 'rows', ...keys });

/** Holds exactly ten bands of 5 mm. */
const SMALL = { size: { width: 100, height: 60 }, margin: 5 };

/** `rows` is the dataset "rows"; `queries` run on the workspace's database. */
export function report({ rows, queries = {}, datasets, page = SMALL, pageHeader, body, pageFooter, section, ...rest }) {
  return JSON.parse(
    JSON.stringify({
      bandwright: 1,
      connections: Object.keys(queries).length ? { db: { driver: 'sqlite', file: 'data.db' } } : undefined,
      datasets: {
        ...(rows && { rows: { rows } }),
        ...Object.fromEntries(Object.entries(queries).map(([name, sql]) => [name, { connection: 'db', sql }])),
        ...datasets,
      },
      sections: [{ page, pageHeader, body, pageFooter, ...section }],
      ...rest,
    }),
  );
}

/** The rows n = 1 to count, with g the number of their group of `size`. */
export const numbered = (count, size = count) => range(count).map((n) => ({ n, g: Math.ceil(n / size) }));

export const counting = (count, columns = 'n') =>
  `with recursive c(n) as (select 1 union all select n + 1 from c where n < ${count}) select ${columns} from c`;
