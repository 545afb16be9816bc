import { fault } from '../../fault.ts';
import { canonicalTag } from '../../format/locale.ts';
import { escapeTemplate } from '../../formula/parse.ts';
import { findNamed } from '../../names.ts';
import { POINT } from '../../page/primitives.ts';
import { childrenNamed, textIn, type XmlElement } from '../../xml/document.ts';
import type { Unchecked } from '../account.ts';
import {
  INCH,
  attribute,
  box,
  isNamed,
  lineBetween,
  mm,
  numberIn,
  pictureSource,
  decimalsPattern,
  ownText,
} from '../pieces.ts';
import { NULL, rewrite, templateOf, type Term } from '../terms.ts';
import { referIn, valueOf, type Stand } from './names.ts';
import { scriptTerm, textWith } from './script.ts';

const isTrue = (item: XmlElement, ...names: string[]): boolean => /^(true|1)$/i.test(attribute(item, ...names) ?? '');
const PIXEL = INCH / 96;
/** By the numbers of the Zint library. */
const SYMBOLOGIES: Readonly<Record<string, string>> = {
  3: 'interleaved2of5',
  8: 'code39',
  9: 'code39ext',
  13: 'ean13',
  16: 'gs1-128',
  18: 'rationalizedCodabar',
  20: 'code128',
  25: 'code93',
  34: 'upca',
  37: 'upce',
  55: 'pdf417',
  58: 'qrcode',
  60: 'code128',
  69: 'isbn',
  71: 'datamatrix',
  92: 'azteccode',
};
const REFERS: Readonly<Record<string, string>> = { par: 'P', param: 'P', parameter: 'P', var: 'V', sys: 'V' };

