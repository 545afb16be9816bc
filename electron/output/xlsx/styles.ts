import type { Style } from '../../../shared/elements/style.ts';
import { escapeXml } from '../../../shared/page/svg.ts';
import { SCHEMAS, XML_HEAD, hex } from '../office.ts';

export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;

const FIRST_OWN_FORMAT = 164;
/** Excel takes no more. Further looks fall back on the plain one. */
const MOST_STYLES = 60_000;

class Table {
  readonly entries: Map<string, number>;

  constructor(...first: string[]) {
    this.entries = new Map(first.map((xml, at) => [xml, at]));
  }

  indexOf(xml: string): number {
    return this.entries.get(xml) ?? this.entries.set(xml, this.entries.size).size - 1;
  }

  xml(name: string): string {
    return `<${name} count="${this.entries.size}">${[...this.entries.keys()].join('')}</${name}>`;
  }
}

export interface Look {
  readonly fill: string | undefined;
  /** The colour of a line under the cell. */
  readonly rule: string | undefined;
  readonly format: string;
  readonly wraps: boolean;
}

/** The looks of a workbook's cells, each stored once. */
export class Styles {
  readonly #fonts = new Table('<font><sz val="9"/><name val="Arial"/></font>');
  readonly #fills = new Table(
    '<fill><patternFill patternType="none"/></fill>',
    '<fill><patternFill patternType="gray125"/></fill>',
  );
  readonly #borders = new Table('<border><left/><right/><top/><bottom/><diagonal/></border>');
  readonly #formats = new Table();
  readonly #cells = new Table('<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>');
  readonly #known = new WeakMap<Style, Map<string, number>>();

  indexOf(style: Style, look: Look): number {
    const known = this.#known.get(style) ?? this.#known.set(style, new Map()).get(style)!;
    const key = `${look.fill}${look.rule}${look.wraps}${look.format}`;
    return (
      known.get(key) ?? known.set(key, this.#cells.entries.size < MOST_STYLES ? this.#add(style, look) : 0).get(key)!
    );
  }

  xml(): string {
    const formats = [...this.#formats.entries].map(
      ([code, at]) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${escapeXml(code)}"/>`,
    );
    return `${XML_HEAD}<styleSheet xmlns="${SPREADSHEET}">${formats.length ? `<numFmts count="${formats.length}">${formats.join('')}</numFmts>` : ''}${this.#fonts.xml('fonts')}${this.#fills.xml('fills')}${this.#borders.xml('borders')}<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>${this.#cells.xml('cellXfs')}<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;
  }

  #add(
    { font, size, bold, italic, strike, underline, color, align, border, borderColor }: Style,
    { fill, rule, format, wraps }: Look,
  ): number {
    const marks = Object.entries({ b: bold, i: italic, strike, u: underline }).map(([tag, isOn]) =>
      isOn ? `<${tag}/>` : '',
    );
    const sides = (['left', 'right', 'top', 'bottom'] as const).map((side) => {
      const line = border[side] ? borderColor : side === 'bottom' ? rule : undefined;
      return line
        ? `<${side} style="${border[side] > 1 ? 'medium' : 'thin'}"><color rgb="FF${hex(line)}"/></${side}>`
        : `<${side}/>`;
    });
    const ids = {
      numFmtId: format === 'General' ? 0 : FIRST_OWN_FORMAT + this.#formats.indexOf(format),
      fontId: this.#fonts.indexOf(
        `<font>${marks.join('')}<sz val="${Math.min(size, 409)}"/><color rgb="FF${hex(color)}"/><name val="${escapeXml(font.slice(0, 31))}"/></font>`,
      ),
      fillId: fill
        ? this.#fills.indexOf(
            `<fill><patternFill patternType="solid"><fgColor rgb="FF${hex(fill)}"/></patternFill></fill>`,
          )
        : 0,
      borderId: this.#borders.indexOf(`<border>${sides.join('')}<diagonal/></border>`),
    };
    const attributes = Object.entries(ids).map(([name, id]) => ` ${name}="${id}"`);
    const applies = 'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"';
    return this.#cells.indexOf(
      `<xf${attributes.join('')} xfId="0" ${applies}><alignment horizontal="${align}" vertical="top"${wraps ? ' wrapText="1"' : ''}/></xf>`,
    );
  }
}
