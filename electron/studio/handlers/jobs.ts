import { fault } from '../../../shared/fault.ts';
import type { Subject } from '../../../shared/ipc/contract.ts';
import { jobSettingsSchema } from '../../../shared/jobs/shapes.ts';
import { checkInterval, timesAfter } from '../../../shared/jobs/timing.ts';
import { parseReport } from '../../../shared/model/read.ts';
import { writeReport } from '../../../shared/model/write.ts';
import { indexOfName } from '../../../shared/names.ts';
import type { Answers } from '../../../shared/parameters/form.ts';
import { readText } from '../../files/read.ts';
import { describeJob, listJobs, reopenJob, retentionOf, setRetention } from '../../jobs/history.ts';
import { actOnJob, submitJob } from '../../jobs/queue.ts';
import type { JobRequest } from '../../jobs/request.ts';
import { actOnSchedule, listSchedules, saveSchedule } from '../../jobs/schedules.ts';
import { Services, type CallsUnder, type Handlers } from '../services.ts';
import { startRun } from './runs.ts';

const MOST_LISTED = 500;

/** Answers that were remembered may name parameters that the report has since lost. */
function requestOf({ file, report }: Subject, given: Answers, { grants }: Services): JobRequest & { text: string } {
  const text = report ? writeReport(report) : readText(grants.check(file)!);
  const names = parseReport(text, file).parameters.map(({ name }) => name);
  const answers = Object.fromEntries(Object.entries(given).filter(([name]) => indexOfName(names, name) >= 0));
  return { file: grants.check(file), text, answers, allow: grants.allowance(file) };
}

export const jobHandlers: Handlers<CallsUnder<'jobs' | 'schedules'>> = {
  async 'jobs.list'(_, { background }) {
    const { trouble } = background;
    background.trouble = undefined;
    if (trouble) throw trouble;
    return background.with((store) => listJobs(store, { most: MOST_LISTED }));
  },
  'jobs.describe': ({ job }, { background }) => background.with((store) => describeJob(store, job)),
  'jobs.submit'({ subject, answers }, services) {
    const { background, settings } = services;
    const request = requestOf(subject, answers, services);
    return background
      .with((store) => submitJob(store, request, settings.general.jobs.reuseMinutes))
      .finally(() => background.wake());
  },
  'jobs.act': ({ job, action }, { background }) =>
    background.with((store) => actOnJob(store, job, action)).finally(() => background.wake()),
  'jobs.open': ({ id, job }, services) =>
    startRun(id, services, (folder) => services.background.with((store) => reopenJob(store, job, folder))),
  'jobs.settings': async (_, { background, settings }) => ({
    settings: jobSettingsSchema.parse(settings.general.jobs),
    retention: await background.with(retentionOf).catch(() => undefined),
  }),
  async 'jobs.configure'({ settings: jobs, retention }, { background, settings }) {
    if (retention) await background.with((store) => setRetention(store, retention));
    settings.set({ jobs });
  },

  async 'schedules.list'(_, { background, grants }) {
    return (await background.with(listSchedules)).map(({ name, when, zone, missed, due, request }) => {
      const {
        file,
        answers,
        formulas = {},
        destinations = [],
        folder,
        account,
        skipsEmpty = false,
        retries = 0,
      } = request;
      const next = due === null ? null : new Date(due).toISOString();
      return {
        name,
        when,
        zone,
        missed,
        file: grants.report(file!),
        answers,
        formulas,
        destinations: [...destinations],
        folder,
        account,
        skipsEmpty,
        retries,
        next,
      };
    });
  },
  'schedules.times'(timing) {
    checkInterval(timing);
    const [first, second, third] = timesAfter(timing, Date.now());
    return [first, second, third].flatMap((time) => (time === undefined ? [] : new Date(time).toISOString()));
  },
  async 'schedules.chooseFolder'(_, { host, grants }) {
    const folder = await host.chooseFile({ purpose: 'folder', title: 'Choose a folder for the files' });
    if (folder) grants.outputFolders.add(folder);
    return folder;
  },
  'schedules.save': ({ schedule: { name, when, zone, missed, file, answers, ...rest }, isNew }, services) =>
    services.background.with(async (store) => {
      const earlier = (await listSchedules(store)).find((other) => other.name === name);
      if (earlier && isNew) throw fault(`There is a schedule "${name}" already.`, 'Give this one another name.');
      const isChosen = rest.folder === earlier?.request.folder || services.grants.outputFolders.has(rest.folder ?? '');
      if (rest.folder === undefined ? rest.destinations.some(({ kind }) => kind === 'file') : !isChosen)
        throw fault('The files have no folder.', 'Choose one.');
      // What was set on the command line stays.
      const own = requestOf({ file }, answers, services);
      const kept = earlier?.request.file === file ? earlier.request : undefined;
      const read = new Set([own, kept].flatMap((each) => each?.allow?.read ?? []));
      const request = {
        ...own,
        ...kept,
        allow: { read: [...read], net: own.allow?.net || kept?.allow?.net },
        ...rest,
        answers: own.answers,
        text: undefined,
      };
      await saveSchedule(store, { name, when, zone, missed, request });
      if (earlier?.due === null) await actOnSchedule(store, name, 'pause');
    }),
  'schedules.act': ({ name, action }, { background }) =>
    background.with((store) => actOnSchedule(store, name, action)).finally(() => background.wake()),
};
