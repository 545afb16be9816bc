import { unusedName } from '../names.ts';
import { escapeXml } from '../page/svg.ts';
import type { Occurrence } from '../paginate/flow.ts';
import { isNumeric } from '../values/number.ts';
import { typeOf, valueText, type Value } from '../values/value.ts';
import { runsOf, type Strip, type StripWriter } from './strip.ts';

/** How JSON or XML writes the same tree: lists and groups that hold bands. */
interface Notation {
  start(title: string): string;
  open(run: Occurrence): string;
  band(role: string, fields: readonly (readonly [string, Value])[]): string;
  close(run: Occurrence): string;
  readonly between: string;
  readonly end: string;
}

/** Numbers keep every digit, which JSON.stringify would not give them. */
export function valueJson(value: Value): string {
  return value === null
    ? 'null'
    : typeof value === 'boolean' || isNumeric(value)
      ? valueText(value)
      : JSON.stringify(valueText(value));
}

export const JSON_NOTATION: Notation = {
  start: (title) => `{"title":${JSON.stringify(title)},"content":[`,
  open: ({ name, key }) =>
    key === undefined
      ? `{"list":${JSON.stringify(name)},"content":[`
      : `{"group":${JSON.stringify(name)},"key":${valueJson(key)},"content":[`,
  band: (role, fields) =>
    `{"${role}":{${fields.map(([name, value]) => `${JSON.stringify(name)}:${valueJson(value)}`).join()}}}`,
  close: () => ']}',
  between: ',',
  end: ']}\n',
};

const fieldXml = ([name, value]: readonly [string, Value]): string =>
  value === null
    ? `<field name="${escapeXml(name)}"/>`
    : `<field name="${escapeXml(name)}" type="${typeOf(value)}">${escapeXml(valueText(value))}</field>`;

export const XML_NOTATION: Notation = {
  start: (title) => `<?xml version="1.0" encoding="UTF-8"?>\n<report title="${escapeXml(title)}">`,
  open: ({ name, key }) =>
    key === undefined
      ? `<list name="${escapeXml(name)}">`
      : `<group name="${escapeXml(name)}" key="${escapeXml(valueText(key))}">`,
  band: (role, fields) => `<${role}>${fields.map(fieldXml).join('')}</${role}>`,
  close: ({ key }) => (key === undefined ? '</list>' : '</group>'),
  between: '',
  end: '</report>\n',
};

export function fieldsOfStrip({ lines }: Strip): (readonly [string, Value])[] {
  const names: string[] = [];
  return lines
    .flat()
    .filter(({ drawing }) => !drawing)
    .map(({ name = 'text', value, text }) => {
      names.push(unusedName(name, names));
      return [names.at(-1)!, value === undefined ? text : value];
    });
}

export function structuredWriter(write: (text: string) => void, notation: Notation, title: string): StripWriter {
  const open: Occurrence[] = [];
  let isFirst = true;
  const line = (text: string, isEntry: boolean): void =>
    write(`${isEntry && !isFirst ? notation.between : ''}\n${'  '.repeat(open.length + 1)}${text}`);
  const enter = (runs: readonly Occurrence[]): void => {
    while (open.length && open.at(-1) !== runs[open.length - 1]) {
      line(notation.close(open.pop()!), false);
      isFirst = false;
    }
    for (const run of runs.slice(open.length)) {
      line(notation.open(run), true);
      open.push(run);
      isFirst = true;
    }
  };
  write(notation.start(title));
  return {
    add(strip) {
      const fields = fieldsOfStrip(strip);
      enter(runsOf(strip.run));
      if (!fields.length) return;
      line(notation.band(strip.role === 'detail' ? 'row' : strip.role, fields), true);
      isFirst = false;
    },
    end() {
      enter([]);
      write(`\n${notation.end}`);
    },
  };
}
