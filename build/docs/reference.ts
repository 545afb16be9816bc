import { FUNCTION_GROUPS } from '../../shared/formula/functions/catalog.ts';
import { describeType, reportJsonSchema, resolve, type Description } from '../../shared/model/description.ts';
import { lookKeys, placeKeys } from '../../shared/model/element-keys.ts';
import { STYLE_KEYS } from '../../shared/model/style.ts';
import { galleryPage } from './gallery.ts';

const cell = (text: string): string => text.replaceAll('|', '\\|').replaceAll('\n', ' ');
const code = (text: string): string => `\`${cell(text)}\``;
const table = (heading: string[], rows: string[][]): string =>
  [heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const NOTE = '<!-- Made by `npm run docs` from the source. Edit that, not this. -->';
const LONGEST_CHOICE = 14;

function functionsPage(): string {
  const groups = Object.entries(FUNCTION_GROUPS).map(([title, functions]) => {
    const rows = functions.map(({ signature, help, example }) => [
      code(signature),
      cell(help),
      example.split(' → ').map(code).join(' → '),
    ]);
    return `## ${title}\n\n${table(['Function', 'Gives', 'Example'], rows)}`;
  });
  const lead =
    'An argument with `?` may be left out. Unless a function deals with null itself, a null argument gives null. [Formulas](formulas.md) has the language.';
  return ['# Functions', NOTE, lead, ...groups].join('\n\n');
}

function typeOf(node: Description): string {
  const id = node.$ref?.split('/').at(-1);
  if (id && !id.startsWith('_')) return `[${id}](#${id.toLowerCase()})`;
  const {
    anyOf,
    oneOf,
    enum: choices,
    items,
    properties,
    additionalProperties,
    type,
    editor,
    unit,
    const: fixed,
  } = resolve(node);
  if (fixed !== undefined) return code(JSON.stringify(fixed));
  if (choices)
    return choices.length > LONGEST_CHOICE
      ? `${choices.slice(0, 6).map(code).join(', ')}, …`
      : choices.map(code).join(', ');
  if (anyOf ?? oneOf) return (anyOf ?? oneOf)!.map((option) => typeOf({ ...option, unit })).join(' or ');
  if (items) return `array of ${typeOf(items)}`;
  if (properties) return code(`{ ${Object.keys(properties).join(', ')} }`);
  if (additionalProperties) return `${typeOf(additionalProperties)} by name`;
  return editor === 'formula' || editor === 'template'
    ? editor
    : type === 'number' && unit
      ? unit
      : [type].flat().join(' or ');
}

function keysTable({ properties = {}, required = [] }: Description, leftOut: readonly string[] = []): string {
  const rows = Object.entries(properties)
    .filter(([key]) => key !== 'kind' && !leftOut.includes(key))
    .map(([key, node]) => {
      const { description = '', default: fallback } = resolve(node);
      const given = fallback === undefined || typeof fallback === 'object' ? '' : code(JSON.stringify(fallback));
      return [code(key), typeOf(node), required.includes(key) ? 'required' : given, cell(description)];
    });
  return table(['Key', 'Takes', 'Default', 'Meaning'], rows);
}

function keysPage(): string {
  const schema = reportJsonSchema();
  const common = [...Object.keys(placeKeys), ...Object.keys(lookKeys)];
  const parts = Object.keys(schema.$defs!)
    .filter((id) => !id.startsWith('_'))
    .map((id) => {
      const part = describeType(id);
      const own = Object.keys(part.properties ?? {});
      if (id === 'element') {
        const text = describeType('text');
        const notCommon = Object.keys(text.properties!).filter(
          (key) => !common.includes(key) || (STYLE_KEYS as string[]).includes(key),
        );
        return `## element\n\nOne of ${typeOf({ oneOf: part.oneOf })}, named by \`kind\`. Each takes the keys of a [style](#style), and these.\n\n${keysTable(text, notCommon)}`;
      }
      if (part.oneOf) return `## ${id}\n\nOne of ${typeOf({ oneOf: part.oneOf })}, named by \`kind\`.`;
      const isStyled = id !== 'style' && own.includes('bold');
      const leftOut = own.includes('locked') ? common : isStyled ? STYLE_KEYS : [];
      const also = own.includes('locked')
        ? 'It takes the keys of every [element](#element).'
        : isStyled && 'It takes the keys of a [style](#style) too.';
      const hasOwn = own.some((key) => key !== 'kind' && !(leftOut as string[]).includes(key));
      return [`## ${id}`, [part.description, also].filter(Boolean).join(' '), hasOwn && keysTable(part, leftOut)]
        .filter(Boolean)
        .join('\n\n');
    });
  return [
    '# The keys of a report file',
    NOTE,
    '[The report file](report-file.md) explains how they fit together.',
    '## report',
    keysTable(schema),
    ...parts,
  ].join('\n\n');
}

/** The files under docs/ that are made from the source. */
export function referencePages(): Record<string, string> {
  return {
    'functions.md': `${functionsPage()}\n`,
    'gallery.md': galleryPage(),
    'report-keys.md': `${keysPage()}\n`,
    'report.schema.json': `${JSON.stringify(reportJsonSchema())}\n`,
  };
}
