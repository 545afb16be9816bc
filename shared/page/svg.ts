import { assertNever } from '../fault.ts';
import type { Face } from '../text/face.ts';
import {
  POINT,
  type Command,
  type Page,
  type Picture,
  type Primitive,
  type Stroke,
  type TextRun,
} from './primitives.ts';

export interface SvgResources {
  /** The `font-family` that shows a face. */
  family(face: Face): string;
  address(picture: Picture): string;
  /** A name that no other clip of the same document has. */
  clipName(): string;
}

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold most control characters, even escaped, so they are left out. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, (char) => ESCAPES[char] ?? '');
}

const short = (value: number): number => Math.round(value * 1000) / 1000;

function tag(name: string, attributes: Record<string, string | number | false | undefined>, inside?: string): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false);
  const text = given
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? short(value) : escapeXml(value as string)}"`)
    .join('');
  return inside === undefined ? `<${name}${text}/>` : `<${name}${text}>${inside}</${name}>`;
}

export function pathData(commands: readonly Command[], x = 0, y = 0): string {
  return commands
    .map(([letter, ...numbers]) => letter + numbers.map((value, at) => short(value + (at % 2 ? y : x))).join(' '))
    .join('');
}

function strokeAttributes({ color, width, dash, isRound }: Stroke): Parameters<typeof tag>[1] {
  return {
    stroke: color,
    'stroke-width': width,
    'stroke-dasharray': dash?.map(short).join(' '),
    'stroke-linecap': isRound && 'round',
    'stroke-linejoin': isRound && 'round',
  };
}

function textSvg({ x, y, baseline, width, text, pen, shaped }: TextRun, resources: SvgResources): string {
  const { face, size, color, letterSpacing, emboldens, slants } = pen;
  // A browser sets the glyphs itself, so it is told how wide the engine found them.
  const length = width - letterSpacing * POINT;
  return tag(
    'text',
    {
      x: shaped?.isRightToLeft ? x + width : x,
      y: y + baseline,
      'font-family': resources.family(face),
      'font-size': size * POINT,
      fill: color,
      'font-weight': (face.isBold || emboldens) && 'bold',
      'font-style': (face.isItalic || slants) && 'italic',
      direction: shaped?.isRightToLeft && 'rtl',
      textLength: !shaped && text.length > 1 && length > 0 && length,
    },
    escapeXml(text),
  );
}

export function primitivesSvg(primitives: readonly Primitive[], resources: SvgResources): string {
  return primitives
    .map((primitive) => {
      const { x, y, width, height } = primitive;
      const transform = `translate(${short(x)} ${short(y)})`;
      switch (primitive.kind) {
        case 'text':
          return textSvg(primitive, resources);
        case 'path':
          return tag('path', {
            d: pathData(primitive.commands, x, y),
            fill: primitive.fill ?? 'none',
            'fill-rule': primitive.isEvenOdd && 'evenodd',
            ...(primitive.stroke && strokeAttributes(primitive.stroke)),
          });
        case 'image':
          return tag('image', {
            x,
            y,
            width,
            height,
            preserveAspectRatio: 'none',
            href: resources.address(primitive.picture),
          });
        case 'late':
          return tag('g', { transform }, primitivesSvg(primitive.draw(), resources));
        case 'link':
        case 'cell':
          return '';
        case 'cluster': {
          const { clip, opacity, children } = primitive;
          const inside = primitivesSvg(children, resources);
          const name = clip && resources.clipName();
          const turned = primitive.transform
            ? tag(
                'g',
                { transform: `matrix(${primitive.transform.map((factor) => Number(factor.toFixed(6))).join(' ')})` },
                inside,
              )
            : inside;
          return (
            (clip ? tag('clipPath', { id: name }, tag('path', { d: pathData(clip) })) : '') +
            tag('g', { transform, opacity, 'clip-path': name && `url(#${name})` }, turned)
          );
        }
        default:
          return assertNever(primitive);
      }
    })
    .join('');
}

/** The inside of an `<svg>` whose units are millimetres. */
export function pageSvg({ layers }: Pick<Page, 'layers'>, resources: SvgResources): string {
  return layers
    .map(({ x, y, primitives }) =>
      tag('g', { transform: `translate(${short(x)} ${short(y)})` }, primitivesSvg(primitives, resources)),
    )
    .join('');
}
