import { produce } from 'immer';
import { createContext, useContext } from 'react';
import { createStore, useStore, type StoreApi } from 'zustand';
import { boardOf, type Board } from '../../shared/design/strips.ts';
import { kindAt } from '../../shared/design/tree.ts';
import type { Path, Problem } from '../../shared/fault.ts';
import type { ColumnProfile } from '../../shared/generate/profile.ts';
import type { Subject } from '../../shared/ipc/contract.ts';
import type { Opened, Sketch } from '../../shared/ipc/shapes.ts';
import { valueAt } from '../../shared/model/description.ts';
import type { ElementKind } from '../../shared/model/elements.ts';
import type { Report } from '../../shared/model/report.ts';
import { mergeStyles } from '../../shared/model/style.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { findNamed } from '../../shared/names.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { fileName } from '../parts/words.ts';

export interface Version {
  readonly report: Report;
  readonly selection: readonly Path[];
}

export interface DesignState extends Opened, Version {
  readonly id: string;
  /** The report as it is on disk; undefined if it is not. */
  readonly saved: Report | undefined;
  readonly past: readonly Version[];
  readonly future: readonly Version[];
  /** Edits with the same key, one after the other, are one step of undo. */
  readonly mergeKey?: string;
  readonly changedOnDisk?: 'changed' | 'gone';
  readonly board: Board;
  readonly sketch?: Sketch;
  /** The report that the sketch shows, which may be an edit behind. */
  readonly sketched?: Report;
  readonly sketchProblems: readonly Problem[];
  readonly isSketching: boolean;
  /** Counts the times that the user asked for fresh rows. */
  readonly refreshes: number;
  readonly answers: Answers;
  /** The translation that the canvas shows, in place of the report's own language. */
  readonly language?: string;
  /** Undefined fits the page to the window. */
  readonly zoom: number | undefined;
  readonly fittedZoom: number;
  readonly tool?: ElementKind;
  readonly editing?: Path;
  readonly showsFormulas: boolean;
  readonly showsGrid: boolean;
  readonly snaps: boolean;
  readonly showsPreview: boolean;
  readonly side: 'Data' | 'Outline' | 'Styles';
  readonly drawer?: 'Problems' | 'Rows' | 'Parameters' | 'Translations';
  /** The dataset whose query and rows the drawer shows. */
  readonly dataset?: string;
}

export type Design = StoreApi<DesignState>;

export function createDesign(id: string, { file, report, stamp }: Opened, isSaved: boolean): Design {
  return createStore<DesignState>(() => ({
    id,
    file,
    report,
    stamp,
    saved: isSaved ? report : undefined,
    selection: [],
    past: [],
    future: [],
    board: boardOf(report),
    sketchProblems: [],
    isSketching: false,
    refreshes: 0,
    answers: {},
    zoom: undefined,
    fittedZoom: 1,
    showsFormulas: false,
    showsGrid: false,
    snaps: true,
    showsPreview: false,
    side: 'Data',
  }));
}

export const isDirty = ({ report, saved }: DesignState): boolean => report !== saved;
export const titleOf = ({ file, report }: DesignState): string => (file ? fileName(file) : report.title || 'Untitled');
export const stylesOf = ({ report, sketch }: Pick<DesignState, 'report' | 'sketch'>): Report['styles'] =>
  mergeStyles([sketch?.styles ?? {}, report.styles]);
export const columnsIn = ({ sketch }: DesignState, dataset: string): readonly ColumnProfile[] =>
  findNamed(sketch?.columns ?? {}, dataset) ?? [];
export const subjectOf = ({ file, report, language }: DesignState): Subject => ({
  file,
  report: language ? { ...report, locale: language } : report,
});

export function showing({ sketch }: DesignState, { report, selection }: Version): Partial<DesignState> {
  return {
    report,
    board: boardOf(report, sketch?.drawn),
    selection: selection.filter((path) => kindAt(path) && valueAt(report, path) !== undefined),
  };
}

/** Changes the report in place, and may say what is selected afterwards. */
export type Recipe = (report: Report, state: DesignState) => readonly Path[] | void;

/** The one way in which a report changes. An edit that would make it invalid is refused whole. */
export function edit(design: Design, recipe: Recipe, mergeKey?: string): void {
  const state = design.getState();
  let { selection } = state;
  const report = produce(state.report, (draft) => void (selection = recipe(draft as Report, state) ?? selection));
  if (report === state.report) return design.setState({ selection });
  validateReport(report);
  const merges = mergeKey !== undefined && mergeKey === state.mergeKey;
  const past = merges ? state.past : [...state.past, { report: state.report, selection: state.selection }];
  design.setState({ ...showing(state, { report, selection }), past, future: [], mergeKey });
}

/** Takes a whole new report as one step, as when the file is read again. */
export function replaceReport(design: Design, report: Report): void {
  const state = design.getState();
  design.setState({
    ...showing(state, { report, selection: state.selection }),
    past: [...state.past, { report: state.report, selection: state.selection }],
    future: [],
    mergeKey: undefined,
    editing: undefined,
  });
}

export function travel(design: Design, from: 'past' | 'future'): void {
  const state = design.getState();
  const to = from === 'past' ? 'future' : 'past';
  design.setState({
    ...showing(state, state[from].at(-1)!),
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { report: state.report, selection: state.selection }],
    mergeKey: undefined,
    editing: undefined,
  });
}

export function select(design: Design, selection: readonly Path[]): void {
  design.setState({ selection, mergeKey: undefined, editing: undefined });
}

export const DesignContext = createContext<Design>(undefined as never);

export function useDesign<T>(pick: (state: DesignState) => T): T {
  return useStore(useContext(DesignContext), pick);
}
