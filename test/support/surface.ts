// What programs and stored files rely on, as lines. A line that has been released must stay.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { FUNCTIONS } from '../../shared/formula/functions/catalog.ts';
import { ROOT } from './tools.ts';
import { Workspace } from './workspace.ts';

/** Each command, and each of its flags. */
export async function commandLines() {
  const work = new Workspace();
  const linesOf = async (...command) => {
    const { stdout } = await work.ok(...command, '--help');
    const flags = stdout.match(/(?<=^ {2}|^ {2}-\w, )--?(?!h\b|help)[\w-]+/gm) ?? [];
    const inner =
      stdout
        .split('Commands:')[1]
        ?.split('Examples:')[0]
        .match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
    const lines = ['', ...flags].map((flag) => ['bandwright', ...command, flag].join(' ').trim());
    for (const name of inner) lines.push(...(await linesOf(...command, name)));
    return lines;
  };
  return linesOf();
}

/** Each key of the report file with its default, and each word that it takes. */
export function reportLines() {
  const { $defs, ...root } = JSON.parse(readFileSync(path.join(ROOT, 'docs/report.schema.json'), 'utf8'));
  const linesOf = (name, node) => [
    name,
    ...('default' in node ? [`${name} default ${JSON.stringify(node.default)}`] : []),
    ...(node.enum ?? []).map((word) => `${name} takes ${word}`),
    ...Object.entries(node.properties ?? {}).flatMap(([key, inner]) => linesOf(`${name}.${key}`, inner)),
    ...[node.items, node.additionalProperties, node.anyOf, node.oneOf, node.allOf]
      .flat()
      .flatMap((inner) => (inner && inner !== true ? linesOf(name, inner) : [])),
  ];
  const named = Object.entries({ report: root, ...$defs });
  return [...new Set(named.flatMap(([name, node]) => linesOf(name, node)))].filter(
    (line) => !line.endsWith('.formula'),
  );
}

export const functionLines = () => FUNCTIONS.map(({ name }) => name);
