import { Command, CommanderError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { Fault, messageOf } from '../../shared/fault.ts';
import { LAYOUTS } from '../../shared/generate/blueprint.ts';
import { THEME_NAMES } from '../../shared/generate/themes.ts';
import { codeOf } from '../files/system-fault.ts';
import { addDataCommands, withReadingFlags } from './data-commands.ts';
import { addDeliveryCommands } from './delivery-commands.ts';
import { addJobCommands } from './job-commands.ts';
import {
  UsageError,
  examples,
  locale,
  pairs,
  repeated,
  wholeNumber,
  withAccessFlags,
  withExportFlags,
  withRunFlags,
} from './options.ts';
import { clearProgress, showError, tell } from './terminal.ts';

const WRONG_USAGE = 2;
const MOST_PROBLEMS = 20;

/** Each command loads its own code when it runs, so that none pays for the others. */
function createProgram(): Command {
  const program = new Command('bandwright')
    .description(manifest.description)
    .version(manifest.version)
    .option('--verbose', 'show the stack trace of an error')
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(text.trimEnd()) })
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', examples('studio', 'run examples/invoice.report.json -o invoice.pdf', 'help run'));

  program
    .command('studio')
    .description('open the studio')
    .argument('[REPORT]', 'a report to open in the designer')
    .option('--browser', 'serve it to a browser instead of opening Electron')
    .option('--port <N>', 'the port for the browser; by default a free one', wholeNumber(0, 65535))
    .option('--no-open', 'print the address without opening it')
    .addHelpText('after', examples('studio sales.report.json', 'studio --browser --no-open --port 4800'))
    .action(async (file, flags) => (await import('./studio.ts')).studio(file, flags));

  withRunFlags(
    withExportFlags(program.command('run'))
      .description('make a document from a report')
      .argument('<REPORT>')
      .option('-o, --output <FILE>', "where it goes; - is standard output; by default the report's name in this folder")

      .option('--burst <GROUP>', 'make one file for each instance of this group; -o is then a template')
      .option('--trace', 'show each list, group and row with its totals, and where the time went')
      .option('--explain', 'say why each page ends where it does'),
  )
    .addHelpText(
      'after',
      examples(
        'run examples/invoice.report.json -o invoice.pdf',
        'run examples/sales.report.json -p from=2025-01-01 -p region=North -p region=West',
      ),
    )
    .action(async (file, flags) => (await import('./run.ts')).run(file, flags));

  addDeliveryCommands(program);
  addJobCommands(program);
  addDataCommands(program);

  withReadingFlags(program.command('new'))
    .description('make a report from a table or a query')
    .argument('<SOURCE>', 'a SQLite database, a data file, or the URL or the saved name of a server')
    .addOption(new Option('--table <NAME>', 'the table or view').conflicts('sql'))
    .option('--sql <QUERY>', 'a query in place of a table')
    .option(
      '-p, --parameter <NAME=VALUE>',
      "a value for one of the query's parameters, which gives its type and default",
      pairs,
    )
    .option('--group <COLUMN>', 'group by this column; repeat it, outermost first', repeated)
    .addOption(
      new Option('--style <NAME>', 'the layout; by default tabular, or group-above with groups').choices(
        Object.keys(LAYOUTS),
      ),
    )
    .addOption(new Option('--theme <NAME>', 'the colours and fonts').choices(THEME_NAMES).default(THEME_NAMES[0]))
    .option('--title <TEXT>', 'by default the name of the table')
    .requiredOption('-o, --output <REPORT>', 'the report file to write')
    .option('--force', 'replace that file if it exists')
    .addHelpText('after', examples('new examples/company.db --table sale --group region -o examples/mine.report.json'))
    .action(async (source, flags) => (await import('./new.ts')).newReport(source, flags));

  withAccessFlags(
    program.command('check').description('find the faults of reports without running them').argument('<REPORT...>'),
  )
    .addHelpText('after', examples('check examples/*.report.json'))
    .action(async (files, flags) => (await import('./check.ts')).check(files, flags));

  program
    .command('import')
    .description("make a report from another tool's definition, and say what was left out")
    .argument('<FILE>', 'of OpenCReports, RLIB, NCReport, Oracle Reports or PHPReports; a dump or a database of REPGEN')
    .requiredOption('-o, --output <REPORT>', 'the report file to write')
    .option('--name <NAME>', 'REPGEN: which report of the table')
    .option('--allow-read <DIR>', 'let the definition load files from this folder too', repeated)
    .option('--force', 'replace that file if it exists')
    .addHelpText('after', examples('import invoice.xml -o invoice.report.json'))
    .action(async (file, flags) => (await import('./import.ts')).importReport(file, flags));

  program
    .command('translations')
    .description("count a report's translations, or exchange them as a gettext catalog")
    .argument('<REPORT>')
    .addOption(new Option('--export <FILE>', 'write a .po file for the language of --locale').conflicts('import'))
    .option('--import <FILE>', "add a .po file's translations to the report")
    .option('--locale <TAG>', 'the language', locale)
    .addHelpText('after', examples('translations examples/letter.report.json --export fr.po --locale fr'))
    .action(async (file, flags) => (await import('./translations.ts')).translations(file, flags));

  program
    .command('eval')
    .description('print the value of each formula')
    .argument('<FORMULA...>')
    .option('--locale <TAG>', 'the locale of formats; by default en-US', locale)
    .addOption(new Option('--dialect <NAME>', "read them in another tool's language").choices(['opencreports']))
    .addHelpText(
      'after',
      examples(
        'eval "0.1 + 0.2" "round(1.005, 2)"',
        'eval --locale de-DE "format(1234.5, \'#,##0.00\')"',
        'eval -- "-2 ^ 2"',
      ),
    )
    .action(async (formulas, flags) => (await import('./eval.ts')).evaluate(formulas, flags));
  return program;
}

function report(error: unknown, isVerbose: boolean): void {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode ? WRONG_USAGE : 0);
  if (error instanceof Fault) {
    error.problems.slice(0, MOST_PROBLEMS).forEach(showError);
    if (error.problems.length > MOST_PROBLEMS) tell(`… and ${error.problems.length - MOST_PROBLEMS} more.`);
  } else if (error instanceof UsageError) {
    showError({ message: error.message });
    process.exitCode = WRONG_USAGE;
  } else {
    showError({
      message: `Bandwright failed: ${messageOf(error)}`,
      cure: 'This is a defect of Bandwright. Add --verbose to see where, and please report it.',
    });
  }
  if (isVerbose && error instanceof Error) tell(error.stack ?? '');
}

export async function runCommandLine(argv: readonly string[]): Promise<void> {
  // Ending through exit() lets unfinished files be removed.
  process
    .once('SIGINT', () => process.exit(130))
    .once('SIGTERM', () => process.exit(143))
    .once('exit', clearProgress);
  process.stdout.on('error', (error) => codeOf(error) === 'EPIPE' || report(error, false));
  await createProgram()
    .parseAsync(argv)
    .catch((error: unknown) => report(error, argv.includes('--verbose')));
}
