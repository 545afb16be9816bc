// Oracle places all on one canvas. Here it is cut into bands, at the edges of the repeating frames.
import { overlaps } from '../../design/strips.ts';
import { writeName, writeText } from '../../formula/syntax.ts';
import { findNamed, sameName } from '../../names.ts';
import type { Box } from '../../page/primitives.ts';
import { childNamed, childrenNamed, type XmlElement } from '../../xml/document.ts';
import type { Unchecked } from '../account.ts';
import { attribute, bandOf, box, descendantsOf, identifier, isNamed, numberIn } from '../pieces.ts';
import { TOTALS, nameOf, type Query } from './model.ts';
import { conditionsOf, contentOf, geometryOf, linkOf, maskOf, sourceOfField, type Layout } from './objects.ts';

interface Leaf extends Box {
  readonly element: Unchecked;
  /** It is in a frame that prints on every page. */
  readonly repeats: boolean;
}

interface Repeater extends Box {
  readonly object: XmlElement;
  /** The condition of the plain frames around it. */
  readonly when: string | undefined;
}

export interface Contents {
  readonly leaves: readonly Leaf[];
  readonly repeaters: readonly Repeater[];
}

const SLACK = 0.3;
const isObject = (element: XmlElement): boolean =>
  Boolean(childNamed(element, 'geometryInfo')) ||
  isNamed(element, 'frame', 'repeatingFrame', 'field', 'text', 'matrix', 'graph');
const bottomOf = ({ y, height }: Box): number => y + height;
const fieldsIn = (object: XmlElement | undefined): XmlElement[] =>
  descendantsOf(object).filter((each) => isNamed(each, 'field'));

function allOf(...conditions: (string | undefined)[]): string | undefined {
  const given = conditions.filter(Boolean);
  return given.length > 1 ? given.map((each) => `(${each})`).join(' and ') : given[0];
}

/** Plain frames only group, so their objects are taken out of them. In a margin, so are those of repeating frames. */
export function contentsOf(
  container: XmlElement,
  layout: Layout,
  isFlat = false,
  outer: { when?: string; repeats: boolean } = { repeats: false },
): Contents {
  const [leaves, repeaters] = [[] as Leaf[], [] as Repeater[]];
  const inMatrices = layout.model
    .named('matrix')
    .flatMap((matrix) => [attribute(matrix, 'horizontalFrame'), attribute(matrix, 'verticalFrame')]);
  for (const object of container.children.filter((child) => isObject(child) && attribute(child, 'visible') !== 'no')) {
    const geometry = geometryOf(object, layout);
    if (inMatrices.includes(nameOf(object))) continue;
    if (
      ['pageBreakBefore', 'pageBreakAfter'].some((key) => attribute(childNamed(object, 'generalLayout'), key) === 'yes')
    )
      layout.account.lose(object, `The page break at ${nameOf(object)} is left out. Set it on a band.`);
    if (isNamed(object, 'matrix') || (isNamed(object, 'repeatingFrame') && !isFlat)) {
      repeaters.push({ ...geometry, object, when: outer.when });
      continue;
    }
    let when = outer.when;
    const element = layout.account.element(object, () => {
      const conditions = conditionsOf(object, layout);
      when = allOf(when, conditions.when);
      return {
        id: nameOf(object) || undefined,
        ...contentOf(object, layout),
        ...conditions,
        when,
        link: linkOf(object, layout),
      };
    });
    const repeats =
      outer.repeats ||
      (attribute(childNamed(object, 'advancedLayout'), 'printObjectOnPage') === 'allPage' &&
        !descendantsOf(object).some((each) => isNamed(each, 'repeatingFrame')));
    const inner = contentsOf(object, layout, isFlat, { when, repeats });
    if (element.kind && !inner.repeaters.length) leaves.push({ ...geometry, element, repeats });
    else if (element.note) layout.account.notes.push(element.note as string);
    leaves.push(...inner.leaves);
    repeaters.push(...inner.repeaters);
  }
  return { leaves, repeaters };
}

export function bandBetween(leaves: readonly Leaf[], top: number, bottom: number, left = 0): Unchecked[] {
  const elements = leaves.map(({ element, x, y, width, height }) =>
    Object.assign(element, box(x - left, Math.max(0, y - top), width, height)),
  );
  return leaves.length || bottom - top > 1 ? [bandOf(bottom - top, elements)] : [];
}

