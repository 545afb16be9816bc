import { escapeTemplate } from '../../formula/parse.ts';
import { literalText } from '../../formula/syntax.ts';
import { findNamed } from '../../names.ts';
import { POINT } from '../../page/primitives.ts';
import { childrenNamed, textIn, type XmlElement } from '../../xml/document.ts';
import type { Unchecked } from '../account.ts';
import { attribute, bandOf, box, isNamed, mm, pictureSource } from '../pieces.ts';
import { NULL, rewrite, templateOf, term, textTerm } from '../terms.ts';
import { inFormat } from './dialect.ts';
import { PLAIN_NUMBER, formatPieces, plainDate } from './formats.ts';
import { asNumberTerm } from './functions.ts';
import { acrossIn, alignOf, colourOf, settingIn, whenOf, type Setting } from './looks.ts';
import { Standpoint, isYes, wordIn } from './scope.ts';

const LEADING = 1.15;
/** Keeps rounding from cutting the last character. */
const SLACK = 0.02;
const SYMBOLOGIES: Readonly<Record<string, string>> = {
  'upc-a': 'upca',
  'upc-e': 'upce',
  'ean-13': 'ean13',
  'ean-8': 'ean8',
  isbn: 'isbn',
  code39: 'code39',
  code39ext: 'code39ext',
};

