import { escapeTemplate } from '../../formula/parse.ts';
import { writeText } from '../../formula/syntax.ts';
import { findNamed } from '../../names.ts';
import type { Box } from '../../page/primitives.ts';
import { escapeXml } from '../../page/svg.ts';
import { childNamed, childrenNamed, textIn, type XmlElement } from '../../xml/document.ts';
import { ImportAccount, type FileSurroundings, type Unchecked } from '../account.ts';
import { attribute, descendantsOf, isNamed, numberIn, pictureSource } from '../pieces.ts';
import { NULL, templateOf, type Term } from '../terms.ts';
import { oracleColour } from './colours.ts';
import { DataModel, nameOf } from './model.ts';
import { conditionTerm } from './plsql.ts';

export interface Layout {
  readonly model: DataModel;
  readonly account: ImportAccount;
  readonly surroundings: FileSurroundings;
  /** The length of one unit, in millimetres. */
  readonly unit: number;
  /** Of the body. */
  readonly width: number;
  readonly palette: Readonly<Record<string, string>>;
}

const ALIGNS: Readonly<Record<string, string>> = { end: 'right', right: 'right', center: 'center', flush: 'justify' };
const MAGIC = /^(ffd8ff|89504e47|47494638|424d)/;

export function geometryOf(object: XmlElement, { unit }: Layout): Box {
  const holder = childNamed(object, 'geometryInfo') ?? object;
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => numberIn(attribute(holder, key)) * unit) as [
    number,
    number,
    number,
    number,
  ];
  return { x, y, width, height };
}

function fontOf(font: XmlElement | undefined, { palette }: Layout): Unchecked {
  const has = (key: string): true | undefined => attribute(font, key) === 'yes' || undefined;
  return {
    font: attribute(font, 'face'),
    size: numberIn(attribute(font, 'size')) || undefined,
    bold: has('bold'),
    italic: has('italic'),
    underline: has('underline'),
    color: oracleColour(attribute(font, 'textColor'), palette),
  };
}

function paintOf(object: XmlElement, { palette }: Layout): Unchecked {
  const settings = childNamed(object, 'visualSettings');
  const [fill, line] = [attribute(settings, 'fillPattern'), attribute(settings, 'linePattern')];
  const width = Math.max(0.5, numberIn(attribute(settings, 'lineWidth')));
  const sides = ['Top', 'Right', 'Bottom', 'Left'].map(
    (side) => [side.toLowerCase(), attribute(settings, `hide${side}Border`) === 'yes' ? 0 : width] as const,
  );
  return {
    background:
      fill === 'transparent'
        ? undefined
        : oracleColour(
            attribute(settings, ...(fill === 'solid' ? ['fillForegroundColor'] : []), 'fillBackgroundColor'),
            palette,
          ),
    border:
      line && line !== 'transparent'
        ? sides.every(([, points]) => points)
          ? width
          : Object.fromEntries(sides)
        : undefined,
    borderColor: oracleColour(attribute(settings, 'lineForegroundColor'), palette),
  };
}

/** What its format trigger and its conditional formats decide. */
export function conditionsOf(object: XmlElement, layout: Layout): { when?: string; rules?: Unchecked[] } {
  const { model, account, palette } = layout;
  const trigger =
    attribute(childNamed(object, 'advancedLayout'), 'formatTrigger') ?? attribute(object, 'formatTrigger');
  const code = trigger ? model.code(trigger, object) : undefined;
  // The builder writes conditional formats into the trigger too.
  const rules = code
    ? code.rules
    : descendantsOf(
        childNamed(object, 'conditionalFormat') ?? childNamed(childNamed(object, 'generalLayout'), 'conditionalFormat'),
      )
        .filter((each) => isNamed(each, 'formatException'))
        .flatMap((exception) => {
          const label = attribute(exception, 'label') ?? '';
          const when = account.attempt(exception, label, () => conditionTerm(label, (name) => model.term(name)).text);
          return when
            ? {
                when,
                ...fontOf(childNamed(exception, 'font'), layout),
                background: oracleColour(
                  attribute(childNamed(exception, 'formatVisualSettings'), 'fillForegroundColor'),
                  palette,
                ),
              }
            : [];
        });
  return { when: code && code.value.text !== 'true' ? code.value.text : undefined, rules };
}

export const maskOf = (field: XmlElement | undefined): string | undefined =>
  attribute(field, 'formatMask') && `oracle:${attribute(field, 'formatMask')}`;

export function sourceOfField(field: XmlElement, { model, account }: Layout): Term {
  const source = (attribute(field, 'source') ?? '').replace(/^&<?|>$/g, '');
  return account.attempt(field, source, () => model.term(source)) ?? NULL;
}

