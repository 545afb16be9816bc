import { literalText } from '../../formula/syntax.ts';
import { findNamed, unusedName } from '../../names.ts';
import { POINT } from '../../page/primitives.ts';
import { childNamed, childrenNamed, type XmlElement } from '../../xml/document.ts';
import type { Unchecked } from '../account.ts';
import { INCH, attribute, bandOf, box, identifier, mm } from '../pieces.ts';
import { NULL, templateOf } from '../terms.ts';
import { whenOf, type Setting } from './looks.ts';
import { outputOf } from './output.ts';
import { Standpoint, isYes, requireQuery, wordIn, type Definition, type Owner } from './scope.ts';

const CHARTS: Readonly<Record<string, string>> = { line: 'line', pie: 'pie', row: 'bar' };

export function ownerOf(report: XmlElement, definition: Definition): Owner {
  const { datasets, account } = definition;
  const dataset = wordIn(report, 'query') || (Object.keys(datasets)[0] ?? 'data');
  if (!findNamed(datasets, dataset) && definition.declaresQueries) {
    datasets[dataset] = { rows: [] };
    account.lose(report, `There is no query "${dataset}", so it has no rows.`);
  }
  requireQuery(dataset, definition, report);
  const taken = ['page', 'report', ...Object.keys(datasets)];
  const groups = Object.fromEntries(
    childrenNamed(report, 'Breaks', 'Break').map((each) => {
      const name = wordIn(each, 'name') ?? 'group';
      return [name, taken[taken.push(unusedName(identifier(name), taken)) - 1]!];
    }),
  );
  const headed = wordIn(report, 'field_header_priority') === 'low' ? Object.values(groups).at(-1) : undefined;
  const matched = attribute(fieldPart(report, 'Detail'), 'matched') && 'isMatched';
  return { dataset, groups, headed, matched, declared: childrenNamed(report, 'Variables', 'Variable'), variables: [] };
}

function fieldPart(report: XmlElement, part: string): XmlElement | undefined {
  return childNamed(report, 'Detail', `Field${part}`) ?? childNamed(report, 'Detail', `Field${part}s`);
}

function graphOf(graph: XmlElement, { place, width }: Setting): Unchecked {
  const plots = childrenNamed(graph, 'Plot');
  const [across, type] = [
    plots.find((plot) => wordIn(plot, 'axis') === 'x'),
    findNamed(CHARTS, wordIn(graph, 'type') ?? '') ?? 'bar',
  ];
  const height = (place.number(graph, 'height') ?? 250) * POINT;
  const chart = place.at.definition.account.element(graph, () => ({
    kind: 'chart',
    type,
    ...box(0, 0, Math.min(width, (place.number(graph, 'width') ?? 500) * POINT), height),
    dataset: place.at.owner!.dataset,
    order: 'rows',
    stacked: /stacked|percent/.test(wordIn(graph, 'subtype') ?? ''),
    title: templateOf(place.term(graph, 'title') ?? NULL) || undefined,
    category: (across ? place.term(across, 'field') : place.term(plots[0], 'label'))?.text ?? 'null',
    values: plots
      .filter((plot) => plot !== across)
      .map((plot) => ({
        value: `sum(${place.term(plot, 'field')?.text ?? 'null'})`,
        label: literalText(place.term(plot, 'label')?.node) && templateOf(place.term(plot, 'label')!),
      })),
  }));
  return bandOf(height, [chart]);
}