function contentOf(element: XmlElement, given: Standpoint): Unchecked {
  const place = given.with({ isDelayed: isYes(element, 'delayed', 'precalculate') });
  if (attribute(element, 'value') === undefined) return { text: escapeTemplate(textIn(element)) };
  const own = asNumberTerm(place.term(element, 'value') ?? NULL);
  const { owner, definition } = place.at;
  // A spreadsheet's dates all have a time, and any of its columns may hold one.
  if (own.node.kind === 'name' && !attribute(element, 'format') && definition.datasets[owner?.dataset ?? '']?.sheet)
    return { text: `{cell(${own.text})}` };
  const value =
    isYes(element, 'translate') && literalText(own.node) === undefined ? rewrite('text', 'translate($1)')(own) : own;
  const inOwnFormat = place.with({ internals: { value } }).read(element, ['format'], (format, at) => {
    const pieces = format.kind === 'text' ? formatPieces(format.value, value.type === 'date', at.hasLocale) : [];
    const [slot, second] = pieces.filter((piece) => typeof piece !== 'string');
    if (!slot || second || /\b(page|pages|row)\(/.test(value.text))
      return { text: templateOf(inFormat(format, [value], at)) };
    return {
      text: pieces.map((piece) => (typeof piece === 'string' ? escapeTemplate(piece) : `{${value.text}}`)).join(''),
      format: slot.pattern,
    };
  });
  return (
    inOwnFormat ?? { text: templateOf(value), format: value.type === 'date' ? plainDate(place.hasLocale) : undefined }
  );
}

function graphicOf(element: XmlElement, place: Standpoint): Unchecked {
  const { account, surroundings, paths } = place.at.definition;
  const value = place.term(element, 'value') ?? NULL;
  const shared = { background: colourOf(place, element, 'bgcolor', 'bgcolour'), align: alignOf(place, element) };
  if (isNamed(element, 'Barcode')) {
    const type = wordIn(element, 'type') ?? '';
    const guess = /^'\d{11,12}'$/.test(value.text) && !type ? 'upca' : 'code128';
    if (type && !findNamed(SYMBOLOGIES, type) && !/^code128/i.test(type))
      account.lose(element, `The kind of barcode must be fixed, so it is Code 128 in place of ${type}.`);
    return {
      kind: 'barcode',
      symbology: findNamed(SYMBOLOGIES, type) ?? guess,
      text: templateOf(value),
      showText: false,
      color: colourOf(place, element, 'color', 'colour'),
      ...shared,
    };
  }
  const named = literalText(value.node);
  const found = named && (paths.map((folder) => folder + named).find(surroundings.picture) ?? named);
  return {
    kind: 'image',
    source: found ? pictureSource(found, element, account, surroundings) : { formula: value.text },
    ...shared,
  };
}

function lineOf(line: XmlElement, outer: Setting): Unchecked {
  const setting = settingIn(outer, line);
  const { place } = setting;
  const { account } = place.at.definition;
  const isText = (child: XmlElement): boolean => isNamed(child, 'field', 'literal');
  const widths = line.children.map((child) =>
    place.number(child, isText(child) || isNamed(child, 'Barcode') ? 'width' : 'text_width', 'textWidth'),
  );
  // Where the width of one depends on its text, or it may be hidden, the others close up to it.
  const flows = line.children.some(
    (child, at) =>
      at < widths.length - 1 && (attribute(child, 'suppress') || (isText(child) && widths[at] === undefined)),
  );
  const height =
    Math.max(setting.size, ...line.children.map((child) => place.number(child, 'font_size', 'fontSize') ?? 0)) *
    LEADING *
    POINT;
  let right = 0;
  const elements = line.children.flatMap((child, at): Unchecked[] => {
    const isSpace = isText(child) && !textIn(child).trim() && !attribute(child, 'value', 'bgcolor', 'bgcolour');
    const hugs = widths[at] === undefined && isText(child) && at < widths.length - 1;
    const x = right;
    const own =
      widths[at] === undefined
        ? hugs
          ? (textIn(child).length || 20) * setting.size * 0.6 * POINT
          : Math.max(10, setting.width - x)
        : acrossIn(setting, widths[at]);
    const width = x < setting.width ? Math.min(own, setting.width - x - SLACK) : own;
    right += width;
    if (isSpace && !flows) return [];
    return [
      account.element(child, () => {
        const indent = place.term(child, 'indent', 'indentation');
        const placed = {
          ...box(x, 0, width + SLACK, height),
          when: whenOf(place, child),
          ...(indent && {
            x: { formula: `${rewrite('number', '$1 * $2')(indent, term(String(mm(acrossIn(setting, 1))))).text}` },
          }),
        };
        if (!isText(child)) return { ...graphicOf(child, place), ...placed };
        const own = place.with({ internals: { value: place.term(child, 'value') ?? NULL } });
        const link = own.term(child, 'link');
        return {
          kind: 'text',
          ...placed,
          ...contentOf(child, place),
          ...settingIn({ ...setting, place: own }, child).look,
          align: alignOf(own, child),
          background: colourOf(own, child, 'bgcolor', 'bgcolour'),
          link: link && templateOf(link),
          fit: isYes(child, 'memo') ? 'grow' : 'clip',
          maxLines: own.number(child, 'memo_max_lines') || undefined,
          hug: hugs,
          // A space at the end of a text takes no room of its own.
          padding: hugs && textIn(child).endsWith(' ') ? { right: mm(setting.size * 0.6 * POINT) } : undefined,
        };
      }),
    ];
  });
  return bandOf(height, elements, {
    layout: flows ? 'row' : 'free',
    background: colourOf(place, line, 'bgcolor', 'bgcolour'),
  });
}

function ruleOf(element: XmlElement, outer: Setting): Unchecked {
  const setting = settingIn(outer, element);
  const { place } = setting;
  const [size, indent] = [place.number(element, 'size') ?? 1, place.number(element, 'indent', 'indentation') ?? 0].map(
    (points) => points * POINT,
  ) as [number, number];
  const length = place.number(element, 'length');
  const width = Math.min(setting.width - indent, length ? acrossIn(setting, length) : Infinity);
  const x =
    indent +
    (setting.width - indent - width) * (findNamed({ right: 1, center: 0.5 }, wordIn(element, 'align') ?? '') ?? 0);
  const background = colourOf(place, element, 'color', 'colour', 'bgcolor', 'bgcolour') ?? '#000000';
  return bandOf(size, background === '#ffffff' ? [] : [{ kind: 'rectangle', ...box(x, 0, width, size), background }]);
}

/** A list of its query gathers the texts into one line. */
function generatedOf(element: XmlElement, outer: Setting): Unchecked {
  const setting = settingIn(outer, element, 'line_');
  const { place } = setting;
  place.at.definition.account.lose(
    element,
    'A generated line prints as one text. The looks of its parts, its pictures and its barcodes are left out.',
  );
  const value = rewrite('text', 'format($1, $2)')(place.term(element, 'value') ?? NULL, textTerm(PLAIN_NUMBER));
  const [width, type] = [place.term(element, 'width'), place.term(element, 'element_type')];
  const piece =
    width && !place.at.definition.usesPoints
      ? rewrite('text', "padRight($1, coalesce($2, 0)) & ' '")(value, width).text
      : `${value.text} & ' '`;
  const height = setting.size * LEADING * POINT;
  const text = {
    kind: 'text',
    ...box(0, 0, setting.width, height),
    text: '{generatedLine}',
    fit: 'clip',
    ...setting.look,
  };
  return {
    kind: 'list',
    dataset: wordIn(element, 'query'),
    filter:
      [
        type && `coalesce(${type.text}, 'text') not in ('image', 'barcode')`,
        whenOf(place, { ...element, attributes: { suppress: attribute(element, 'suppress') } }),
      ]
        .filter(Boolean)
        .join(' and ') || undefined,
    variables: [{ name: 'generatedLine', start: "''", step: `generatedLine & ${piece}` }],
    footer: [bandOf(height, [text])],
  };
}

/** A picture or a barcode has the lines after it at its side. */
function besideOf(element: XmlElement, beside: readonly XmlElement[], setting: Setting): Unchecked {
  const { place } = setting;
  const [x, width, height] = ['indent', 'width', 'height'].map(
    (name) => (place.number(element, name) ?? 0) * POINT,
  ) as [number, number, number];
  const graphic = place.at.definition.account.element(element, () => ({
    ...graphicOf(element, place),
    ...box(x, 0, width, height),
    when: whenOf(place, element),
  }));
  const left = graphic.when === 'false' ? 0 : x + width;
  const blocks = blocksOf(beside, { ...setting, width: setting.width - left });
  return bandOf(left && height, [
    ...(left ? [graphic] : []),
    ...(blocks.length ? [{ kind: 'frame', ...box(left, 0, setting.width - left, 0), blocks }] : []),
  ]);
}

function blocksOf(children: readonly XmlElement[], setting: Setting, output?: XmlElement): Unchecked[] {
  const { place } = setting;
  const blocks: Unchecked[] = [];
  for (let at = 0; at < children.length; at++) {
    const child = children[at]!;
    const add = (block: Unchecked, when = whenOf(place, output, child)): number =>
      blocks.push(place.at.definition.account.from(child, { ...block, when }));
    if (isNamed(child, 'Line')) add(lineOf(child, setting));
    else if (isNamed(child, 'HorizontalLine')) add(ruleOf(child, setting));
    else if (isNamed(child, 'GeneratedLine'))
      add(
        generatedOf(child, setting),
        whenOf(place, output, { ...child, attributes: { suppress: attribute(child, 'line_suppress') } }),
      );
    else if (isNamed(child, 'Image', 'Barcode')) {
      const end = children.findIndex((other, index) => index > at && isNamed(other, 'ImageEnd', 'Image', 'Barcode'));
      const beside = children.slice(at + 1, end < 0 ? undefined : end);
      add(besideOf(child, beside, setting), whenOf(place, output) ?? 'true');
      at += beside.length;
    } else if (!isNamed(child, 'ImageEnd'))
      place.at.definition.account.lose(child, `<${child.name}> has no equal here.`);
  }
  return blocks.map((block) => (block.when === 'true' ? Object.assign(block, { when: undefined }) : block));
}

/** The bands of a header, a footer or a detail. */
export function outputOf(section: XmlElement | undefined, setting: Setting): Unchecked[] {
  return childrenNamed(section, 'Output').flatMap((output) => blocksOf(output.children, setting, output));
}
