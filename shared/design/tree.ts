import { groupLabel } from '../compile/labels.ts';
import type { Path } from '../fault.ts';
import type { Band, Block, Group, List } from '../model/blocks.ts';
import { describeType, isRecord, valueAt } from '../model/description.ts';
import type { Element } from '../model/elements.ts';
import { SECTION_PARTS, type Report, type Section } from '../model/report.ts';
import { allBlocks, allElements, type Found } from '../model/visit.ts';
import { labelOf } from '../names.ts';

export type NodeKind =
  'report' | 'section' | 'group' | 'block' | 'element' | 'connection' | 'dataset' | 'parameter' | 'style';

const KINDS: Readonly<Record<string, NodeKind>> = { sections: 'section', groups: 'group', elements: 'element' };
const NAMED: Readonly<Record<string, NodeKind>> = {
  connections: 'connection',
  datasets: 'dataset',
  parameters: 'parameter',
  styles: 'style',
};
const BLOCK_PARTS: readonly unknown[] = [...SECTION_PARTS, 'header', 'detail', 'footer', 'empty', 'blocks'];

export function kindAt(path: Path): NodeKind | undefined {
  if (!path.length) return 'report';
  if (path[0] !== 'sections') return path.length === 2 ? NAMED[path[0]!] : undefined;
  if (typeof path.at(-1) !== 'number') return undefined;
  return BLOCK_PARTS.includes(path.at(-2)) ? 'block' : KINDS[path.at(-2)!];
}

export const samePath = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b);
export const startsWith = (path: Path, prefix: Path): boolean => prefix.every((key, at) => path[at] === key);

/** The path itself and those around it, innermost first. */
function prefixesOf(path: Path): Path[] {
  return [...path.map((_, cut) => path.slice(0, path.length - cut)), []];
}

/** The nearest thing that can be selected. */
export function nodePathOf(report: Report, path: Path): Path {
  return prefixesOf(path).find((prefix) => kindAt(prefix) && valueAt(report, prefix) !== undefined)!;
}

export const elementAt = (report: Report, path: Path): Element => valueAt(report, path) as Element;
export const siblingsOf = <T>(report: Report, path: Path): T[] => valueAt(report, path.slice(0, -1)) as T[];

function enclosing<T>(
  report: Report,
  path: Path,
  test: (node: Record<string, unknown>, kind: NodeKind | undefined) => boolean,
): Found<T>[] {
  return prefixesOf(path).flatMap((prefix) => {
    const node = valueAt(report, prefix);
    return isRecord(node) && test(node, kindAt(prefix)) ? { node: node as T, path: prefix } : [];
  });
}

export const listsAround = (report: Report, path: Path): Found<List>[] =>
  enclosing(report, path, (node, kind) => kind === 'block' && node.kind === 'list');
export const bandAround = (report: Report, path: Path): Found<Band> | undefined =>
  enclosing<Band>(report, path, (node, kind) => kind === 'block' && node.kind === 'band')[0];
export const blockAround = (report: Report, path: Path): Found<Block> | undefined =>
  enclosing<Block>(report, path, (_, kind) => kind === 'block')[0];
export const sectionAround = (report: Report, path: Path): Found<Section> | undefined =>
  enclosing<Section>(report, path, (_, kind) => kind === 'section')[0];
export const levelAround = (report: Report, path: Path): Found<List | Group> | undefined =>
  enclosing<List | Group>(
    report,
    path,
    (node, kind) => kind === 'group' || (kind === 'block' && node.kind === 'list'),
  )[0];

/** Where these nodes stand now, after an edit has moved things around. */
export function pathsOf(report: Report, nodes: readonly object[]): Path[] {
  const found = new Map<object, Path>(
    [...allBlocks(report), ...allElements(report)].map(({ node, path }) => [node, path]),
  );
  return nodes.flatMap((node) => (found.has(node) ? [found.get(node)!] : []));
}

/** Leaves out what lies inside something else of the selection. */
export function outermost(paths: readonly Path[]): Path[] {
  return paths.filter((path) => !paths.some((other) => other.length < path.length && startsWith(path, other)));
}

export const titleOfKind = (kind: string): string => describeType(kind).title ?? labelOf(kind);

/** What a block is called by the place it stands in: "Customer footer". */
function partName(report: Report, path: Path): string {
  const part = String(path.at(-2));
  const owner = valueAt(report, path.slice(0, -2)) as Partial<Group & List>;
  if (part === 'header' || part === 'footer') return owner.name ? `${groupLabel(owner.name)} ${part}` : labelOf(part);
  return { empty: 'If no rows', blocks: 'In frame' }[part] ?? labelOf(part);
}

export function nameAt(report: Report, path: Path): string {
  const node = valueAt(report, path);
  switch (kindAt(path)) {
    case 'section':
      return (node as Section).id ?? (report.sections.length > 1 ? `Section ${Number(path[1]) + 1}` : 'Section');
    case 'group':
      return (node as Group).name;
    case 'parameter':
      return (node as Report['parameters'][number]).name;
    case 'block': {
      const block = node as Block;
      if (block.id) return labelOf(block.id);
      return block.kind === 'band'
        ? partName(report, path)
        : block.kind === 'include'
          ? block.file.split(/[\\/]/).at(-1)!.replace('.report.json', '')
          : block.dataset;
    }
    case 'element': {
      const element = node as Element;
      return element.id ?? (('text' in element && element.text.trim().slice(0, 60)) || titleOfKind(element.kind));
    }
    default:
      return path.length ? String(path.at(-1)) : report.title || 'Report';
  }
}
