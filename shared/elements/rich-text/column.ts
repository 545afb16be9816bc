import { isTag, isText, type ChildNode, type Element as Tag } from 'domhandler';
import type { Piece } from '../../compile/template.ts';
import { LONGEST_PAGE } from '../../model/fields.ts';
import { polyline, rectangle } from '../../page/outlines.ts';
import { POINT, moved, type Primitive, type Stretch } from '../../page/primitives.ts';
import { SHARE, drawLines } from '../../text/draw-lines.ts';
import { wrap } from '../../text/lines.ts';
import type { TextSpan } from '../../text/runs.ts';
import { strokeOf } from '../box.ts';
import { fitted, type Figure } from '../image/figure.ts';
import { placeholder } from '../image/painter.ts';
import { lengthOf, tagsIn, type Declarations } from '../markup.ts';
import { textWithValues, withValues } from './document.ts';
import { cssOf, fillOf, lookOf, type Look } from './look.ts';
import { tableRows } from './table.ts';

/** What the element gives its content for one row. */
export interface Setting {
  readonly source: string;
  readonly pieces: readonly Piece[];
  /** Applies the element's capitals. */
  readonly spell: (text: string) => string;
  link(target: string): string | undefined;
  figure(from: string): Figure | undefined;
}

const BULLETS = ['•', '–'];
const MISSING_IMAGE = 15;
export const RULE = strokeOf('#b8bec7', 0.5);

function markerOf(item: Tag): string {
  const list = item.parent as Tag;
  if (list.name !== 'ol') return BULLETS[Number(list.parent !== null && (list.parent as Tag).name === 'li')]!;
  const number = (Number(list.attribs.start) || 1) + tagsIn(list).indexOf(item);
  const letter = list.attribs.type?.toLowerCase() === 'a' && number >= 1 && number <= 26;
  return `${letter ? String.fromCharCode(list.attribs.type!.charCodeAt(0) + number - 1) : number}.`;
}

/** Sets marked-up content down a column, from its top left corner. */
export class Column {
  readonly primitives: Primitive[] = [];
  /** All its text, a line end after each paragraph. */
  readonly stretches: Stretch[] = [];
  /** The widest line so far. */
  widest = 0;
  #y = 0;
  #left = 0;
  #width: number;
  /** Margins that meet collapse into the largest, and none stands at either end. */
  #gap = 0;
  #spans: TextSpan[] = [];
  #marker: string | undefined;
  /** Where the headings start that wait for the line that they stay with. */
  #heading: number | undefined;
  readonly #setting: Setting;

  constructor(setting: Setting, width: number) {
    this.#setting = setting;
    this.#width = width;
  }

  /** Returns the height. */
  set(nodes: readonly ChildNode[], look: Look): number {
    this.#nodes(nodes, look, look);
    this.#endParagraph(look);
    return this.#y;
  }

