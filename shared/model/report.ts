import { z } from 'zod';
import { blocks } from './blocks.ts';
import { connectionSchema, datasetSchema } from './data.ts';
import { destinationSchema, mailSchema } from './delivery.ts';
import { computable, field, flag, identity, localeTag, name, template } from './fields.ts';
import { functionSchema } from './functions.ts';
import { pageSchema } from './page.ts';
import { parameterSchema } from './parameter.ts';
import { namedStyleSchema } from './style.ts';

export const FORMAT_VERSION = 1;
export const REPORT_EXTENSION = '.report.json';

const NUMBERING = { topic: 'Page numbers' };
const LANGUAGE = { topic: 'Language' };
const OWN = { editor: 'own' } as const;

export const sectionSchema = z
  .strictObject({
    ...identity,
    page: field(pageSchema, 'Paper and margins.', { topic: 'Page' }).prefault({}),
    resetPageNumber: flag('Counts its own pages.', NUMBERING),
    firstPageNumber: field(
      computable(z.int()),
      'Where the count starts, in the first section or one that counts its own pages.',
      NUMBERING,
    ).default(1),
    oddPage: flag('Starts on the front of a sheet, for printing on both sides.', NUMBERING),
    background: blocks('Prints behind each page, from the corner of the paper.'),
    pageHeader: blocks('Prints at the head of each page.'),
    body: blocks('Flows from page to page.'),
    pageFooter: blocks('Prints at the foot of each page.'),
    overlay: blocks('Prints over each page, from the corner of the paper: a watermark.'),
  })
  .meta({ id: 'section', title: 'Section', description: 'Pages of one paper, with their own header and footer.' });

export type Section = z.infer<typeof sectionSchema>;

export const SECTION_PARTS = ['background', 'pageHeader', 'body', 'pageFooter', 'overlay'] as const;
export type SectionPart = (typeof SECTION_PARTS)[number];

export const reportSchema = z
  .strictObject({
    $schema: field(z.string(), 'Where a text editor finds the JSON Schema.', OWN).optional(),
    bandwright: field(z.literal(FORMAT_VERSION), 'The version of the file format.', OWN),
    title: field(z.string(), 'Shown in the studio, and stored in the PDF.').optional(),
    description: field(z.string(), 'A sentence on what it is for.').optional(),
    author: field(z.string(), 'Stored in the PDF.').optional(),
    notes: field(
      z.array(z.string()),
      'Things left to do. They are listed among its problems until they are removed.',
    ).default([]),
    locale: field(localeTag, 'The language and region of its numbers, dates and sorting.', {
      ...LANGUAGE,
      editor: 'locale',
    }).default('en-US'),
    currency: field(
      z.string().regex(/^[A-Z]{3}$/, 'Use a code of three capitals, such as EUR.'),
      'The currency of `¤` and of the format `currency`.',
      LANGUAGE,
    ).default('USD'),
    direction: field(
      z.enum(['ltr', 'rtl']),
      '`rtl` mirrors the layout and reads paragraphs from the right.',
      LANGUAGE,
    ).default('ltr'),
    untranslated: field(
      z.enum(['source', 'blank']),
      'What a text prints when the language in use has no translation of it.',
      LANGUAGE,
    ).default('source'),
    parameters: field(z.array(parameterSchema), 'The questions of its form, in their order.', OWN).default([]),
    connections: field(z.record(name, connectionSchema), 'Databases by name.', OWN).default({}),
    datasets: field(z.record(name, datasetSchema), 'Sources of rows by name.', OWN).default({}),
    fonts: field(
      z.array(field(name, 'A TTF, OTF or TTC file.', { editor: 'file' })),
      'Font files that come with the report.',
      { topic: 'Shared files' },
    ).default([]),
    styleSheets: field(
      z.array(field(name, 'A report file.', { editor: 'file' })),
      'Reports whose named styles this one uses. Its own styles win.',
      { topic: 'Shared files' },
    ).default([]),
    libraries: field(
      z.array(field(name, 'A report file.', { editor: 'file' })),
      'Reports whose functions this one uses.',
      { topic: 'Shared files' },
    ).default([]),
    functions: field(z.array(functionSchema), 'Functions for its formulas.', { topic: 'Functions' }).default([]),
    styles: field(
      z.record(name, namedStyleSchema),
      'Styles by name. Every element starts from the one named `default`.',
      OWN,
    ).default({}),
    translations: field(
      z.record(localeTag, z.record(z.string(), template('The translation.'))),
      'For each language, the translation of each text.',
      OWN,
    ).default({}),
    mail: field(mailSchema, 'Defaults for mailing it.', { topic: 'Mail', title: 'Defaults for mail' }).optional(),
    distribution: field(z.array(destinationSchema), 'Where one run goes, when the user asks to distribute it.', {
      topic: 'Distribution',
      title: 'Destinations',
    }).default([]),
    sections: field(z.array(sectionSchema), 'Each starts a page.', OWN).default([]),
  })
  .meta({ title: 'Report', description: 'A Bandwright report file.' });

/** A report with every default filled in. */
export type Report = z.infer<typeof reportSchema>;
