import { z } from 'zod';
import { computed, datasetName, field, flag, formula, literal, name } from './fields.ts';

const choiceSchema = z.union([literal, z.strictObject({ value: literal, label: z.string() })]);

const querySchema = z.strictObject({
  dataset: datasetName('Where the choices come from. Its query may use other parameters.'),
  value: field(name, 'The column that gives the value. By default the first.').optional(),
  label: field(name, 'The column that is shown. By default the second, if there is one.').optional(),
});

export const parameterSchema = z
  .strictObject({
    name: field(name, 'Formulas and SQL write it as `:name`.'),
    type: field(z.enum(['text', 'number', 'boolean', 'date', 'time', 'datetime']), 'The kind of value.').default(
      'text',
    ),
    label: field(z.string(), 'What the form calls it.').optional(),
    help: field(z.string(), 'A line under its field in the form.').optional(),
    heading: field(z.string(), 'Starts a part of the form with this heading.').optional(),
    rangeTo: field(
      name,
      'The parameter that ends the period which this date starts. The form then offers "Last month" and the like.',
      { title: 'Period ends at' },
    ).optional(),
    default: field(z.union([literal, z.null(), z.array(literal), computed]), 'Its value when none is given.', {
      editor: 'literal',
    }).optional(),
    required: flag('The report does not run without it.'),
    multiple: flag('It takes several values, for `in (:name)`.'),
    choices: field(
      z.union([z.array(choiceSchema), querySchema]),
      'The only values that it takes: a list of values or of `{ "value", "label" }`, or `{ "dataset", "value", "label" }`.',
      { editor: 'own' },
    ).optional(),
    validate: formula('Must hold for the answer, or give text that says what is wrong.').optional(),
    message: field(z.string(), 'What the form says when `validate` is false.').optional(),
  })
  .meta({ id: 'parameter', title: 'Parameter', description: 'A question that is asked before the report runs.' });

export type Parameter = z.infer<typeof parameterSchema>;
