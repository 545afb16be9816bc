import { z } from 'zod';
import { computable, field, flag, formula, identity, length, name, offset, template } from './fields.ts';
import { rules, styleKeys, styleName } from './style.ts';

const GEOMETRY = { topic: 'Position and size', unit: 'mm' };

/** The keys that every element starts with. */
export const placeKeys = {
  ...identity,
  x: field(computable(offset), 'From the left of the band.', { ...GEOMETRY, title: 'X' }).default(0),
  y: field(computable(offset), 'From the top of the band.', { ...GEOMETRY, title: 'Y' }).default(0),
  width: field(computable(length), 'The width.', GEOMETRY),
  height: field(computable(length), 'The height. Content that grows takes more.', GEOMETRY),
};

const drillSchema = z.strictObject({
  file: field(name, 'The report to open.', { editor: 'file' }),
  parameters: field(z.record(z.string(), formula('Its value.')), 'Its parameters, each a formula.').default({}),
});

/** The keys that every element ends with. */
export const lookKeys = {
  style: styleName,
  ...styleKeys,
  rules,
  stretch: flag('Grows down as its band does.', { topic: 'Position and size', title: 'Stretch with band' }),
  collapse: flag('Gives up its room when it is hidden or empty.', {
    topic: 'Position and size',
    title: 'Collapse if empty',
  }),
  link: template('An http, https or mailto address, or `#name` for an anchor in the document.', {
    topic: 'Link',
  }).optional(),
  drill: field(drillSchema, 'Opens another report when it is clicked in the preview.', {
    topic: 'Link',
    title: 'Drill down',
  }).optional(),
  locked: flag('The designer does not move it.', { topic: 'General' }),
  note: field(z.string(), 'A remark that does not print. Of a picture or a chart, it is what a screen reader says.', {
    topic: 'General',
  }).optional(),
};

export const layoutKeys = {
  layout: field(z.enum(['free', 'row']), '`row` sets the elements side by side, and closes up those that are hidden.', {
    topic: 'Position and size',
  }).default('free'),
  gap: field(length, 'The room between the elements of a row.', GEOMETRY).default(0),
  shrink: flag('Becomes lower when elements collapse.', { topic: 'Position and size' }),
};

export const CONTENT = { topic: 'Content' };
