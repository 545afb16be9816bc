import type { LoadedReport } from '../compile/loaded.ts';
import { compileLeniently } from '../compile/report.ts';
import { compileTemplate, piecesOf, type Piece } from '../compile/template.ts';
import { mapFault } from '../fault.ts';
import { fill, type Filling } from '../fill/fill.ts';
import type { Environment } from '../formula/environment.ts';
import { parseTemplate } from '../formula/parse.ts';
import { blockSchema, type List } from '../model/blocks.ts';
import { sectionSchema } from '../model/report.ts';
import { sameName } from '../names.ts';
import { valueText } from '../values/value.ts';

/** The texts that go with a document, such as its file name or its recipient. Each is in pieces, so that data can be told from fixed text. */
export type Envelope<Key extends string> = Readonly<Record<Key, readonly Piece[]>>;

export const joinPieces = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('');

const FOUND = Symbol('found');
const TRANSLATED = ['subject', 'body', 'attachment'];

/**
 * Compiles templates that stand on a document's first row. They are put at the head of its list in a report of their own,
 * which is run only that far; so they can use totals and the row's language, like any header.
 */
export async function compileEnvelope<Key extends string>(
  loaded: LoadedReport,
  environment: Environment,
  group: string | undefined,
  templates: Readonly<Record<Key, string>>,
): Promise<(filling: Filling) => Promise<Envelope<Key>>> {
  const lists = loaded.report.sections
    .flatMap(({ body }) => body)
    .filter((block): block is List => block.kind === 'list' && !loaded.report.datasets[block.dataset]?.bookmarks);
  const entries = Object.entries<string>(templates);
  const named = <T>(key: string, step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw mapFault(error, (problem) => ({
        ...problem,
        message: `In the ${key === 'to' || key.endsWith('cc') ? `"${key}" address` : key}: ${problem.message}`,
        place: undefined,
      }));
    }
  };
  const isFixed = entries.every(([key, text]) =>
    named(key, () => parseTemplate(text)).every((part) => typeof part === 'string'),
  );
  const chosen = lists.find(({ groups }) => group === undefined || groups.some(({ name }) => sameName(name, group)));
  const list = isFixed && chosen?.locale === undefined ? undefined : chosen;
  const marker = blockSchema.parse({ kind: 'band', height: 0 });
  // The groups' bands are kept for the lists inside them, which totals may need.
  const body = list
    ? [{ ...list, when: undefined, columns: undefined, header: [marker, ...list.header] }, marker]
    : [marker];
  const { plan, compilation } = await compileLeniently(
    { ...loaded, report: { ...loaded.report, sections: [{ ...sectionSchema.parse({}), body }] } },
    environment,
  );
  const site = compilation.sites.get(list ? 'sections/0/body/0/header/0' : 'sections/0/body/0')!;
  compilation.finished.clear();

  const compiled = entries.map(
    ([key, text]) =>
      [
        key,
        named(key, () =>
          compileTemplate(text, { ...site, needs: undefined, repeats: false }, {}, TRANSLATED.includes(key)),
        ),
      ] as const,
  );

  return async (filling) => {
    let envelope: Envelope<Key> | undefined;
    compilation.onLay = (source, context) => {
      if (!/^sections\/0\/body\/(0|1|0\/header\/0)$/.test(source)) return;
      envelope = Object.fromEntries(
        compiled.map(([key, template]) => [key, named(key, () => piecesOf(template(context), context, valueText))]),
      ) as unknown as Envelope<Key>;
      throw FOUND;
    };
    await fill(plan, filling, { startSection() {}, add() {}, end() {} }).catch((error: unknown) => {
      if (error !== FOUND) throw error;
    });
    return envelope!;
  };
}
