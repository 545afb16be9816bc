import { fault } from '../../fault.ts';
import { canonicalTag } from '../../format/locale.ts';
import { LIMITS } from '../../limits.ts';
import { sameName } from '../../names.ts';
import { POINT } from '../../page/primitives.ts';
import { valueText } from '../../values/value.ts';
import { childNamed, childrenNamed, parseXml, type XmlElement } from '../../xml/document.ts';
import { ImportAccount, type FileSurroundings, type Unchecked } from '../account.ts';
import { INCH, UsedParameters, attribute, bandOf, box, isNamed, mm, paperNamed, paperSize } from '../pieces.ts';
import { NULL, constantOf } from '../terms.ts';
import { PLAIN_NUMBER } from './formats.ts';
import { helpersFor } from './functions.ts';
import { DEFAULT_SIZE, acrossIn, colourOf, settingIn, whenOf, type Setting } from './looks.ts';
import { outputOf } from './output.ts';
import { writeName } from '../../formula/syntax.ts';
import { readQueries } from './queries.ts';
import { listOf, ownerOf, repeated } from './report.ts';
import { Standpoint, isYes, wordIn, type Definition } from './scope.ts';

const SIDES = ['top', 'right', 'bottom', 'left'] as const;

const holding = (name: string, child: XmlElement): XmlElement => ({
  ...child,
  name,
  children: [child],
  attributes: {},
});
const withFile = (element: XmlElement, file: string): XmlElement => ({
  ...element,
  file,
  children: element.children.map((child) => withFile(child, file)),
});

