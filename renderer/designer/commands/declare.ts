import { kindAt, type NodeKind } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import { sourceOf } from '../../../shared/model/visit.ts';
import type { Command } from '../../parts/command.ts';
import { edit, type Design, type DesignState, type Recipe } from '../store.ts';

export interface DesignCommand extends Command<Design> {
  /** How it enters undo: as one step, not at all, or after asking the user or the machine for something. */
  readonly undo: 'step' | 'none' | 'asks';
}

type Keys = Pick<Command<Design>, 'id' | 'label' | 'shortcut' | 'icon' | 'isGlobal'> & {
  readonly when?: (state: DesignState) => unknown;
  readonly isOn?: (state: DesignState) => boolean;
};

export function command(
  { when, isOn, ...keys }: Keys,
  run: (design: Design) => unknown,
  undo: DesignCommand['undo'] = 'none',
): DesignCommand {
  return {
    ...keys,
    undo,
    run,
    isEnabled: when && ((design) => Boolean(when(design.getState()))),
    isChecked: isOn && ((design) => isOn(design.getState())),
  };
}

export function editing(keys: Keys, recipe: Recipe): DesignCommand {
  return command(keys, (design) => edit(design, recipe), 'step');
}

/** Holds when at least so many things are selected, all of these kinds. */
export function selecting(least: number, ...kinds: NodeKind[]): (state: DesignState) => boolean {
  return ({ selection }) => selection.length >= least && selection.every((path) => kinds.includes(kindAt(path)!));
}

export const focusOf = ({ selection }: DesignState): Path => selection[0] ?? [];

/** The width that a new block would have where the selection is. */
export function roomAt({ board, selection }: DesignState, path = selection[0] ?? []): number {
  const source = `${sourceOf(path)}/`;
  const strip =
    board.strips.findLast((candidate) => source.startsWith(`${candidate.source}/`)) ??
    board.strips.find((candidate) => candidate.source.startsWith(source));
  return strip?.width ?? board.sections.at(-1)?.paper.innerWidth ?? 180;
}
