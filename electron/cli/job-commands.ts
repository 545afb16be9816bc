import { Option, type Command } from 'commander';
import { JOB_ACTIONS, MISSED_RULES, SCHEDULE_ACTIONS } from '../../shared/jobs/shapes.ts';
import { withServerFlags } from './delivery-commands.ts';
import { QUEUE_FLAG, examples, pairs, wholeNumber, withExportFlags, withRunFlags } from './options.ts';

const id = wholeNumber(1, Number.MAX_SAFE_INTEGER);
const amount = wholeNumber(0, 1e9);

const JOB_HELP = {
  cancel: 'stop a job',
  retry: 'go on with a job that failed or was cancelled',
  pin: 'keep a job for good',
  unpin: 'let a job go when it is old',
  remove: 'delete a job',
};
const SCHEDULE_HELP = {
  pause: 'stop a schedule until it is resumed',
  resume: 'go on from its next time',
  run: 'add a job for it now',
  remove: 'delete a schedule',
};

function withJobFlags(command: Command): Command {
  return withRunFlags(withExportFlags(command.argument('<REPORT>')))
    .option('-o, --output <FILE>', 'also write it there; for a burst or a schedule, a template')
    .option('--burst <GROUP>', 'make one document for each instance of this group')
    .option('--to <ADDRESS>', 'mail it; this and the subject are templates')
    .option('--subject <TEXT>', "by default the report's title")
    .option('--from <ADDRESS>', "by default the account's own")
    .option('--account <NAME>', 'a mail account that is saved where the worker runs')
    .option('--printer <NAME>', 'print it')
    .option('--distribute <FOLDER>', "also send it to the report's own destinations, with their files in this folder")
    .option('--skip-empty', 'make and send nothing when there are no rows')
    .option('--retries <N>', 'try again so many times, after growing pauses', wholeNumber(0, 20));
}

function addHistoryCommands(jobs: Command): void {
  jobs
    .command('show')
    .description("show a job's parameters and log")
    .argument('<ID>', 'a job', id)
    .action(async (job, _, command) => (await import('./jobs.ts')).show(job, command.optsWithGlobals()));
  withExportFlags(jobs.command('export'))
    .description("write a job's document, in any format, from the rows that it had")
    .argument('<ID>', 'a job', id)
    .requiredOption('-o, --output <FILE>', 'for a burst, a folder or a template')
    .option('--burst <GROUP>', 'make one file for each instance of this group')
    .action(async (job, _, command) => (await import('./jobs.ts')).exportJob(job, command.optsWithGlobals()));
  for (const action of JOB_ACTIONS)
    jobs
      .command(action)
      .description(JOB_HELP[action])
      .argument('<ID>', 'a job', id)
      .action(async (job, _, command) => (await import('./jobs.ts')).act(job, action, command.optsWithGlobals()));
  jobs
    .command('prune')
    .description('remove old jobs now, and set what counts as old from now on')
    .option('--days <N>', 'how long a job stays', amount)
    .option('--megabytes <N>', 'the room that all may take', amount)
    .action(async (_, command) => (await import('./jobs.ts')).prune(command.optsWithGlobals()));
}

function addScheduleCommands(schedule: Command): void {
  withJobFlags(
    schedule.command('add').description('add a schedule, or replace the one of that name').argument('<NAME>'),
  )
    .requiredOption('--when <TIME>', 'such as "last weekday of the month at 06:30", or a cron pattern')
    .option('--zone <ZONE>', "such as Europe/Oslo; by default this machine's")
    .option('--formula <NAME=FORMULA>', 'work a parameter out for each run', pairs)
    .addOption(new Option('--missed <RULE>', 'for runs that were missed').choices(MISSED_RULES).default('once'))
    .action(async (name, file, _, command) =>
      (await import('./schedule.ts')).add(name, file, command.optsWithGlobals()),
    );
  for (const action of SCHEDULE_ACTIONS)
    schedule
      .command(action)
      .description(SCHEDULE_HELP[action])
      .argument('<NAME>')
      .action(async (name, _, command) => (await import('./schedule.ts')).act(name, action, command.optsWithGlobals()));
}

export function addJobCommands(program: Command): void {
  const listing = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .option('--json', 'as JSON')
      .option(...QUEUE_FLAG)
      .helpCommand(true);

  withJobFlags(program.command('submit').description('add a job for a worker, and print its id'))
    .option('--reuse <MINUTES>', 'take the job of the same request, if it is no older', amount)
    .addHelpText('after', examples('submit examples/sales.report.json -p from=2025-01-01'))
    .action(async (file, flags) => (await import('./submit.ts')).submit(file, flags));
  addHistoryCommands(
    listing('jobs', 'list the jobs, or work with one')
      .addHelpText('after', examples('jobs --json', 'jobs export 12 -o sales.xlsx', 'print job:12'))
      .action(async (flags) => (await import('./jobs.ts')).list(flags)),
  );
  addScheduleCommands(
    listing('schedule', 'list the schedules, or change one')
      .addHelpText('after', examples('schedule add daily examples/sales.report.json --when "every weekday at 06:30"'))
      .action(async (flags) => (await import('./schedule.ts')).list(flags)),
  );
  withServerFlags(program.command('worker').description('run jobs and schedules'))
    .option('--drain', 'stop when nothing waits')
    .option('--concurrency <N>', 'how many jobs at once', wholeNumber(1, 64), 2)
    .option(...QUEUE_FLAG)
    .addHelpText('after', examples('worker --drain', 'worker --queue postgres://reports@db.example.org/reports'))
    .action(async (flags) => (await import('./worker.ts')).worker(flags));
}