function matrixOf(matrix: XmlElement, layout: Layout): Unchecked {
  const { model } = layout;
  const part = (frame: string, tag: string): XmlElement | undefined =>
    model.find(attribute(matrix, frame), 'repeatingFrame') ?? childNamed(matrix, tag);
  const [across, down] = [part('horizontalFrame', 'matrixCol'), part('verticalFrame', 'matrixRow')];
  // A cell is in one of the two frames, where they cross.
  const crossing = geometryOf(matrix, layout);
  const isCell = (field: XmlElement): boolean =>
    !childNamed(matrix, 'matrixCell') && overlaps(geometryOf(field, layout), crossing, SLACK);
  const inCells = [
    ...fieldsIn(childNamed(matrix, 'matrixCell') ?? matrix),
    ...new Set([across, down].flatMap(fieldsIn).filter(isCell)),
  ];
  const axes = (frame: XmlElement | undefined): Unchecked[] =>
    fieldsIn(frame)
      .filter((field) => !isCell(field) && !model.find(attribute(field, 'source'), 'summary'))
      .slice(0, 1)
      .map((field) => ({ by: sourceOfField(field, layout).text, format: maskOf(field) }));
  const cells = inCells.map((field) => {
    const summary = model.find(attribute(field, 'source'), 'summary');
    const kind =
      attribute(summary, 'function') ??
      (attribute(model.find(attribute(field, 'source'), 'dataItem'), 'datatype')?.includes('char') &&
      !childNamed(matrix, 'matrixCell')
        ? 'first'
        : 'sum');
    return {
      value: `${findNamed(TOTALS, kind) ?? 'sum'}(${sourceOfField(summary ?? field, layout).text})`,
      format: maskOf(field),
    };
  });
  const query = model.queryOf(model.find(attribute(fieldsIn(down)[0], 'source'), 'dataItem')) ?? model.queries[0];
  return layout.account.from(matrix, {
    kind: 'matrix',
    dataset: query?.name,
    rows: axes(down),
    columns: axes(across),
    cells,
  });
}

/** Cuts what lies between two heights into blocks. `inner` is given in place of that repeater's own list. */
export function blocksOf(
  { leaves, repeaters }: Contents,
  top: number,
  bottom: number,
  layout: Layout,
  left = 0,
  inner?: Repeater,
): Unchecked[] {
  const blocks: Unchecked[] = [];
  let [rest, at] = [leaves, top];
  const take = (test: (leaf: Leaf) => boolean): Leaf[] => {
    const taken = rest.filter(test);
    rest = rest.filter((leaf) => !test(leaf));
    return taken;
  };
  const waiting = repeaters.toSorted((a, b) => a.y - b.y);
  while (waiting.length) {
    const { y } = waiting[0]!;
    const level = waiting.splice(
      0,
      waiting.filter(
        (each, index) => !index || (each !== inner && waiting[0] !== inner && each.y < bottomOf(waiting[0]!) - SLACK),
      ).length,
    );
    const end = Math.max(...level.map(bottomOf));
    const headingTop = Math.min(y, ...rest.filter((leaf) => leaf.repeats && leaf.y < y - SLACK).map((leaf) => leaf.y));
    blocks.push(
      ...bandBetween(
        take((leaf) => leaf.y < headingTop - SLACK),
        at,
        headingTop,
        left,
      ),
    );
    const heading = bandBetween(
      take((leaf) => leaf.y < y - SLACK),
      headingTop,
      y,
      left,
    );
    const beside = take((leaf) => leaf.y < end - SLACK);
    const [only] = level as [Repeater];
    if (only === inner) blocks.push(...heading, { kind: INNER, beside });
    else if (level.length === 1 && !beside.length) {
      const block = repeaterOf(only, layout, left);
      blocks.push(...(block.kind === 'list' ? [Object.assign(block, { header: heading })] : [...heading, block]));
    } else {
      const [band = bandOf(0, [])] = bandBetween(beside, y, end, left);
      const frames = level.map((each) => ({
        kind: 'frame',
        ...box(each.x - left, each.y - y, each.width, each.height),
        blocks: [repeaterOf(each, layout, each.x)],
      }));
      blocks.push(...heading, {
        ...band,
        keepTogether: false,
        elements: [...(band.elements as Unchecked[]), ...frames],
      });
    }
    at = end;
  }
  return [...blocks, ...bandBetween(rest, at, Math.max(bottom, ...rest.map(bottomOf)), left)];
}

/** Each group may keep its first or last records, or those that a function accepts. */
function applyFilters(list: Unchecked, { groups }: Query, { model, account }: Layout): void {
  groups.forEach((group, level) => {
    const filter = childNamed(group, 'filter');
    if (!filter) return;
    const [code, end] = [
      attribute(filter, 'plsqlFilter'),
      /^(first|last)$/i.exec(attribute(filter, 'type') ?? '')?.[0].toLowerCase(),
    ];
    const count = numberIn(attribute(filter, 'numberOfRecords'));
    if (code) list.filter = allOf(list.filter as string | undefined, model.code(code, filter)?.value.text);
    else if (end && groups.length === 1) list[end] = count;
    else if (end && level < groups.length - 1) (list.groups as Unchecked[])[level]![end] = count;
    else if (end) account.lose(filter, `All rows of ${nameOf(group)} print, not the ${end} ${count}.`);
  });
}

