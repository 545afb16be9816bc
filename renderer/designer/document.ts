import { produce } from 'immer';
import { boardOf } from '../../shared/design/strips.ts';
import { problemsOf } from '../../shared/fault.ts';
import type { InputOf } from '../../shared/ipc/contract.ts';
import { valueAt } from '../../shared/model/description.ts';
import { fileKeys } from '../../shared/model/keys.ts';
import { Cancelled, call, listen } from '../parts/bridge.ts';
import { complain } from '../parts/notices.ts';
import { loadFaces } from '../parts/page-picture.tsx';
import { isDirty, replaceReport, showing, subjectOf, type Design, type DesignState, type Version } from './store.ts';

const DRAFT_DELAY_MS = 250;

function withPaths(version: Version, moves: ReadonlyMap<string, string | undefined>): Version {
  const report = produce(version.report, (draft) => {
    for (const { path, value } of fileKeys(version.report))
      (valueAt(draft, path.slice(0, -1)) as Record<string, unknown>)[path.at(-1)!] = moves.get(value) ?? value;
  });
  return { report, selection: version.selection };
}

type SaveMode = InputOf<'report.save'>['mode'];

const lastSaves = new WeakMap<Design, Promise<unknown>>();

/** Each save waits for the one before, whose answer names the file and its stamp. */
export function saveDesign(design: Design, mode: SaveMode): Promise<boolean> {
  const saving = Promise.allSettled([lastSaves.get(design)]).then(() => save(design, mode));
  lastSaves.set(design, saving);
  return saving;
}

async function save(design: Design, mode: SaveMode): Promise<boolean> {
  const { file, report, stamp, past, future } = design.getState();
  const mayMove = file === undefined || mode === 'saveAs';
  const versions = mayMove ? [...past, { report }, ...future] : [];
  const paths = [...new Set(versions.flatMap((version) => fileKeys(version.report).map(({ value }) => value)))];
  const saved = await call('report.save', { file, report, stamp, mode, paths });
  if (!saved) return false;
  const onDisk = { file: saved.file, stamp: saved.stamp, saved: report, changedOnDisk: undefined, mergeKey: undefined };
  // In another folder the report's paths are written differently, in each step of undo too.
  const moves = new Map(paths.map((named, at) => [named, saved.paths[at]]));
  const moved = (state: DesignState): Partial<DesignState> => ({
    // An edit may have come while the file was written.
    ...showing(
      state,
      state.report === report ? { report: saved.report, selection: state.selection } : withPaths(state, moves),
    ),
    saved: saved.report,
    past: state.past.map((version) => withPaths(version, moves)),
    future: state.future.map((version) => withPaths(version, moves)),
  });
  design.setState((state) => ({ ...onDisk, ...(saved.file !== file && moved(state)) }));
  return true;
}

/** Undo brings back what was there before. */
export async function reloadDesign(design: Design): Promise<void> {
  const { report, stamp } = await call('report.open', { file: design.getState().file! });
  replaceReport(design, report);
  design.setState({ saved: report, stamp, changedOnDisk: undefined });
}

/** Asks for one sketch at a time, and for another if the report changed meanwhile. */
function sketcher(design: Design): () => void {
  let isOutdated = false;
  let refreshed = 0;
  const run = async (): Promise<void> => {
    design.setState({ isSketching: true });
    do {
      isOutdated = false;
      const state = design.getState();
      try {
        const sketch = await call('design.sketch', {
          subject: subjectOf(state),
          answers: state.answers,
          showsFormulas: state.showsFormulas,
          refreshes: refreshed !== state.refreshes,
        });
        refreshed = state.refreshes;
        loadFaces(sketch.faces);
        design.setState(({ report }) => ({
          sketch,
          sketched: state.report,
          sketchProblems: [],
          board: boardOf(report, sketch.drawn),
        }));
      } catch (error) {
        design.setState({
          sketchProblems:
            error instanceof Cancelled
              ? [{ message: 'The sample was cancelled.', cure: 'Use Report > Refresh the rows to try again.' }]
              : problemsOf(error),
        });
      }
    } while (isOutdated);
    design.setState({ isSketching: false });
  };
  return () => void (design.getState().isSketching ? (isOutdated = true) : run());
}

/** Keeps the sketch, the draft on disk and the file in step with a design. Returns the way to stop. */
export function keepInStep(design: Design): () => void {
  const sketch = sketcher(design);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const keepDraft = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      const state = design.getState();
      const { id, file, report, stamp } = state;
      (isDirty(state) ? call('draft.keep', { id, file, report, stamp }) : call('draft.drop', { id })).catch(complain);
    }, DRAFT_DELAY_MS);
  };
  const unsubscribe = design.subscribe((now, before) => {
    if (now.report !== before.report || now.saved !== before.saved) keepDraft();
    if (
      (['report', 'file', 'showsFormulas', 'answers', 'language', 'refreshes'] as const).some(
        (key) => now[key] !== before[key],
      )
    )
      sketch();
  });
  const stopListening = listen((event) => {
    const state = design.getState();
    if (event.kind !== 'fileChanged' || event.file !== state.file || event.stamp === state.stamp) return;
    design.setState(event.stamp ? { changedOnDisk: 'changed' } : { changedOnDisk: 'gone', saved: undefined });
    if (event.stamp && !isDirty(state)) reloadDesign(design).catch(complain);
  });
  sketch();
  keepDraft();
  return () => {
    clearTimeout(timer);
    unsubscribe();
    stopListening();
  };
}