function groupOf(element: XmlElement, name: string, setting: Setting, fieldHeader: readonly Unchecked[]): Unchecked {
  const { place } = setting;
  const keys = childrenNamed(element, 'BreakFields', 'BreakField').map((field) => place.term(field, 'value') ?? NULL);
  const isFilled = keys.map(({ text }) => `not isBlank(${text})`).join(' and ');
  const part = (tag: string): Unchecked[] =>
    outputOf(childNamed(element, tag), setting).map((block) =>
      Object.assign(block, {
        when: [isYes(element, 'suppressblank') && isFilled, block.when].filter(Boolean).join(' and ') || undefined,
      }),
    );
  const repeatHeader = name === place.at.owner!.headed;
  return place.at.definition.account.from(element, {
    name,
    repeatHeader,
    by: keys.length === 1 ? keys[0]!.text : `list(${keys.map(({ text }) => text).join(', ') || 'null'})`,
    newPage: isYes(element, 'headernewpage', 'newpage'),
    header: repeatHeader ? [...once(part('BreakHeader')), ...fieldHeader] : part('BreakHeader'),
    footer: part('BreakFooter'),
  });
}

/** For what stands in a header that repeats, but does not repeat itself. */
const once = (blocks: Unchecked[]): Unchecked[] =>
  blocks.map((block) => (block.kind === 'band' ? Object.assign(block, { printOn: 'first' }) : block));

export function listOf(report: XmlElement, setting: Setting, columnsFrom: XmlElement): Unchecked[] {
  const { place } = setting;
  const { account, usesPoints } = place.at.definition;
  const { dataset, groups, variables, headed, matched } = place.at.owner!;
  const count = Math.max(1, place.number(columnsFrom, 'detail_columns') ?? 1);
  const gap = (place.number(columnsFrom, 'column_pad') ?? 0) * (usesPoints ? POINT : INCH);
  const inColumn = { ...setting, width: (setting.width - gap * (count - 1)) / count };
  const [details, fieldFooter] = [fieldPart(report, 'Detail'), fieldPart(report, 'Footer')];
  if (matched) {
    const key = `char(1) & ${place.term(details, 'matched')?.text ?? 'null'} & char(1)`;
    variables.push(
      { name: matched, start: 'false', step: `contains(keysSoFar, ${key})` },
      { name: 'keysSoFar', start: "''", step: `if(${matched}, keysSoFar, keysSoFar & ${key})` },
    );
  }
  if (isYes(details, 'overlay'))
    account.lose(details!, 'A matched row prints in its own place, not over the earlier one.');
  if (fieldFooter)
    account.lose(fieldFooter, 'The field footer prints after the last row, not at the end of each page.');
  for (const chart of childrenNamed(report, 'Chart')) account.lose(chart, 'A Gantt chart has no equal here.');
  const fieldHeader = outputOf(fieldPart(report, 'Header'), inColumn);
  const list = account.from(report, {
    kind: 'list',
    dataset,
    variables,
    when: whenOf(place, report),
    columns: count > 1 ? { count, gap: mm(gap), balance: false, headerInEach: true } : undefined,
    header: [...once(outputOf(childNamed(report, 'ReportHeader'), inColumn)), ...(headed ? [] : fieldHeader)],
    groups: childrenNamed(report, 'Breaks', 'Break').map((each) =>
      groupOf(each, groups[wordIn(each, 'name') ?? 'group']!, inColumn, fieldHeader),
    ),
    detail: outputOf(details, inColumn),
    footer: [
      ...outputOf(fieldFooter, setting),
      ...childrenNamed(report, 'Graph').map((graph) => graphOf(graph, setting)),
      ...outputOf(childNamed(report, 'ReportFooter'), setting),
    ],
    empty: outputOf(childNamed(report, 'NoData') ?? childNamed(report, 'Alternate', 'NoData'), setting),
  });
  return repeated([list], place, report);
}

const MOST_ITERATIONS = 100;

export function repeated(drafts: readonly Unchecked[], place: Standpoint, element: XmlElement): Unchecked[] {
  const count = place.number(element, 'iterations') ?? 1;
  if (count > MOST_ITERATIONS)
    place.at.definition.account.lose(element, `It repeats ${MOST_ITERATIONS} times, not ${count}.`);
  return Array.from({ length: Math.min(count, MOST_ITERATIONS) }, () => drafts).flat();
}