  #nodes(nodes: readonly ChildNode[], look: Look, block: Look): void {
    for (const node of nodes) {
      if (isText(node)) this.#text(node.data, look);
      else if (isTag(node)) this.#tag(node, look, block);
    }
  }

  #text(data: string, { type, link, highlight, rise, keepsSpaces }: Look): void {
    const collapsed = keepsSpaces ? data : data.replace(/[ \t\r\n]+/g, ' ');
    for (const piece of withValues(collapsed, this.#setting.pieces)) {
      const followsSpace = !keepsSpaces && /^$|[ \n]$/.test(this.#spans.at(-1)?.text ?? '');
      const text = followsSpace ? piece.text.replace(/^ +/, '') : piece.text;
      // A word may have begun in the span before.
      const { spell } = this.#setting;
      const before = this.#spans.at(-1)?.text.at(-1) ?? '';
      if (text)
        this.#spans.push({
          text: spell(before + text).slice(spell(before).length),
          type,
          link,
          highlight,
          rise,
          isFigure: piece.isFigure,
        });
    }
  }

  #tag(tag: Tag, outer: Look, block: Look): void {
    const css = cssOf(tag);
    if (css.display === 'none') return;
    if (tag.name === 'br') return void this.#spans.push({ text: '\n', type: outer.type });
    const { href } = tag.attribs;
    const look = {
      ...lookOf(tag, css, outer),
      ...(href && { link: this.#setting.link(textWithValues(href, this.#setting.pieces)) }),
    };
    if (css.display !== 'block' && tag.name !== 'img')
      return this.#nodes(tag.children, { ...look, highlight: fillOf(css) ?? look.highlight }, block);
    this.#endParagraph(block);
    this.#block(tag, css, look);
  }

  #block(tag: Tag, css: Declarations, look: Look): void {
    const em = look.type.choice.size * POINT;
    const isNested = /^[ou]l$/.test(tag.name) && (tag.parent as Tag).name === 'li';
    const margin = (side: string): number => Math.max(0, lengthOf(css[`margin-${side}`], em, this.#width) ?? 0);
    const indent = Math.min(margin('left'), this.#width / 2);
    const outer = [this.#left, this.#width] as const;
    [this.#left, this.#width] = [this.#left + (look.direction === 'rtl' ? 0 : indent), this.#width - indent];
    if (!isNested) this.#gap = Math.max(this.#gap, margin('top'));
    const [first, top] = [this.primitives.length, this.#y && this.#y + this.#gap];

    if (tag.name === 'li') this.#marker = markerOf(tag);
    if (tag.name === 'img') this.#image(tag, css, look);
    else if (tag.name === 'hr')
      this.#place(0, (y) =>
        this.#add(
          [
            {
              kind: 'path',
              source: this.#setting.source,
              x: 0,
              y: 0,
              width: this.#width,
              height: 0,
              commands: polyline([0, 0], [this.#width, 0]),
              stroke: RULE,
            },
          ],
          y,
        ),
      );
    else if (tag.name === 'table') this.#table(tag, look);
    else this.set(tag.children, look);

    const fill = fillOf(css);
    const box = { source: this.#setting.source, x: this.#left, y: top, width: this.#width, height: this.#y - top };
    if (fill && box.height > 0 && this.#heading === undefined)
      this.primitives.splice(first, 0, {
        kind: 'path',
        ...box,
        commands: rectangle(box.width, box.height),
        fill,
        isDivisible: true,
      });
    if (/^h\d$/.test(tag.name) && this.primitives.length) this.#heading = Math.min(first, this.primitives.length - 1);
    if (!isNested) this.#gap = Math.max(this.#gap, margin('bottom'));
    [this.#left, this.#width] = outer;
  }

  #table(tag: Tag, look: Look): void {
    this.set(
      tagsIn(tag).filter(({ name }) => name === 'caption'),
      look,
    );
    for (const row of tableRows(tag, look, this.#width, this.#setting)) {
      this.#place(row.height, (y) => this.#add(row.primitives, y));
      this.stretches.push(...row.stretches);
    }
  }

  #image({ attribs }: Tag, css: Declarations, look: Look): void {
    const { source, pieces } = this.#setting;
    const figure =
      this.#setting.figure(textWithValues(attribs.src ?? '', pieces)) ??
      placeholder(MISSING_IMAGE, MISSING_IMAGE, source);
    const [wide, tall] = [lengthOf(css.width, undefined, this.#width), lengthOf(css.height)];
    const width = Math.min(this.#width, wide ?? (tall ? (tall * figure.width) / figure.height : figure.width));
    const height = (width * figure.height) / figure.width;
    const x = this.#left + (this.#width - width) * SHARE[look.align];
    this.widest = Math.max(this.widest, width);
    this.#place(height, (y) =>
      fitted(figure, 'contain', { align: 'left', valign: 'top' }, source).draw(x, y, width, height, this.primitives),
    );
  }

  #endParagraph({ type, align, direction }: Look): void {
    const last = this.#spans.pop();
    if (!last) return;
    const spans = [...this.#spans.splice(0), { ...last, text: last.text.replace(/\n$/, '') }];
    if (this.#marker) this.stretches.push({ text: `${this.#marker} `, choice: type.choice });
    this.stretches.push(...spans.map(({ text, type: own, link }) => ({ text, link, choice: own.choice })), {
      text: '\n',
    });
    const { source } = this.#setting;
    for (const line of wrap(spans, { width: this.#width, direction, type }).lines) {
      this.widest = Math.max(this.widest, this.#left + line.width);
      this.#place(line.height, (y) => {
        if (this.#marker) {
          const gap = type.lineHeight / 3;
          const [x, side] =
            direction === 'rtl'
              ? ([this.#left + this.#width + gap, 'left'] as const)
              : ([this.#left - gap, 'right'] as const);
          const { lines } = wrap([{ text: this.#marker, type }], { width: LONGEST_PAGE, direction, type });
          drawLines(lines, x, y + line.baseline - type.baseline, 0, side, source, this.primitives);
          this.#marker = undefined;
        }
        drawLines([line], this.#left, y, this.#width, align, source, this.primitives);
      });
    }
  }

  #add(primitives: readonly Primitive[], y: number): void {
    for (const primitive of primitives) this.primitives.push(moved(primitive, this.#left, y));
  }

  #place(height: number, draw: (y: number) => void): void {
    if (this.#y) this.#y += this.#gap;
    this.#gap = 0;
    draw(this.#y);
    this.#y += height;
    if (this.#heading === undefined) return;
    const kept = this.primitives.splice(this.#heading);
    const y = Math.min(...kept.map((primitive) => primitive.y));
    const children = kept.map((primitive) => moved(primitive, 0, -y));
    this.primitives.push({
      kind: 'cluster',
      source: this.#setting.source,
      x: 0,
      y,
      width: this.#left + this.#width,
      height: this.#y - y,
      children,
    });
    this.#heading = undefined;
  }
}