function lookOf(item: XmlElement): Unchecked {
  const flags = numberIn(attribute(item, 'alignment'));
  const valign = attribute(item, 'alignmentV') ?? (flags & 0x80 ? 'center' : flags & 0x40 ? 'bottom' : undefined);
  const rotation = numberIn(attribute(item, 'rotation'));
  return {
    font: attribute(item, 'fontName') || undefined,
    size: numberIn(attribute(item, 'fontSize')) || undefined,
    bold: /bold|black/i.test(attribute(item, 'fontWeight') ?? '') || undefined,
    italic: isTrue(item, 'fontItalic') || undefined,
    underline: isTrue(item, 'fontUnderline') || undefined,
    strike: isTrue(item, 'fontStrikeOut') || undefined,
    color: attribute(item, 'forecolor')?.replace(/^#000000$/, '') || undefined,
    background: attribute(item, 'bgMode')?.startsWith('f') ? attribute(item, 'backcolor') : undefined,
    align:
      attribute(item, 'alignmentH') ?? (flags & 2 ? 'right' : flags & 4 ? 'center' : flags & 8 ? 'justify' : undefined),
    valign: valign?.replace('center', 'middle'),
    rotation: rotation ? -rotation : undefined,
  };
}

function formatOf(item: XmlElement): string | undefined {
  const date = attribute(item, 'dateFormat');
  // Qt writes the day's name and the half of the day with other letters.
  if (date)
    return date
      .replace(/d{3,4}/g, (letters) => 'E'.repeat(letters.length))
      .replace(/h/g, /ap/i.test(date) ? 'h' : 'H')
      .replace(/ap/gi, 'a')
      .replace(/z+/g, 'SSS');
  const old = attribute(item, 'numFormat');
  const places = old
    ? (/[.fe](\d+)/.exec(old)?.[1] ?? '0')
    : isTrue(item, 'formatting')
      ? attribute(item, 'precision')
      : undefined;
  if (places === undefined) return undefined;
  const isGrouped = isTrue(item, 'numSeparation', 'localized') || old?.includes('%L');
  return decimalsPattern(Number(places), isGrouped ? '#,##0' : '0');
}

/** Where an item's value comes from is in `ftype` or in `resource`. */
function valueIn(item: XmlElement, written: string, stand: Stand, kind: string): Term {
  const refer = referIn(stand);
  const value = stand.source.account.attempt(item, written, () => {
    if (kind === 'lookup') throw fault('A lookup class belongs to the program that ran the report.');
    if (kind === 'tpl') return textWith(written, refer);
    return kind === 'exp'
      ? scriptTerm(written, refer)
      : findNamed(REFERS, kind)
        ? refer(findNamed(REFERS, kind)!, written)
        : valueOf(written, refer);
  });
  return value ?? NULL;
}

function textOf(item: XmlElement, stand: Stand): Unchecked {
  const { translations, account } = stand.source;
  const isField = isNamed(item, 'field');
  const value = isField ? valueIn(item, ownText(item), stand, attribute(item, 'ftype') ?? 'ds') : undefined;
  const typed =
    value && attribute(item, 'type')?.startsWith('num') && value.node.kind === 'name'
      ? rewrite('number', 'number($1)')(value)
      : value;
  const templateFrom = (text: string): string =>
    typed
      ? escapeTemplate(text || '%1')
          .split(/%L?1/)
          .join(templateOf(typed))
      : escapeTemplate(text);
  const text = templateFrom(isField ? (attribute(item, 'arg', 'embedString') ?? '') : ownText(item));
  for (const other of childrenNamed(item, 'tr')) {
    const language = canonicalTag(attribute(other, 'lang') ?? '');
    if (language && textIn(other).trim()) (translations[language] ??= {})[text] = templateFrom(textIn(other).trim());
  }
  if (isTrue(item, 'loadFromFile')) account.lose(item, 'The name of the file prints, not its content.');
  if (isTrue(item, 'richText'))
    return { kind: 'richText', ...(value ? { source: value.text } : { text }), ...lookOf(item) };
  const grows = isTrue(item, 'autoHeight', 'dynamicHeight') || !attribute(item, 'height') || text.includes('\n');
  return {
    kind: 'text',
    text,
    ...lookOf(item),
    format: formatOf(item),
    blankWhenZero: isTrue(item, 'numBlankIfZero'),
    fit: grows ? 'grow' : isTrue(item, 'wordbreak') ? 'shrink' : 'clip',
  };
}

function richTextOf(item: XmlElement, stand: Stand): Unchecked {
  const [resource = 'static', written] = [attribute(item, 'resource'), ownText(item)];
  const look = isTrue(item, 'useFont') ? lookOf(item) : {};
  if (resource === 'file') return { kind: 'richText', file: stand.source.surroundings.path(written), ...look };
  if (resource !== 'static') return { kind: 'richText', source: valueIn(item, written, stand, resource).text, ...look };
  const html = written
    .replace(/^[^]*<body[^>]*>|<\/body>[^]*$/g, '')
    .replace(/ ?(-qt-[\w-]+|margin-\w+|text-indent):[^;"]*;/g, '')
    .replaceAll(' style=""', '')
    .trim();
  return { kind: 'richText', text: templateOf(valueIn(item, html, stand, 'tpl')), ...look };
}

function imageOf(item: XmlElement, stand: Stand): Unchecked {
  const { account, surroundings } = stand.source;
  const [resource = 'static', written] = [attribute(item, 'resource'), ownText(item)];
  const fit = attribute(item, 'aspectRatio') === 'ignore' ? 'stretch' : 'contain';
  const file = isNamed(item, 'pixmap') ? resource : resource === 'file' ? written : undefined;
  if (file !== undefined) return { kind: 'image', fit, source: pictureSource(file, item, account, surroundings) };
  if (resource !== 'static')
    return { kind: 'image', fit, source: { formula: valueIn(item, written, stand, resource).text } };
  return { kind: 'image', fit, source: written ? `data:image/png;base64,${written.replace(/\s/g, '')}` : undefined };
}

function barcodeOf(item: XmlElement, stand: Stand): Unchecked {
  const [resource = 'static', type = '20', written] = [
    attribute(item, 'resource'),
    attribute(item, 'barcodeType'),
    ownText(item) || (attribute(item, 'code') ?? ''),
  ];
  if (!findNamed(SYMBOLOGIES, type))
    stand.source.account.lose(item, `The barcode is Code 128 in place of the kind ${type}.`);
  return {
    kind: 'barcode',
    symbology: findNamed(SYMBOLOGIES, type) ?? 'code128',
    text: resource === 'static' ? escapeTemplate(written) : templateOf(valueIn(item, written, stand, resource)),
  };
}

/** Its records are columns. The first value of each heads its column, the second names its row, and the last is summed. */
function crossTabOf(item: XmlElement, { source }: Stand): Unchecked {
  source.account.lose(
    item,
    'A cross-tab takes the columns of its query by position. Name them in the matrix, in place of "heading", "side" and "amount".',
  );
  const axis = (by: string, total: string): Unchecked[] => [{ by, total: isTrue(item, total) }];
  const matrix = {
    kind: 'matrix',
    dataset: attribute(item, 'datasource'),
    rows: axis('side', 'showBottomSummary'),
    columns: axis('heading', 'showSideSummary'),
    cells: [{ value: 'sum(amount)' }],
    columnWidth: numberIn(attribute(item, 'colWidth')),
  };
  return { kind: 'frame', blocks: [matrix] };
}

function shapeOf(item: XmlElement, isOld: boolean): Unchecked {
  const style = attribute(item, 'lineStyle') ?? 'solid';
  const width = numberIn(attribute(item, 'lineWidth'), 1);
  // Version 1 counts in pixels, and later ones in millimetres.
  const thickness = style.startsWith('no') ? 0 : Math.max(0.25, mm(isOld ? width * 0.5 : width / POINT));
  const dash = style.startsWith('dash') ? 'dashed' : style.startsWith('dot') ? 'dotted' : undefined;
  const [color, at] = [attribute(item, 'lineColor'), (name: string): number => numberIn(attribute(item, name))];
  if (isNamed(item, 'line'))
    return { ...lineBetween(at('fromX'), at('fromY'), at('toX'), at('toY')), thickness, dash, color };
  return {
    kind: isNamed(item, 'ellipse') ? 'ellipse' : 'rectangle',
    border: thickness,
    borderColor: color,
    dash,
    background: /^(no|transparent|)$/.test(attribute(item, 'fillStyle') ?? '')
      ? undefined
      : attribute(item, 'fillColor'),
    radius: mm((at('roundValue') / 200) * Math.min(at('width'), at('height'))) || undefined,
    stretch: isTrue(item, 'autoHeight'),
  };
}

export function conditionOf(item: XmlElement, stand: Stand): string | undefined {
  const written = attribute(item, 'printWhen')?.trim();
  const every = /^%(\d+)$/.exec(written ?? '')?.[1];
  if (every) return Number(every) ? `row() % ${every} = 0` : undefined;
  return written
    ? stand.source.account.attempt(item, written, () => scriptTerm(written, referIn(stand)).text)
    : undefined;
}

export function elementOf(item: XmlElement, stand: Stand, isOld: boolean): Unchecked[] {
  const { account, width: room } = stand.source;
  const build = isNamed(item, 'label', 'field')
    ? textOf
    : isNamed(item, 'text')
      ? richTextOf
      : isNamed(item, 'image', 'pixmap')
        ? imageOf
        : isNamed(item, 'barcode')
          ? barcodeOf
          : isNamed(item, 'crosstab')
            ? crossTabOf
            : isNamed(item, 'line', 'rectangle', 'ellipse')
              ? (): Unchecked => shapeOf(item, isOld)
              : undefined;
  if (!build) return (account.lose(item, `<${item.name}> has no equal here.`), []);
  const [x, y, isPicture] = [
    numberIn(attribute(item, 'posX')),
    numberIn(attribute(item, 'posY')),
    isNamed(item, 'pixmap'),
  ];
  const width = numberIn(attribute(item, 'width')) || (isPicture ? 120 * PIXEL : room - x);
  const height =
    numberIn(attribute(item, 'height')) ||
    (isPicture ? 48 * PIXEL : numberIn(attribute(item, 'fontSize'), 10) * POINT * 1.15);
  return [
    account.element(item, () => ({
      ...box(x, y, x < room ? Math.min(width, room - x) : width, height),
      ...build(item, stand),
      when: conditionOf(item, stand),
    })),
  ];
}
