import { createReadStream, rmSync } from 'node:fs';
import path from 'node:path';
import type { RunResult } from '../../../shared/ipc/shapes.ts';
import { FORMATS, checkSettings } from '../../../shared/output/formats.ts';
import { safeFileName } from '../../files/file-names.ts';
import { writeAtomically } from '../../files/output.ts';
import { readBytes, readText } from '../../files/read.ts';
import { reportName } from '../../files/report-name.ts';
import type { RunRequest } from '../../worker/preview.ts';
import type { CallsUnder, Handlers, Run, Services } from '../services.ts';

export function titleOf({ options: { file }, result }: Run): string {
  return result.title || (file ? reportName(file) : 'Report');
}

function discard(id: string, { runs, documents, workers, scratchFile }: Services): void {
  documents.delete(id);
  workers.cancel(id);
  runs.delete(id);
  rmSync(scratchFile(id), { recursive: true, force: true, maxRetries: 3 });
}

/** Makes a preview, and keeps what is needed to make further documents of the same rows. */
export async function startRun(
  id: string,
  services: Services,
  open: (folder: string) => Promise<RunRequest> | RunRequest,
): Promise<RunResult> {
  const folder = services.scratchFile(id);
  try {
    const { options, answers } = await open(folder);
    const { pdf, result } = await services.workers.run('preview', { options, answers, folder }, services.tracked(id));
    services.runs.set(id, { options: { ...options, refreshes: false, recording: folder }, answers, pdf, result });
    services.documents.set(id, pdf);
    services.grants.noteRequests(result.warnings);
    return result;
  } catch (error) {
    discard(id, services);
    throw error;
  }
}

export const runHandlers: Handlers<CallsUnder<'form' | 'run' | 'files' | 'task'>> = {
  'form.recall': ({ file }, { settings, grants }) => settings.of(grants.check(file)).answers,
  'form.answerSets': ({ file }, { settings, grants }) => settings.of(grants.check(file)).answerSets,
  'form.keepAnswers'({ file, name, answers }, { settings, grants }) {
    const others = Object.entries(settings.of(grants.check(file)).answerSets).filter(([other]) => other !== name);
    settings.change(file, { answerSets: Object.fromEntries(answers ? [...others, [name, answers]] : others) });
  },
  'form.fill': ({ subject, answers }, services) =>
    services.workers.run('form', { options: services.sessionOptions(subject), answers }),
  async 'run.start'({ id, subject, answers, refreshes }, services) {
    // The text is read once, so that printing and mailing later use the report that was previewed.
    const given = services.sessionOptions(subject);
    const options = { ...given, refreshes, text: given.report ? undefined : readText(given.file!) };
    const result = await startRun(id, services, () => ({ options, answers }));
    if (subject.file && Object.keys(answers).length + Object.keys(services.settings.of(subject.file).answers).length)
      services.settings.change(subject.file, { answers });
    return result;
  },

  async 'run.save'({ id, run: runId, settings, attaches }, services) {
    const run = services.runNamed(runId);
    const { label, extensions } = FORMATS[settings?.format ?? 'pdf'];
    const attached = attaches
      ? await services.host.chooseFile({ purpose: 'open', title: 'Choose the file to attach' })
      : undefined;
    if (attaches && !attached) return undefined;
    const attachments = attached ? [{ name: path.basename(attached), bytes: readBytes(attached) }] : undefined;
    checkSettings({ ...settings, attachments });
    const file = await services.host.chooseFile({
      purpose: 'save',
      title: `Save as ${label}`,
      kind: { name: label, extensions },
      start: `${safeFileName(titleOf(run))}.${extensions[0]}`,
    });
    // Drill-down links lead somewhere only in the preview, and name the user's files.
    if (file && (settings || run.result.drillsDown))
      await services.workers.run(
        'save',
        { options: run.options, answers: run.answers, file, settings: { ...settings, attachments } },
        services.tracked(id),
      );
    else if (file) {
      await writeAtomically(file, async (output) => {
        for await (const chunk of createReadStream(run.pdf)) output.write(chunk);
      });
    }
    return file;
  },
  async 'files.save'({ id, run, destinations }, services) {
    const { options, answers } = services.runNamed(run);
    const folder = await services.host.chooseFile({ purpose: 'folder', title: 'Choose a folder for the files' });
    let count = 0;
    for (const destination of folder ? destinations : []) {
      count += (
        await services.workers.run(
          'files',
          { options, answers, delivery: { ...destination, folder: folder!, isConfined: true } },
          services.tracked(id),
        )
      ).length;
    }
    return folder ? { folder, count } : undefined;
  },
  'run.close': ({ id }, services) => discard(id, services),
  'task.cancel'({ id }, { workers }) {
    workers.cancel(id);
    workers.warmUp();
  },
};
