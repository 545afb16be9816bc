import { z } from 'zod';
import { ATTACHABLE } from '../output/formats.ts';
import { count, field, name, template } from './fields.ts';

export const DUPLEX = ['off', 'long', 'short'] as const;

const burst = field(name, 'Makes one document for each instance of this group.', {
  editor: 'group',
  title: 'One for each',
}).optional();
const section = field(name, 'The id of the one section that it takes. By default, the whole report.').optional();

const messageKeys = {
  to: template('Addresses, with commas between them.').optional(),
  cc: template('Addresses that get a copy.').optional(),
  bcc: template('Addresses that get a copy unseen.').optional(),
  subject: template("By default the report's title.").optional(),
  body: template('The text of the message.').optional(),
  format: field(z.enum(ATTACHABLE), 'The format of the attachment. By default PDF.').optional(),
  attachment: template("The name of the attached file. By default the report's title.").optional(),
};

export const mailSchema = z.strictObject({ burst, ...messageKeys }).meta({
  id: 'mail',
  title: 'Mail',
  description: "What a message starts from. Each text is a template on the document's first row.",
});

export const destinationSchema = z.discriminatedUnion('kind', [
  z
    .strictObject({
      kind: z.literal('file'),
      name: template(
        'The path of the file, inside the folder that the user chooses. Its extension gives the format.',
      ).default('report.pdf'),
      burst,
      section,
    })
    .meta({ id: 'toFile', title: 'To a file', description: 'A destination.' }),
  z
    .strictObject({
      kind: z.literal('printer'),
      printer: field(name, 'By default, the default printer.').optional(),
      copies: field(count.max(999), 'How many copies.').default(1),
      duplex: field(z.enum(DUPLEX), 'Prints on both sides, turning on the long or the short edge.').optional(),
      burst,
      section,
    })
    .meta({ id: 'toPrinter', title: 'To a printer', description: 'A destination.' }),
  z
    .strictObject({ kind: z.literal('mail'), ...messageKeys, burst, section })
    .meta({ id: 'toMail', title: 'By mail', description: 'A destination.' }),
]);

export type Destination = z.infer<typeof destinationSchema>;
