import type { LucideIcon } from 'lucide-react';
import { createContext, useContext } from 'react';

/** One action. The menus, the toolbars, the context menus, the keys and the palette all use the same object. */
export interface Command<Target> {
  readonly id: string;
  readonly label: string;
  /** As in `Mod+Shift+Z`. Mod is Command on a Mac and Control elsewhere. */
  readonly shortcut?: string;
  readonly icon?: LucideIcon;
  /** Its keys work while a text field has the focus too. */
  readonly isGlobal?: boolean;
  isEnabled?(target: Target): boolean;
  isChecked?(target: Target): boolean;
  run(target: Target): unknown;
}

export interface Action extends Pick<Command<never>, 'id' | 'label' | 'shortcut' | 'icon' | 'isGlobal'> {
  readonly isEnabled: boolean;
  readonly isChecked: boolean | undefined;
  run(): void;
}

/** The commands as they stand for the tab in front, by id. */
export const Actions = createContext<ReadonlyMap<string, Action>>(new Map());

export function useAction(id: string): Action {
  return useContext(Actions).get(id)!;
}

const IS_MAC = typeof navigator !== 'undefined' && /Mac/.test(navigator.platform);
const SIGNS: Readonly<Record<string, string>> = IS_MAC
  ? { Mod: '⌘', Shift: '⇧', Alt: '⌥', Delete: '⌫', Enter: '↩' }
  : { Mod: 'Ctrl', Delete: 'Del' };

export function shortcutText(shortcut: string): string {
  return shortcut
    .split('+')
    .map((key) => SIGNS[key] ?? key)
    .join(IS_MAC ? '' : '+');
}

export function matchesShortcut(event: KeyboardEvent, shortcut: string): boolean {
  const keys = shortcut.split('+');
  const wanted = keys.at(-1)!.toLowerCase();
  // With Alt held, or on another alphabet, the key's letter is not the one on the shortcut.
  const pressed = /^[ -~]+$/.test(event.key)
    ? event.key.toLowerCase()
    : event.code.replace(/^(Key|Digit)/, '').toLowerCase();
  const aliases: Readonly<Record<string, string>> = { backspace: 'delete', '+': '=', '{': '[', '}': ']' };
  return (
    (aliases[pressed] ?? pressed) === wanted &&
    keys.includes('Mod') === (IS_MAC ? event.metaKey : event.ctrlKey) &&
    keys.includes('Alt') === event.altKey &&
    (keys.includes('Shift') === event.shiftKey || pressed === '+')
  );
}
