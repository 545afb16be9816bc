import type { Element as Tag } from 'domhandler';
import { parseColor } from '../../model/color.ts';
import { POINT } from '../../page/primitives.ts';
import type { Align } from '../../text/draw-lines.ts';
import type { Direction } from '../../text/runs.ts';
import { Typesetting } from '../../text/typesetting.ts';
import { declarationsOf, lengthOf, typeChoiceOf, type Declarations } from '../markup.ts';

/** What a tag passes on to its content. */
export interface Look {
  readonly type: Typesetting;
  readonly align: Align;
  readonly direction: Direction;
  readonly keepsSpaces?: boolean;
  readonly link?: string;
  readonly highlight?: string;
  readonly rise?: number;
}

const heading = (size: number): string =>
  `display: block; font-weight: bold; font-size: ${size}em; margin-top: 1em; margin-bottom: 0.4em`;
const spaced = 'display: block; margin-top: 0.7em; margin-bottom: 0.7em';

/** The built-in style sheet. */
const SHEET = Object.entries({
  'div section article header footer main body html center address figure dl dt li tr': 'display: block',
  'p table hr pre blockquote': spaced,
  'ul ol': `${spaced}; margin-left: 2em`,
  'blockquote dd': 'display: block; margin-left: 2em',
  h1: heading(1.8),
  h2: heading(1.4),
  h3: heading(1.15),
  'h4 h5 h6': heading(1),
  'b strong th dt': 'font-weight: bold',
  'i em cite var': 'font-style: italic',
  'u ins': 'text-decoration: underline',
  's del strike': 'text-decoration: line-through',
  'code pre tt kbd': 'font-family: monospace',
  pre: 'white-space: pre',
  'center caption': 'text-align: center',
  caption: 'display: block; margin-bottom: 0.4em',
  mark: 'background-color: #fff3a3',
  small: 'font-size: 0.85em',
  sup: 'font-size: 0.7em; vertical-align: super',
  sub: 'font-size: 0.7em; vertical-align: sub',
  a: 'color: #1a56b0; text-decoration: underline',
  'title template': 'display: none',
}).map(([names, css]) => [names.split(' '), declarationsOf(css)] as const);

const RISES: Readonly<Record<string, number>> = { super: 0.35, sub: -0.15 };
const ALIGNS: readonly unknown[] = ['left', 'center', 'right', 'justify'];

function marginsOf({ margin }: Declarations): Declarations {
  if (!margin) return {};
  const [top, right = top, bottom = top, left = right] = margin.split(/\s+/);
  return { 'margin-top': top, 'margin-bottom': bottom, 'margin-left': left };
}

export function cssOf({ name, attribs }: Tag): Declarations {
  const { align, color, face, bgcolor, width, height } = attribs;
  const stated = { 'text-align': align, color, 'font-family': face, 'background-color': bgcolor, width, height };
  const own = declarationsOf(attribs.style);
  return Object.assign(
    {},
    ...SHEET.filter(([names]) => names.includes(name)).map(([, css]) => css),
    Object.fromEntries(Object.entries(stated).filter(([, value]) => value)),
    marginsOf(own),
    own,
  ) as Declarations;
}

export const fillOf = (css: Declarations): string | undefined =>
  parseColor(css['background-color'] ?? css.background ?? '') ?? undefined;

export function lookOf({ attribs }: Tag, css: Declarations, outer: Look): Look {
  const em = outer.type.choice.size * POINT;
  const [size, color] = [lengthOf(css['font-size'], em), parseColor(css.color ?? '')];
  const lineHeight = Number(css['line-height']);
  const changes = {
    ...typeChoiceOf(css),
    ...(size && { size: Math.min(1000, Math.max(1, size / POINT)) }),
    ...(color && { color }),
    ...(lineHeight >= 0.5 && lineHeight <= 10 && { lineHeight }),
  };
  const direction = attribs.dir === 'rtl' || attribs.dir === 'ltr' ? attribs.dir : undefined;
  const stated = ALIGNS.includes(css['text-align']) ? (css['text-align'] as Align) : undefined;
  return {
    ...outer,
    type: Object.keys(changes).length ? outer.type.with(changes) : outer.type,
    align: stated ?? (direction ? (direction === 'rtl' ? 'right' : 'left') : outer.align),
    direction: direction ?? outer.direction,
    keepsSpaces: css['white-space']?.startsWith('pre') ?? outer.keepsSpaces,
    rise: (outer.rise ?? 0) + (RISES[css['vertical-align'] ?? ''] ?? 0) * em,
  };
}
