import { Option, type Command } from 'commander';
import { examples, pairs, wholeNumber } from './options.ts';

export function withReadingFlags(command: Command): Command {
  return command
    .option('--encoding <NAME>', 'the encoding of a text file')
    .option('--separator <TEXT>', 'what stands between the values of a CSV file')
    .option('--sheet <NAME>', 'the sheet of a workbook')
    .option('--header-row <N>', 'the row of the headings; 0 if there are none', wholeNumber(0, 1_000_000))
    .option('--path <PATH>', 'the way to the rows of JSON or XML')
    .addOption(new Option('--decimal <MARK>', 'the decimal mark').choices(['point', 'comma']))
    .addOption(new Option('--date-order <ORDER>', 'the order of day, month and year').choices(['dmy', 'mdy', 'ymd']));
}

export function addDataCommands(program: Command): void {
  withReadingFlags(
    program
      .command('data')
      .description('print the rows of a file as Bandwright reads them, a JSON object a line')
      .argument('<FILE>'),
  )
    .option('--detect', 'print the settings and the types that were detected instead')
    .addHelpText('after', examples('data examples/expenses.csv', 'data examples/expenses.csv --detect'))
    .action(async (file, flags) => (await import('./data.ts')).data(file, flags));

  program
    .command('schema')
    .description("write a database's structure as Metabase XML, or make a SQLite stand-in from such a file")
    .argument('<SOURCE>', 'a SQLite file, the URL or the saved name of a server, or a schema file')
    .option('-o, --output <FILE>', 'the schema file, by default standard output; or the stand-in to create or upgrade')
    .option('--variable <NAME=VALUE>', 'a value for a <variable> of the schema file', pairs)
    .addHelpText('after', examples('schema examples/company.db -o company.xml', 'schema company.xml -o stand-in.db'))
    .action(async (source, flags) => (await import('./schema.ts')).schema(source, flags));

  program
    .command('connections')
    .description('list the saved database servers, or save or remove one')
    .argument('[NAME]')
    .argument('[URL]', 'its address, without the password')
    .option('--remove', 'forget it')
    .addHelpText('after', examples('connections', 'connections shop postgres://clerk@localhost/shop'))
    .action(async (name, url, flags) => (await import('./connections.ts')).connections(name, url, flags));
}
