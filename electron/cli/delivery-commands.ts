import { Option, type Command } from 'commander';
import { DUPLEX } from '../../shared/model/delivery.ts';
import { ATTACHABLE } from '../../shared/output/formats.ts';
import { examples, wholeNumber, withRunFlags } from './options.ts';

const BURST = ['--burst <GROUP>', 'make one document for each instance of this group'] as const;
const number = wholeNumber(1, Number.MAX_SAFE_INTEGER);

export function withServerFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--smtp <URL>', 'the server, as smtp://user@host:587 or smtps://user@host').conflicts('account'),
    )
    .option('--account <NAME>', 'an account that was saved in the studio')
    .option('--rate <N>', 'the most messages in a minute', number);
}

export function addDeliveryCommands(program: Command): void {
  withRunFlags(
    program
      .command('print')
      .description('print a report')
      .argument('<REPORT>')
      .option('--printer <NAME>', 'by default, the default printer')
      .option('--copies <N>', 'how many', wholeNumber(1, 999))
      .option('--no-collate', 'print all copies of a page together')
      .addOption(new Option('--duplex <EDGE>', 'print on both sides').choices(DUPLEX))
      .option('--pages <RANGES>', 'such as 1-3,7')
      .option('--tray <NAME>', 'where the paper comes from')
      .addOption(new Option('--color <MODE>', 'in colour or in grey').choices(['color', 'gray']))
      .option('--fit', "scale the page to the printer's printable area")
      .option('--wait', 'wait until it has printed, and fail if it does not')
      .option(...BURST),
  )
    .addHelpText('after', examples('print examples/invoice.report.json --printer Office --copies 2 --duplex long'))
    .action(async (file, flags) => (await import('./print.ts')).print(file, flags));

  program
    .command('printers')
    .description('list the printers, with what each offers')
    .action(async () => (await import('./print.ts')).printers());

  withRunFlags(
    withServerFlags(
      program
        .command('mail')
        .description('mail a report as an attachment')
        .argument('<REPORT>')
        .option('--to <ADDRESS>', 'the recipients; this and the other texts are templates on the first row')
        .option('--cc <ADDRESS>', 'who gets a copy')
        .option('--bcc <ADDRESS>', 'who gets a copy unseen')
        .option('--from <ADDRESS>', "by default the account's own")
        .option('--subject <TEXT>', "by default the report's title")
        .option('--body <TEXT>', 'the text of the message')
        .option('--attachment <NAME>', 'the name of the attached file')
        .option('--password <TEXT>', 'protect the PDF with this')
        .addOption(new Option('--format <FORMAT>', 'of the attachment; by default pdf').choices(ATTACHABLE))
        .option('--data-only', 'a row of headings and the plain values of the detail')
        .option(...BURST)
        .option('--dry-run', 'list who would get what, and send nothing')
        .option('--test', 'send the first message to the sender, and no other'),
    ),
  )
    .addHelpText('after', examples("mail examples/statement.report.json --burst byCustomer --to '{email}' --dry-run"))
    .action(async (file, flags) => (await import('./mail.ts')).mail(file, flags));

  withServerFlags(
    program
      .command('outbox')
      .description('list the mailings, or show or resume one')
      .argument('[ID]', 'a mailing', number)
      .option('--resume', 'send what still waits')
      .option('--again <N>', 'send a message that failed, or whose fate is unknown', number)
      .option('--remove', 'delete the mailing'),
  )
    .addHelpText('after', examples('outbox', 'outbox 12 --resume'))
    .action(async (id, flags) => (await import('./outbox.ts')).outbox(id, flags));

  withRunFlags(
    withServerFlags(
      program
        .command('distribute')
        .description('send one run to all the destinations that the report stores')
        .argument('<REPORT>')
        .option('-o, --output <FOLDER>', 'where its files go', '.')
        .option('--from <ADDRESS>', "by default the account's own")
        .option('--dry-run', 'list what would go where, and do nothing'),
    ),
  )
    .addHelpText('after', examples('distribute examples/statement.report.json -o out --dry-run'))
    .action(async (file, flags) => (await import('./distribute.ts')).distribute(file, flags));
}
