import { indexOfName } from '../../names.ts';
import { childNamed, childrenNamed, textIn, type XmlElement } from '../../xml/document.ts';
import { ImportAccount, type FileSurroundings, type Unchecked } from '../account.ts';
import { UsedParameters, attribute, bandOf, isNamed, mm, numberIn, paperNamed, paperSize } from '../pieces.ts';
import { conditionOf, elementOf } from './items.ts';
import { groupName, idOf, referIn, valueOf, type Source, type Stand } from './names.ts';
import { readSources } from './sources.ts';

/** A section's zones are bands of their own, which follow each other and vanish when they are empty. */
function bandsOf(section: XmlElement | undefined, stand: Stand, isOld: boolean): Unchecked[] {
  if (!section) return [];
  const items = (childNamed(section, 'items') ?? section).children
    .filter((item) => !isNamed(item, 'groups'))
    .toSorted((a, b) => numberIn(attribute(a, 'zValue')) - numberIn(attribute(b, 'zValue')));
  const zoneOf = (item: XmlElement): number => numberIn(attribute(item, 'zoneID'));
  const zones =
    attribute(section, 'autoHeight') === 'true' ? [...new Set(items.map(zoneOf))].sort((a, b) => a - b) : [];
  const elementsOf = (own: readonly XmlElement[]): Unchecked[] => own.flatMap((item) => elementOf(item, stand, isOld));
  const height = numberIn(attribute(section, 'height'));
  const when = conditionOf(section, stand);
  if (zones.length < 2)
    return height || items.length
      ? [stand.source.account.from(section, bandOf(height, elementsOf(items), { when }))]
      : [];
  return zones.map((zone) => {
    const elements = elementsOf(items.filter((item) => zoneOf(item) === zone));
    const top = Math.min(...elements.map(({ y }) => y as number));
    for (const element of elements) Object.assign(element, { y: mm((element.y as number) - top), collapse: true });
    return bandOf(0, elements, { shrink: true, when });
  });
}

function listOf(detail: XmlElement, groups: readonly XmlElement[], stand: Stand, isOld: boolean): Unchecked {
  const { source, dataset } = stand;
  return source.account.from(detail, {
    kind: 'list',
    dataset,
    groups: groups.map((group) => {
      const written = attribute(group, 'groupExp', 'groupExpression')?.trim() ?? '';
      const isConstant =
        /^(%CONST|)$/.test(written) || (/^\d+$/.test(written) && Boolean(source.datasets[dataset]?.sql));
      return source.account.from(group, {
        name: groupName(group, source),
        by:
          (isConstant
            ? undefined
            : source.account.attempt(group, written, () => valueOf(written, referIn(stand)).text)) ?? 'null',
        bookmark: isConstant ? '' : undefined,
        repeatHeader: attribute(group, 'reprintHeader') === 'true',
        newPage: attribute(group, 'startsOnNewPage') === 'true',
        header: bandsOf(childNamed(group, 'groupheader'), stand, isOld),
        footer: bandsOf(childNamed(group, 'groupfooter'), stand, isOld),
      });
    }),
    detail: bandsOf(detail, stand, isOld),
  });
}

function pageOf(
  option: (...names: string[]) => string | undefined,
  root: XmlElement,
): { page: Unchecked; width: number } {
  const [paper, isLandscape] = [childNamed(root, 'options', 'pagesize'), /^l/i.test(option('orientation') ?? '')];
  const own = ['width', 'height'].map((side) => numberIn(attribute(paper, side))).sort((a, b) => a - b) as [
    number,
    number,
  ];
  const name = paperNamed(option('pagesize')) ?? (own[0] ? undefined : 'A4');
  const [width, height] = name ? paperSize(name, isLandscape) : isLandscape ? [own[1], own[0]] : own;
  const margin = Object.fromEntries(
    ['top', 'right', 'bottom', 'left'].map((side) => [side, numberIn(option(`${side}margin`), 10)]),
  );
  return {
    page: { size: name ?? { width, height }, orientation: isLandscape ? 'landscape' : 'portrait', margin },
    width: width - margin.left! - margin.right!,
  };
}

export function importNcReport(root: XmlElement, account: ImportAccount, surroundings: FileSurroundings): Unchecked {
  // Version 1 has its options as attributes, one detail, and the groups beside it.
  const isOld = !childNamed(root, 'options');
  const option = (...names: string[]): string | undefined =>
    attribute(root, ...names) ?? (textIn(childNamed(root, 'options', names[0]!)).trim() || undefined);
  const details = [...childrenNamed(root, 'detail'), ...childrenNamed(root, 'details', 'detail')];
  const groupsOf = (detail: XmlElement): XmlElement[] =>
    [root, detail].flatMap((holder) => childrenNamed(holder, 'groups', 'group'));
  const { page, width } = pageOf(option, root);
  const source: Source = {
    account,
    surroundings,
    width,
    parameters: new UsedParameters(),
    datasets: {},
    translations: {},
    variables: childrenNamed(root, 'variables', 'variable'),
    groups: details.flatMap(groupsOf),
  };
  const connections = readSources(root, source);
  const datasetOf = (detail: XmlElement | undefined): string => {
    const names = Object.keys(source.datasets);
    const wanted =
      attribute(detail, 'datasource') || (source.datasets.data ? 'data' : attribute(root, 'masterAlias')) || '';
    const name = names[indexOfName(names, wanted)] ?? names[0] ?? 'data';
    source.datasets[name] ??= {};
    return name;
  };
  const lists = details.map((detail) =>
    listOf(detail, groupsOf(detail), { source, dataset: datasetOf(detail), part: 'list' }, isOld),
  );
  const count = numberIn(option('columns'));
  const body = lists.flatMap((list, at) => {
    const parentName = attribute(
      childrenNamed(root, 'datasources', 'datasource').find((each) => idOf(each) === list.dataset),
      'parentID',
    );
    const parent = lists.find((other, index) => index < at && other.dataset === parentName);
    if (parent) return ((parent.detail as Unchecked[]).push(list), []);
    if (count > 1) list.columns = { count, gap: numberIn(option('columnspace')), balance: false };
    return at && attribute(details[at], 'startsOnNewPage') === 'true'
      ? [bandOf(0, [], { breakBefore: true, keepWithNext: true }), list]
      : list;
  });
  const part = (name: string, kind: Stand['part']): Unchecked[] =>
    bandsOf(childNamed(root, name), { source, dataset: datasetOf(details[0]), part: kind }, isOld);
  const section = {
    page,
    pageHeader: part('pageheader', 'page'),
    body: [...part('reportheader', 'report'), ...body, ...part('reportfooter', 'report')],
    pageFooter: part('pagefooter', 'page'),
  };
  return {
    title: attribute(root, 'name')?.replace(/^Untitled$/, ''),
    untranslated: option('langrole') === '1' ? 'blank' : undefined,
    parameters: source.parameters.all,
    connections,
    datasets: source.datasets,
    translations: source.translations,
    styles: {
      default: {
        font: option('fontname', 'defaultFontName') || undefined,
        size: numberIn(option('fontsize', 'defaultFontSize')) || 10,
      },
    },
    sections: [section],
  };
}
