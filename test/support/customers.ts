import { line, list, report } from './build.ts';

export const CUSTOMERS = [
  { name: 'Alder', email: 'alder@example.org', amount: 10.1 },
  { name: 'Alder', email: 'alder@example.org', amount: 0.2 },
  { name: 'Birch', email: 'birch@example.org', amount: 5 },
  { name: 'Cedar', email: 'cedar@example.org', amount: 7 },
];

/** A statement for each customer, to be burst by the group byName. */
export const statements = (rows = CUSTOMERS, keys = {}) =>
  report({
    title: 'Statements',
    rows,
    body: [
      list({
        groups: [{ name: 'byName', by: 'name', newPage: true, header: line('To {name}') }],
        detail: line('{amount}'),
        footer: line('Total {sum(amount)}'),
      }),
    ],
    pageFooter: line('Page {page()} of {pages()}'),
    ...keys,
  });
