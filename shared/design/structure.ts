import type { Path } from '../fault.ts';
import type { Block, List } from '../model/blocks.ts';
import { datasetSchema } from '../model/data.ts';
import { valueAt } from '../model/description.ts';
import { sectionSchema, type Report, type SectionPart } from '../model/report.ts';
import { unusedName } from '../names.ts';
import { newBand, newBlock } from './new-nodes.ts';
import { blockAround, kindAt, nodePathOf, outermost, pathsOf, sectionAround, siblingsOf } from './tree.ts';

function lastSection(report: Report): Path {
  if (!report.sections.length) report.sections.push(sectionSchema.parse({}));
  return ['sections', report.sections.length - 1];
}

/** Puts a block after the one that is selected, inside a selected frame, or else at the end of the body. */
export function insertBlock(report: Report, at: Path, block: Block): Path[] {
  const selected = valueAt(report, at) as { kind?: string; blocks?: Block[] } | undefined;
  const near = at[0] === 'sections' ? blockAround(report, at) : undefined;
  if (selected?.kind === 'frame') selected.blocks!.push(block);
  else if (near) siblingsOf<Block>(report, near.path).splice((near.path.at(-1) as number) + 1, 0, block);
  else (valueAt(report, [...(sectionAround(report, at)?.path ?? lastSection(report)), 'body']) as Block[]).push(block);
  return pathsOf(report, [block]);
}

export function addBandTo(report: Report, part: Path, height?: number): Path[] {
  return [[...part, (valueAt(report, part) as Block[]).push(newBand(height)) - 1]];
}

export function addSectionBand(report: Report, at: Path, part: SectionPart): Path[] {
  return addBandTo(
    report,
    [...(sectionAround(report, at)?.path ?? lastSection(report)), part],
    part === 'background' || part === 'overlay' ? 150 : 10,
  );
}

export function insertSection(report: Report, at: Path): Path[] {
  const before = sectionAround(report, at);
  const index = before ? (before.path[1] as number) + 1 : report.sections.length;
  report.sections.splice(
    index,
    0,
    sectionSchema.parse({ page: (before?.node ?? report.sections.at(-1))?.page, body: [newBand(30)] }),
  );
  return [['sections', index]];
}

export function insertContents(report: Report, at: Path, width: number): Path[] {
  const name =
    Object.keys(report.datasets).find((key) => report.datasets[key]!.bookmarks) ??
    unusedName('contents', Object.keys(report.datasets));
  report.datasets[name] ??= datasetSchema.parse({ bookmarks: true });
  const entry = { kind: 'text', height: 6, link: '#{anchor}', valign: 'middle' };
  const elements = [
    {
      ...entry,
      x: { formula: '(level - 1) * 5' },
      width: Math.max(10, width - 40),
      text: '{title}',
      rules: [{ when: 'level = 1', bold: true }],
    },
    { ...entry, x: Math.max(10, width - 20), width: 20, text: '{pageOf(anchor)}', align: 'right' },
  ];
  return insertBlock(report, at, newBlock<List>('list', { dataset: name, detail: [newBand(6, { elements })] }));
}

export function removeNodes(report: Report, paths: readonly Path[]): Path[] {
  const doomed = outermost(paths)
    .filter((path) => path.length)
    .map((path) => ({ holder: valueAt(report, path.slice(0, -1)), node: valueAt(report, path), path }));
  for (const { holder, node, path } of doomed) {
    if (Array.isArray(holder)) holder.splice(holder.indexOf(node), 1);
    else delete (holder as Record<string, unknown>)[path[1]!];
  }
  const [first] = doomed;
  return first && kindAt(first.path) === 'element' && doomed.every(({ path }) => kindAt(path) === 'element')
    ? [nodePathOf(report, first.path.slice(0, -2))]
    : [];
}

/** Puts the values of a list's groups at the head of its sort, outermost first. */
export function sortByGroups(list: List): void {
  const keys = list.groups.map(
    (group) => list.sort.find((key) => key.by === group.by) ?? { by: group.by, descending: false },
  );
  list.sort = [...new Set([...keys, ...list.sort])];
}

const listOfGroup = (report: Report, path: Path): List | undefined =>
  kindAt(path) === 'group' ? (valueAt(report, path.slice(0, -2)) as List) : undefined;

/** Moves nodes among their siblings. An infinite step goes to the end. */
export function reorder(report: Report, paths: readonly Path[], step: number): Path[] {
  const items = outermost(paths).map((path) => ({
    path,
    siblings: siblingsOf<unknown>(report, path),
    list: listOfGroup(report, path),
    node: valueAt(report, path),
  }));
  const towardEnd = step > 0 === Number.isFinite(step);
  const inTurn = items.toSorted(
    (a, b) => ((a.path.at(-1) as number) - (b.path.at(-1) as number)) * (towardEnd ? -1 : 1),
  );
  for (const { siblings, node, list } of inTurn) {
    const from = siblings.indexOf(node);
    const to = Math.max(0, Math.min(siblings.length - 1, from + step));
    if (Number.isFinite(step) && items.some((other) => other.node === siblings[to])) continue;
    siblings.splice(to, 0, ...siblings.splice(from, 1));
    if (list && to !== from) sortByGroups(list);
  }
  return items.every(({ path }) => kindAt(path) === 'element' || kindAt(path) === 'block')
    ? pathsOf(
        report,
        items.map(({ node }) => node as object),
      )
    : items.map(({ path, siblings, node }) => [...path.slice(0, -1), siblings.indexOf(node)]).slice(0, 1);
}

/** Moves a block, a group or a section before or after another of its kind, wherever that stands. */
export function moveBeside(report: Report, path: Path, target: Path, isAfter: boolean): Path[] {
  const [node, from, to, neighbour] = [
    valueAt(report, path),
    siblingsOf<unknown>(report, path),
    siblingsOf<unknown>(report, target),
    valueAt(report, target),
  ];
  const list = listOfGroup(report, target);
  from.splice(from.indexOf(node), 1);
  to.splice(to.indexOf(neighbour) + Number(isAfter), 0, node);
  if (list) sortByGroups(list);
  return from === to ? [[...path.slice(0, -1), to.indexOf(node)]] : pathsOf(report, [node as object]);
}
