import { findNamed, indexOfName } from '../../names.ts';
import { POINT } from '../../page/primitives.ts';
import { childNamed, type XmlElement } from '../../xml/document.ts';
import { ImportAccount, type FileSurroundings, type Unchecked } from '../account.ts';
import { INCH, attribute, connectionFor, isNamed, mm, numberIn } from '../pieces.ts';
import { bandBetween, blocksOf, contentsOf } from './frames.ts';
import { DataModel, nameOf } from './model.ts';
import type { Layout } from './objects.ts';

const UNITS: Readonly<Record<string, number>> = { inch: INCH, centimeter: 10, point: POINT };
const SECTIONS = ['header', 'main', 'trailer'];

function sectionOf(section: XmlElement, given: Omit<Layout, 'width'>): Unchecked[] {
  const { unit } = given;
  const body = childNamed(section, 'body') ?? section;
  const length = (element: XmlElement | undefined, key: string, inches: number): number =>
    numberIn(attribute(element, key), (inches * INCH) / unit) * unit;
  const [width, height] = [length(section, 'width', 8.5), length(section, 'height', 11)];
  const location = childNamed(body, 'location');
  const [left, top] = [length(location, 'x', 0), length(location, 'y', 0.5)];
  const layout = { ...given, width: width - left };
  const bodyEnd = Math.min(
    height,
    top + (body === section ? height - INCH : length(body, 'height', (height - INCH) / INCH)),
  );
  const blocks = blocksOf(contentsOf(body, layout), 0, 0, layout);
  const margin = childNamed(section, 'margin');
  const around = margin ? contentsOf(margin, layout, true).leaves : [];
  if (!blocks.length && !around.length) return [];
  const [above, below] = [around.filter(({ y }) => y < height / 2), around.filter(({ y }) => y >= height / 2)];
  const [head, foot] = [
    Math.min(top, ...above.map(({ y }) => y)),
    Math.max(bodyEnd, ...below.map((leaf) => leaf.y + leaf.height)),
  ];
  const page = {
    size: { width: mm(width), height: mm(height) },
    orientation: width > height ? 'landscape' : 'portrait',
    margin: { top: mm(Math.max(0, head)), right: 0, bottom: mm(Math.max(0, height - foot)), left: mm(left) },
  };
  return [
    {
      page,
      pageHeader: bandBetween(above, head, top, left),
      body: blocks,
      pageFooter: bandBetween(below, Math.min(bodyEnd, ...below.map(({ y }) => y)), foot, left),
    },
  ];
}

export function importOracle(root: XmlElement, account: ImportAccount, surroundings: FileSurroundings): Unchecked {
  const model = new DataModel(root, account);
  const palette = Object.fromEntries(
    model.named('color').map((colour) => [attribute(colour, 'displayName') ?? '', attribute(colour, 'value') ?? '']),
  );
  const layout = {
    model,
    account,
    surroundings,
    palette,
    unit: findNamed(UNITS, attribute(root, 'unitOfMeasurement') ?? '') ?? INCH,
  };
  const orderOf = (section: XmlElement): number => indexOfName(SECTIONS, nameOf(section) || section.name);
  const sections = (childNamed(root, 'layout')?.children ?? [])
    .filter((each) => isNamed(each, 'section', ...SECTIONS))
    .toSorted((a, b) => orderOf(a) - orderOf(b))
    .flatMap((section) => sectionOf(section, layout));
  model.noteUnusedCode();
  for (const source of model.named('webSource'))
    account.lose(source, 'The web layout is left out; the paper layout is imported.');
  if (model.queries.length)
    account.lose(model.named('dataSource')[0]!, 'Save a connection named "oracle" for its queries.');
  return {
    title: nameOf(root),
    parameters: model.parameters.all,
    connections: model.queries.length ? { oracle: connectionFor('oracle') } : undefined,
    datasets: model.datasets,
    styles: { default: { size: 10 } },
    sections: sections.length ? sections : [{}],
  };
}