/** Puts the files that are loaded or included in their places. */
function resolved(element: XmlElement, place: Standpoint, trail: readonly string[] = []): XmlElement[] {
  const { account, surroundings, paths } = place.at.definition;
  if (!isNamed(element, 'load', 'include'))
    return [{ ...element, children: element.children.flatMap((child) => resolved(child, place, trail)) }];
  const written = attribute(element, 'name', 'href') ?? '';
  const named = /['"]/.test(written) ? valueText(constantOf(place.term(element, 'name') ?? NULL) ?? null) : written;
  const loaded = account.attempt(element, `<${element.name}> ${written}`, () => {
    const text = paths.map((folder) => surroundings.text(folder + named)).find(Boolean);
    if (!text) throw fault('That file could not be read.');
    if (trail.includes(named) || trail.length >= LIMITS.includeDepth) throw fault('Files load each other without end.');
    return withFile(parseXml(text), named);
  });
  const { name: _, ...overrides } = element.attributes;
  return loaded
    ? resolved({ ...loaded, attributes: { ...loaded.attributes, ...overrides } }, place, [...trail, named])
    : [];
}

interface Furniture {
  pageHeader?: Unchecked[];
  pageFooter?: Unchecked[];
}

/** The first that has a page header or footer gives it. */
function furnish(furniture: Furniture, element: XmlElement, setting: Setting): void {
  for (const part of ['pageHeader', 'pageFooter'] as const) {
    const section = childNamed(element, part);
    if (section) furniture[part] ??= outputOf(section, { ...setting, place: setting.place.with({ isOnPage: true }) });
  }
}

function rowOf(row: XmlElement, setting: Setting, furniture: Furniture): Unchecked[] {
  const { place } = setting;
  const { definition } = place.at;
  const cells = childrenNamed(row, 'pd');
  const given = cells.map((cell) => acrossIn(setting, place.number(cell, 'width') ?? 0));
  const taken = given.reduce((sum, width) => sum + width, 0);
  const widths = given.map(
    (width) =>
      width * Math.min(1, setting.width / taken) ||
      Math.max(0, setting.width - taken) / given.filter((other) => !other).length,
  );
  const frames = cells.map((cell, at) => {
    const border = place.number(cell, 'border_width');
    const blocks = childrenNamed(cell, 'Report').flatMap((report) => {
      const own = settingIn(
        { ...setting, width: widths[at]!, place: place.with({ owner: ownerOf(report, definition) }) },
        report,
      );
      furnish(furniture, report, { ...own, width: setting.width });
      if (attribute(report, 'height'))
        definition.account.lose(report, 'A report is as high as its rows, not of a fixed height.');
      return listOf(report, own, attribute(cell, 'detail_columns') ? cell : report);
    });
    if (attribute(cell, 'height'))
      definition.account.lose(cell, 'A column is as high as its content, not of a fixed height.');
    const x = widths.slice(0, at).reduce((sum, width) => sum + width, 0);
    return {
      kind: 'frame',
      ...box(x, 0, widths[at]!, 0),
      blocks,
      border,
      borderColor: colourOf(place, cell, 'border_color'),
      when: whenOf(place, cell),
      stretch: true,
    };
  });
  const when = whenOf(place, row);
  const [only, second] = frames;
  const blocks =
    only && !second && !only.when && !when && !only.border
      ? only.blocks
      : [bandOf(0, frames, { when, keepTogether: false })];
  return isYes(row, 'newpage') ? [bandOf(0, [], { breakBefore: true, keepWithNext: true }), ...blocks] : blocks;
}

function sectionsOf(given: XmlElement, place: Standpoint): Unchecked[] {
  // A report that stands alone is its own part, row and column.
  const isPart = isNamed(given, 'Part');
  const rows = isPart ? childrenNamed(given, 'pr') : [holding('pr', holding('pd', given))];
  const unit = place.at.definition.usesPoints ? POINT : INCH;
  const margin = Object.fromEntries(
    SIDES.map((side) => [
      side,
      mm((place.number(given, `${side}_margin`, `${side}Margin`) ?? (0.2 * INCH) / unit) * unit),
    ]),
  );
  // What a part does not say of its paper, one of its reports may.
  const said = (...names: string[]): string | undefined =>
    [given, ...childrenNamed(given, 'pr', 'pd', 'Report')].map((each) => wordIn(each, ...names)).find(Boolean);
  const [paper, isLandscape] = [said('paper_type', 'paperType'), sameName(said('orientation') ?? '', 'landscape')];
  if (paper && !paperNamed(paper)) place.at.definition.account.lose(given, `The paper is A4 in place of ${paper}.`);
  const size = paperNamed(paper) ?? 'A4';
  const plain = {
    place,
    width: paperSize(size, isLandscape)[0] - margin.left! - margin.right!,
    size: DEFAULT_SIZE,
    look: {},
  };
  const setting = isPart ? settingIn(plain, given) : plain;
  const furniture: Furniture = {};
  if (isPart) furnish(furniture, given, setting);
  const body = rows.flatMap((row) => rowOf(row, setting, furniture));
  if (isYes(given, 'suppressPageHeaderFirstPage'))
    for (const band of furniture.pageHeader ?? []) band.printOn = 'notFirst';
  const section = { page: { size, orientation: isLandscape ? 'landscape' : 'portrait', margin }, ...furniture, body };
  return isPart ? repeated([{ ...section, when: whenOf(place, given) }], place, given) : [section];
}

export function importOpenCReports(
  given: XmlElement,
  account: ImportAccount,
  surroundings: FileSurroundings,
): Unchecked {
  const locale = canonicalTag((wordIn(given, 'locale') ?? '').replace(/\..*/, ''));
  const definition: Definition = {
    account,
    surroundings,
    parameters: new UsedParameters(),
    datasets: {},
    hasLocale: locale !== undefined,
    declaresQueries: childrenNamed(given, 'Queries', 'Query').length > 0,
    usesPoints: wordIn(given, 'size_unit') === 'points',
    paths: ['', ...childrenNamed(given, 'Paths', 'Path').map((path) => `${wordIn(path, 'value')}/`)],
  };
  const place = new Standpoint({ definition });
  const root = resolved(given, place)[0]!;
  const connections = readQueries(root, place);
  const parts = isNamed(root, 'OpenCReport')
    ? root.children.filter((child) => isNamed(child, 'Part', 'Report'))
    : [root];
  const sections = parts.flatMap((part) => sectionsOf(part, place));
  const written = JSON.stringify([
    sections,
    Object.values(definition.datasets).map(({ joins }) => joins),
  ]).toLowerCase();
  for (const [name, dataset] of Object.entries(definition.datasets))
    if (![`"dataset":"${name}"`, `${writeName(name)}.`].some((use) => written.includes(use.toLowerCase())))
      account.lose(
        account.origins.get(dataset) ?? root,
        `Nothing reads "${name}". If a formula means a column of it, write ${name}.column.`,
      );
  const rounding = wordIn(root, 'rounding_mode') ?? 'nearest';
  if (rounding !== 'nearest') account.lose(root, `Numbers round to the nearest, in place of ${rounding}.`);
  const domain = wordIn(root, 'translation_domain');
  const translations = domain ? surroundings.catalogs(wordIn(root, 'translation_directory') ?? '.', domain) : undefined;
  if (translations && !Object.keys(translations).length)
    account.lose(root, `The translations of "${domain}" were not found.`);
  return {
    locale,
    connections,
    translations,
    parameters: definition.parameters.all,
    datasets: definition.datasets,
    functions: helpersFor(JSON.stringify(sections)),
    styles: { default: { font: 'Courier', size: DEFAULT_SIZE, format: PLAIN_NUMBER } },
    sections: sections.length ? sections : [{}],
  };
}
