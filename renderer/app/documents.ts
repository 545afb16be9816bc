import type { Subject } from '../../shared/ipc/contract.ts';
import type { Opened } from '../../shared/ipc/shapes.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { keepInStep, saveDesign } from '../designer/document.ts';
import { createDesign, isDirty, subjectOf, titleOf, type Design } from '../designer/store.ts';
import { call, newId } from '../parts/bridge.ts';
import { announce, ask } from '../parts/notices.ts';
import { closePreview, createPreview, loadPreview, type PreviewState } from '../preview/store.ts';
import { addTab, app, type Tab } from './store.ts';

const stops = new Map<string, () => void>();

export function openDesign(opened: Opened, isSaved: boolean, id = newId()): Design {
  const store = createDesign(id, opened, isSaved);
  stops.set(id, keepInStep(store));
  addTab({ id, kind: 'design', store });
  return store;
}

export async function designFile(file: string, asCopy = false): Promise<void> {
  const open = app.getState().tabs.find((tab) => tab.kind === 'design' && tab.store.getState().file === file);
  if (open && !asCopy) return app.setState({ activeId: open.id });
  const opened = await call('report.open', { file, asCopy });
  const store = openDesign(opened, !opened.account);
  if (!opened.account) return;
  announce(opened.account);
  store.setState({ drawer: 'Problems' });
}

/** Leads to a report's form. Another tool's definition is imported, and opens in the designer. */
export async function openFile(file: string): Promise<void> {
  if (await call('report.isForeign', { file })) await designFile(file);
  else openPreview({ file });
}

export function openPreview(
  subject: Subject,
  options: Partial<PreviewState> & { readonly answers?: Answers } = {},
): void {
  const store = createPreview(subject, options);
  addTab({ id: newId(), kind: 'preview', store });
  void loadPreview(store, options.answers !== undefined);
}

/** Saves, and closes any other tab of the file that was replaced. */
export async function saveAlone(design: Design, mode: 'save' | 'saveAs'): Promise<void> {
  if (!(await saveDesign(design, mode))) return;
  const { file } = design.getState();
  for (const tab of app.getState().tabs)
    if (tab.kind === 'design' && tab.store !== design && tab.store.getState().file === file) await closeTab(tab);
}

/** A design has one preview, which each press of the button runs afresh. */
export function previewDesign(design: Design, panel?: PreviewState['panel']): void {
  const { id, answers } = design.getState();
  const subject = subjectOf(design.getState());
  const open = app.getState().tabs.find((tab) => tab.kind === 'preview' && tab.store.getState().designId === id);
  if (open?.kind !== 'preview') return openPreview(subject, { designId: id, panel, answers, sampleAnswers: answers });
  app.setState({ activeId: open.id });
  const areNew = answers !== open.store.getState().sampleAnswers;
  open.store.setState({ subject, panel, ...(areNew && { answers, sampleAnswers: answers }) });
  void loadPreview(open.store, true);
}

/** Says whether the tab was closed. The user may back out of losing edits. */
export async function closeTab(tab: Tab): Promise<boolean> {
  if (tab.kind === 'preview') closePreview(tab.store);
  else {
    if (isDirty(tab.store.getState())) {
      app.setState({ activeId: tab.id });
      const answer = await ask(
        `Save the changes to ${titleOf(tab.store.getState())}?`,
        'They are lost if you do not save them.',
        ["Don't save", 'Save'],
      );
      if (!answer || (answer === 'Save' && !(await saveDesign(tab.store, 'save')))) return false;
    }
    stops.get(tab.id)?.();
    stops.delete(tab.id);
    await call('draft.drop', { id: tab.id });
  }
  app.setState(({ tabs, activeId }) => {
    const others = tabs.filter((other) => other !== tab);
    return { tabs: others, activeId: activeId === tab.id ? others[Math.max(0, tabs.indexOf(tab) - 1)]?.id : activeId };
  });
  return true;
}

export async function closeWindow(): Promise<void> {
  for (const tab of app.getState().tabs) if (!(await closeTab(tab))) return;
  await call('window.close', {});
}

export function hasUnsavedEdits(): boolean {
  return app.getState().tabs.some((tab) => tab.kind === 'design' && isDirty(tab.store.getState()));
}
