import { useEffect, useEffectEvent, useMemo, useSyncExternalStore } from 'react';
import { useStore } from 'zustand';
import { DESIGN_COMMANDS } from '../designer/commands/all.ts';
import { listen } from '../parts/bridge.ts';
import { matchesShortcut, type Action, type Command } from '../parts/command.ts';
import { complain } from '../parts/notices.ts';
import { PREVIEW_COMMANDS } from '../preview/commands.ts';
import { APP_COMMANDS } from './commands.ts';
import { activeTab, app } from './store.ts';

const NEVER = (): (() => void) => () => {};
/** In a text field these act on the text. */
const TEXT_COMMANDS = ['undo', 'redo', 'selectAll'];

const COMMITTING = ['save', 'saveAs', 'preview', 'closeTab', 'undo', 'redo'];

function bind<Target>(commands: readonly Command<Target>[], target: (() => Target) | undefined): Action[] {
  return commands.map(({ id, label, shortcut, icon, isGlobal, ...command }) => ({
    id,
    label,
    shortcut,
    icon,
    isGlobal,
    isEnabled: target !== undefined && (command.isEnabled?.(target()) ?? true),
    isChecked: command.isChecked && target !== undefined && command.isChecked(target()),
    run: () => void (async () => command.run(target!()))().catch(complain),
  }));
}

/** The commands for the tab in front. Where the designer and the preview have one of the same id, that tab's own wins. */
export function useActions(): ReadonlyMap<string, Action> {
  const state = useStore(app);
  const tab = activeTab(state);
  const tabState = useSyncExternalStore<unknown>(tab?.store.subscribe ?? NEVER, () => tab?.store.getState());
  return useMemo(() => {
    const design = bind(DESIGN_COMMANDS, tabState && tab?.kind === 'design' ? () => tab.store : undefined);
    const preview = bind(PREVIEW_COMMANDS, tab?.kind === 'preview' ? () => tab.store : undefined);
    const all = [
      ...bind(APP_COMMANDS, () => state),
      ...(tab?.kind === 'design' ? [...preview, ...design] : [...design, ...preview]),
    ];
    return new Map(all.map((action) => [action.id, action]));
  }, [state, tab, tabState]);
}

function isTyping(): boolean {
  return (
    document.activeElement?.matches(
      'input:not([type=checkbox], [type=radio], [type=color]), textarea, select, [contenteditable=true]',
    ) ?? false
  );
}

/** The inspector's plain controls edit the report at once, so it is the report's undo that takes them back. */
function isTypingFor(id: string): boolean {
  const editsReport = document.activeElement?.matches('select, .inspector input');
  return isTyping() && !(editsReport && (id === 'undo' || id === 'redo'));
}

/** A field that commits on leaving must do so before the report is saved, run or taken back. */
function commitField(id: string): void {
  const field = document.activeElement;
  if (!isTyping() || !(field instanceof HTMLInputElement) || !COMMITTING.includes(id)) return;
  field.blur();
  if (TEXT_COMMANDS.includes(id)) field.focus();
}

/** Runs commands from their keys, from the native menu and from the system's clipboard menu. */
export function useShortcuts(actions: ReadonlyMap<string, Action>): void {
  const isCovered = (): boolean => document.querySelector('.veil, [role=menu]') !== null;
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.defaultPrevented || isCovered()) return;
    const action = [...actions.values()].find(
      ({ id, shortcut, isEnabled, isGlobal }) =>
        isEnabled && shortcut && (isGlobal || !isTypingFor(id)) && matchesShortcut(event, shortcut),
    );
    if (!action || (action.id === 'copy' && getSelection()?.toString())) return;
    event.preventDefault();
    commitField(action.id);
    action.run();
  });
  const run = useEffectEvent((id: string) => {
    const action = actions.get(id);
    if (isTypingFor(id) && TEXT_COMMANDS.includes(id)) document.execCommand(id);
    else if (action?.isEnabled && !isCovered() && (action.isGlobal || !isTypingFor(id) || !action.shortcut)) {
      commitField(id);
      action.run();
    }
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', onKey, listening);
    for (const name of ['cut', 'copy', 'paste'])
      addEventListener(name, () => getSelection()?.toString() || run(name), listening);
    listening.signal.onabort = listen((event) => event.kind === 'command' && run(event.id));
    return () => listening.abort();
  }, []);
}