/** Marks the place of the rows among the bands of a group. */
const INNER = 'inner';

/** The repeating frames of one query's groups, one inside the other, are one list. */
function repeaterOf(outermost: Repeater, layout: Layout, left: number): Unchecked {
  if (isNamed(outermost.object, 'matrix'))
    return Object.assign(matrixOf(outermost.object, layout), { when: outermost.when });
  const { model, account } = layout;
  const groupOf = ({ object }: Repeater): XmlElement | undefined => model.find(attribute(object, 'source'), 'group');
  const query = model.queryOf(groupOf(outermost)) ?? model.queries[0] ?? { name: 'data', groups: [] };
  model.datasets[query.name] ??= {};
  const keysOf = (group: XmlElement): string[] =>
    childrenNamed(group, 'dataItem')
      .filter((item) => attribute(item, 'breakOrder') !== 'none')
      .map((item) => writeName(nameOf(item)));
  const groups: Unchecked[] = query.groups.map((group, at) => {
    const keys = keysOf(group);
    return {
      name: identifier(nameOf(group)),
      by: at === query.groups.length - 1 ? 'row()' : keys.length === 1 ? keys[0] : `list(${keys.join(', ') || 'null'})`,
      bookmark: '',
    };
  });
  const list = account.from(outermost.object, { kind: 'list', dataset: query.name, groups, when: outermost.when });
  // A hidden record takes all that is in it along, and stays in the totals.
  let shows: string | undefined;
  let brought: Leaf[] = [];
  for (let frame: Repeater | undefined = outermost; frame;) {
    const { object } = frame;
    const level = query.groups.indexOf(groupOf(frame)!);
    const own = contentsOf(object, layout);
    const inner: Repeater | undefined = own.repeaters.find((each) => query.groups.indexOf(groupOf(each)!) > level);
    const backdrop = own.repeaters.length ? undefined : contentOf(object, layout);
    const leaves = [...(backdrop ? [{ ...frame, element: backdrop, repeats: false }] : []), ...brought, ...own.leaves];
    const across = attribute(object, 'printDirection')?.startsWith('across');
    const blocks = blocksOf(
      { ...own, leaves },
      frame.y,
      bottomOf(frame) + numberIn(attribute(object, 'vertSpaceBetweenFrames')) * layout.unit,
      layout,
      across ? frame.x : left,
      inner,
    );
    const { when, rules } = conditionsOf(object, layout);
    shows = allOf(shows, frame === outermost ? undefined : frame.when, when);
    for (const block of blocks)
      Object.assign(
        block,
        { when: allOf(shows, block.when as string | undefined) },
        block.kind === 'band' && { rules },
      );
    const [cut, isPaged] = [blocks.findIndex(({ kind }) => kind === INNER), attribute(object, 'maxRecordsPerPage')];
    if (level < 0 || level === groups.length - 1)
      Object.assign(list, { detail: blocks, mostRowsPerPage: numberIn(isPaged) || undefined });
    else
      Object.assign(groups[level]!, {
        header: cut < 0 ? blocks : blocks.slice(0, cut),
        footer: cut < 0 ? [] : blocks.slice(cut + 1),
        newPage: isPaged === '1',
      });
    if (across) list.columns = { count: Math.max(1, Math.floor(layout.width / (frame.width || 1))), order: 'across' };
    // What stands to the left of a group's rows prints beside the first.
    brought = cut < 0 ? [] : (blocks[cut]!.beside as Leaf[]);
    for (const { element } of brought)
      element.when ??= `isFirst(${writeText((groups[level]?.name as string) ?? query.name)})`;
    frame = inner;
  }
  applyFilters(list, query, layout);
  list.sort = query.groups.slice(0, -1).flatMap((group) =>
    keysOf(group).map((by) => ({
      by,
      descending: childrenNamed(group, 'dataItem').some(
        (item) => writeName(nameOf(item)) === by && attribute(item, 'breakOrder') === 'descending',
      ),
    })),
  );
  // The innermost group is each row, and is needed only as the scope of a total.
  if (
    !model.named('summary').some((summary) => sameName(attribute(summary, 'reset') ?? '', nameOf(query.groups.at(-1))))
  )
    groups.pop();
  return list;
}
