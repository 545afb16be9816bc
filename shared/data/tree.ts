// JSON and XML are both read as a stream of nested nodes, in which the rows are found.
import { fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { indexOfName } from '../names.ts';
import type { RawCell } from './table.ts';

export interface TreeNode {
  readonly name: string;
  readonly line: number;
  readonly column: number;
  /** It is an entry of a JSON array, so there may be more of it even where there is one. */
  readonly isEntry?: boolean;
  readonly isAttribute?: boolean;
  value?: Exclude<RawCell, unknown[]>;
  children?: TreeNode[];
}

export interface TreeListener {
  open(node: TreeNode): void;
  close(value: TreeNode['value']): void;
  /** Hears of a JSON array, which leaves no node when it is empty. */
  array?(name: string): void;
}

/** Tells the listener of a whole file. It yields now and then, so that what was heard can be passed on. */
export type TreeSource = (listener: TreeListener) => AsyncIterable<unknown>;

/** All that is known of the nodes at one path. */
export interface Outline {
  readonly name: string;
  readonly parent: Outline | undefined;
  /** By name in small letters, after an @ for an attribute. */
  readonly children: Map<string, Outline>;
  /** The names of the JSON arrays in it, empty ones too. */
  readonly arrays: Set<string>;
  count: number;
  repeats: boolean;
  hasValue: boolean;
  /** Which occurrence of the parent it was last seen in. */
  seenIn: number;
}

export const keyOfNode = ({ name, isAttribute }: TreeNode): string => (isAttribute ? '@' : '') + name.toLowerCase();

const newOutline = (name: string, parent?: Outline): Outline => ({
  name,
  parent,
  children: new Map(),
  arrays: new Set(),
  count: 0,
  repeats: false,
  hasValue: false,
  seenIn: -1,
});

/** An order in <orders> is one of several, even on a day that has only one. XML has no other way to say so. */
export function markEntries(wrapper: Outline): void {
  const [only, other] = elementsOf(wrapper);
  if (only && !other && only.children.size) {
    const { name } = only;
    const plurals = [`${name}s`, `${name}es`, `${name}List`, `${name.slice(0, -1)}ies`];
    only.repeats ||= indexOfName(plurals, wrapper.name) >= 0;
  }
  elementsOf(wrapper).forEach(markEntries);
}

export const elementsOf = ({ children }: Outline): Outline[] =>
  [...children].flatMap(([key, child]) => (key.startsWith('@') ? [] : child));

export async function outlineTree(source: TreeSource): Promise<Outline> {
  const root = newOutline('');
  let [here, depth, paths] = [root, 0, 0];
  const listener: TreeListener = {
    open(node) {
      const key = keyOfNode(node);
      if (!here.children.has(key)) {
        here.children.set(key, newOutline(node.name, here));
        paths++;
      }
      if (++depth > LIMITS.reportDepth || paths > LIMITS.dataColumns)
        throw fault(
          `Data may nest ${LIMITS.reportDepth} deep and use ${LIMITS.dataColumns} names at most.`,
          'Put its rows in an array.',
          { place: { line: node.line } },
        );
      const own = here.children.get(key)!;
      own.repeats ||= node.isEntry === true || own.seenIn === here.count;
      own.seenIn = here.count;
      own.count++;
      here = own;
    },
    array(name) {
      if (here.arrays.size < LIMITS.dataColumns) here.arrays.add(name);
    },
    close(value) {
      here.hasValue ||= value !== undefined && value !== null;
      here = here.parent!;
      depth--;
    },
  };
  for await (const _ of source(listener));
  return root;
}

export const trailOf = (outline: Outline): Outline[] => (outline.parent ? [...trailOf(outline.parent), outline] : []);

/** Gives the nodes at one path, whole. */
export async function* nodesAt(source: TreeSource, target: Outline): AsyncGenerator<TreeNode[]> {
  const trail = trailOf(target);
  const open: TreeNode[] = [];
  const done: TreeNode[] = [];
  let [here, matched, depth] = [trail[0]!.parent!, 0, 0];
  const listener: TreeListener = {
    open(node) {
      if (open.length) (open.at(-1)!.children ??= []).push(node);
      else if (matched === depth && here.children.get(keyOfNode(node)) === trail[matched]) here = trail[matched++]!;
      if (++depth >= trail.length && matched === trail.length) open.push(node);
    },
    close(value) {
      const node = open.pop();
      if (node) node.value = value;
      if (node && !open.length) done.push(node);
      if (matched === depth--) [here, matched] = [here.parent!, matched - 1];
    },
  };
  for await (const _ of source(listener)) yield done.splice(0);
  yield done;
}
