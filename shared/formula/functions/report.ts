import { declare, describe, type FormulaFunction } from './declare.ts';

const total = (name: string, help: string): FormulaFunction =>
  describe(`${name}(value, scope?, condition?)`, help, `${name}(amount)`);

export const TOTALS: readonly FormulaFunction[] = [
  total('sum', 'The total of a scope.'),
  total('avg', 'The mean.'),
  describe(
    'count(value?, scope?, condition?)',
    "How many values are not null. count() and count('scope') count rows.",
    'count()',
  ),
  total('countDistinct', 'How many different values there are.'),
  total('min', 'The smallest value.'),
  total('max', 'The largest value.'),
  total('first', 'The first value that is not null.'),
  total('last', 'The last value that is not null.'),
  total('median', 'The middle value.'),
  total('stdev', 'The standard deviation of a sample.'),
  total('variance', 'The variance of a sample.'),
  total('values', 'The different values as a list, in the order in which they come.'),
];

export const POSITIONS: readonly FormulaFunction[] = [
  describe('running(total)', 'The value of a total so far.', "running(sum(amount, 'report'))"),
  describe('page()', 'The number of this page.', 'page()'),
  describe('pages()', 'The number of the last page, up to where numbering starts again.', 'pages()'),
  describe('pageOf(anchor)', 'The number of the page on which an anchor stands.', "pageOf('terms')"),
  describe('row(scope?)', 'The number of the row in its list, or in a group.', "row('byCountry')"),
  describe('groupNumber(group?)', 'The number of the group in the one around it.', "groupNumber('byCountry')"),
  describe('isFirst(scope?)', 'Whether this is the first row of its list, or of a group.', "isFirst('byCountry')"),
  describe('isLast(scope?)', 'Whether this is the last row of its list, or of a group.', "isLast('byCountry')"),
  describe('previous(value)', 'A value in the row before.', 'reading - previous(reading)'),
  describe('next(value)', 'A value in the row after.', 'next(date) - date'),
  declare(
    'copy()',
    'The number of the printed copy.',
    "if(copy() = 1, 'Original', 'Copy') → Original",
    [],
    function () {
      return this.copy.number;
    },
  ),
  declare('copies()', 'How many copies are printed.', 'copies() → 1', [], function () {
    return this.copy.count;
  }),
];
