// The part of a job that runs in a child process. It only makes files, so it can be killed and run again at any moment.
import { mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describeProblem, type Warn } from '../../shared/fault.ts';
import { fill, type Filling } from '../../shared/fill/fill.ts';
import { evaluateAlone } from '../../shared/formula/standalone.ts';
import { allBlocks } from '../../shared/model/visit.ts';
import { findNamed } from '../../shared/names.ts';

import type { FlowBand } from '../../shared/paginate/flow.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { answerOf, byName } from '../../shared/parameters/values.ts';
import type { Passwords } from '../data/saved.ts';
import { readText } from '../files/read.ts';
import { prepare, type Prepared } from '../run/document.ts';
import { Pace } from '../run/pace.ts';
import { Session } from '../run/session.ts';
import { recordingIn } from './files.ts';
import { SILENT, outletsOf, type Outlet } from './outlets.ts';
import type { JobRequest, Made, MadeFile, Part } from './request.ts';

const DOCUMENTS_IN_A_PART = 100;

interface Order {
  readonly request: JobRequest;
  readonly part?: Part;
  /** For a part, it holds the job's recording. */
  readonly folder: string;
  readonly passwords: Passwords;
}

function answersOf({ answers, formulas = {} }: JobRequest, { environment }: Session): Answers {
  const fixed = Object.entries(answers).filter(([name]) => findNamed(formulas, name) === undefined);
  return Object.fromEntries([
    ...fixed,
    ...Object.entries(formulas).map(([name, formula]) => [name, answerOf(evaluateAlone(formula, environment))]),
  ]);
}

/** Datasets that are only looked into, such as a letterhead's, do not count. */
async function isEmpty({ plan, filling, report, pace }: Prepared): Promise<boolean> {
  const lookups = new Set(plan.root.detail.flatMap((block) => (block.kind === 'list' ? block.data : [])));
  const [found, hasList] = [Symbol('row'), allBlocks(report).some(({ node }) => node.kind === 'list')];
  const observer: Filling['observer'] = (event, { list }) => {
    if (event === 'row' && !lookups.has(list)) throw found;
  };
  // Only the lines of a matrix have a role of their own.
  const add = ({ rules }: FlowBand): void => {
    if (rules.role) throw found;
  };
  try {
    await fill(plan, { ...filling, observer }, { ...SILENT, add });
    return hasList || !pace.rows;
  } catch (error) {
    if (error !== found) throw error;
    return false;
  } finally {
    pace.rows = 0;
  }
}

/** Reads all that a burst will need, so that its parts see one snapshot, and shares its documents out. */
async function split(prepared: Prepared, outlet: Outlet, at: number): Promise<Part[]> {
  const names: string[] = [];
  for await (const name of outlet.rehearse(prepared)) names.push(name);
  prepared.pace.documents -= names.length;
  return Array.from({ length: Math.ceil(names.length / DOCUMENTS_IN_A_PART) }, (_, index) => {
    const from = index * DOCUMENTS_IN_A_PART;
    return { outlet: at, from, names: names.slice(from, from + DOCUMENTS_IN_A_PART) };
  });
}

export async function makeJob({ request, part, folder, passwords }: Order, pace: Pace): Promise<Made> {
  const { file, text = readText(file!), locale, allow, refreshes, clock, connections, data } = request;
  const [files, parts, notes] = [[] as MadeFile[], [] as Part[], [] as string[]];
  const recording = recordingIn(folder);
  mkdirSync(recording, { recursive: true });
  const options = {
    file,
    text,
    locale,
    allow,
    refreshes,
    clock,
    connections,
    data,
    passwords,
    recording,
    isSealed: Boolean(part),
  };
  const onWarning: Warn = (warning) => void (part?.from || notes.push(`Warning: ${describeProblem(warning)}`));
  const answers = await Session.with({ ...options, onWarning }, async (session) => {
    const given = answersOf(request, session);
    const prepared = await prepare(session, given, pace);
    const outlets = outletsOf(request, session.loaded.report, folder);
    if (part) files.push(...(await outlets[part.outlet]!.make(prepared, part)));
    else if (request.skipsEmpty && (await isEmpty(prepared))) notes.push('There are no rows, so nothing was made.');
    else
      for (const [at, outlet] of outlets.entries()) {
        if (outlet.burst === undefined) files.push(...(await outlet.make(prepared)));
        else parts.push(...(await split(prepared, outlet, at)));
      }
    // With the defaults, which the history then shows.
    return Object.fromEntries(
      Object.entries(byName(prepared.report, prepared.filling.parameters)).map(([name, value]) => [
        name,
        answerOf(value),
      ]),
    );
  });
  for (const name of part ? [] : readdirSync(recording))
    files.push({ path: path.join(recording, name), name, use: { kind: 'recording' } });
  return {
    request: { ...request, text, answers, formulas: undefined },
    files,
    parts,
    notes: [...new Set(notes)],
    progress: pace.progress,
  };
}
