import { enclosingLists, requirePage } from '../../compile/names.ts';
import type { Site } from '../../compile/site.ts';
import type { Context, Instance, Position } from '../../fill/context.ts';

interface Note {
  readonly group: Instance | undefined;
  readonly position: Position;
  readonly text: string;
  readonly isRepeat: boolean;
}

/** Tells whether an element's last text, in the same group and column, was this one. */
export function compileRepeatTest(site: Site): (context: Context, text: string) => boolean {
  const [list] = enclosingLists(site);
  if (!list) return () => false;
  requirePage(site, 'Whether a value repeats');
  const element = {};
  return ({ spot, positions, instances }, text) => {
    const [position, group] = [positions[list.index]!, instances[list.scopes.at(-1)!.index]];
    const last = spot!.above?.get(element) as Note | undefined;
    // A row may be measured twice, and is no repeat of itself.
    if (last?.position === position) return last.isRepeat;
    const isRepeat = last !== undefined && last.group === group && last.text === text;
    spot!.above?.set(element, { group, position, text, isRepeat } satisfies Note);
    return isRepeat;
  };
}