/** `&name` and `&<name>` refer to a field, a column or a parameter. */
function templateIn(text: string, where: XmlElement, layout: Layout): string {
  const { model, account } = layout;
  return escapeTemplate(text).replace(
    /&(?:<([^>]+)>|([\p{L}_][\p{L}\p{N}_$#]*))/gu,
    (whole, bracketed?: string, bare?: string) => {
      const name = bracketed ?? bare!;
      const field = model.find(name, 'field');
      if (field)
        return maskOf(field)
          ? `{format(${sourceOfField(field, layout).text}, ${writeText(maskOf(field)!)})}`
          : templateOf(sourceOfField(field, layout));
      if (
        !bracketed &&
        !model.find(name, 'dataItem', 'summary', 'formula', 'placeholder', 'userParameter', 'systemParameter')
      )
        return whole;
      return templateOf(account.attempt(where, whole, () => model.term(name)) ?? NULL);
    },
  );
}

export function linkOf(object: XmlElement, layout: Layout): string | undefined {
  const target = attribute(childNamed(object, 'webSettings'), 'hyperlink');
  return target && templateIn(target, object, layout);
}

function boilerplateOf(object: XmlElement, layout: Layout): Unchecked {
  const segments = childrenNamed(object, 'textSegment').map((segment) => ({
    font: fontOf(childNamed(segment, 'font'), layout),
    // The file indents the section that holds the text.
    text: (childNamed(segment, 'string')?.content ?? [])
      .filter(
        (part, _, all) => typeof part === 'string' && (part.trim() || all.length === 1 || !/^\r?\n +$/.test(part)),
      )
      .join(''),
  }));
  const align = findNamed(ALIGNS, attribute(childNamed(object, 'textSettings'), 'justify') ?? '');
  const printed = segments.filter(({ text }) => text.trim());
  if (new Set(printed.map(({ font }) => JSON.stringify(font))).size < 2)
    return {
      kind: 'text',
      text: templateIn(
        segments
          .map(({ text }) => text)
          .join('')
          .trimEnd() || textIn(object).trim(),
        object,
        layout,
      ),
      align,
      ...printed[0]?.font,
    };
  const spans = segments.map(({ font: { bold, italic, size, color }, text }) => {
    const style = [
      bold && 'font-weight: bold',
      italic && 'font-style: italic',
      size && `font-size: ${size as number}pt`,
      color && `color: ${color as string}`,
    ]
      .filter(Boolean)
      .join('; ');
    const pieces = templateIn(text, object, layout)
      .split(/(\{[^{}]+\})/)
      .map((piece, at) => (at % 2 ? piece : escapeXml(piece).replace(/\r?\n/g, '<br>')));
    return `<span style="${style}">${pieces.join('')}</span>`;
  });
  return { kind: 'richText', text: spans.join(''), align, font: printed[0]!.font.font };
}

/** Oracle writes each byte with its low half first. */
function pictureIn(object: XmlElement, { account, surroundings }: Layout): string | undefined {
  const file = attribute(object, 'fileName', 'sourceFile');
  if (file) return pictureSource(file, object, account, surroundings);
  const digits = textIn(childNamed(object, 'binaryData')).replace(/\s/g, '').toLowerCase();
  const hex = [digits, digits.replace(/(.)(.)/g, '$2$1')].find((candidate) => MAGIC.test(candidate));
  if (!hex) return void account.lose(object, 'The picture is not in a format that can be read.');
  return surroundings.embed(Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16)));
}

/** A field, a text or a drawing, without its place. */
export function contentOf(object: XmlElement, layout: Layout): Unchecked | undefined {
  const paint = paintOf(object, layout);
  const grows = /expand|variable/.test(attribute(childNamed(object, 'generalLayout'), 'verticalElasticity') ?? '');
  if (isNamed(object, 'field')) {
    const text = templateOf(sourceOfField(object, layout));
    return {
      kind: 'text',
      text,
      format: maskOf(object),
      fit: grows ? 'grow' : 'clip',
      align: findNamed(ALIGNS, attribute(object, 'alignment') ?? ''),
      ...fontOf(childNamed(object, 'font'), layout),
      ...paint,
    };
  }
  if (isNamed(object, 'text')) return { ...boilerplateOf(object, layout), ...paint };
  if (isNamed(object, 'image', 'linkFile')) return { kind: 'image', source: pictureIn(object, layout), fit: 'stretch' };
  if (isNamed(object, 'line'))
    return {
      kind: 'line',
      color: paint.borderColor,
      thickness: typeof paint.border === 'number' ? paint.border : undefined,
    };
  if (isNamed(object, 'frame', 'repeatingFrame'))
    return paint.background || paint.border ? { kind: 'rectangle', ...paint, stretch: true } : undefined;
  if (isNamed(object, 'rectangle', 'roundedRectangle', 'ellipse'))
    return {
      kind: isNamed(object, 'ellipse') ? 'ellipse' : 'rectangle',
      ...paint,
      radius: isNamed(object, 'roundedRectangle') ? 2 : undefined,
    };
  return void layout.account.lose(object, `<${object.name}> ${nameOf(object)} has no equal here.`);
}
