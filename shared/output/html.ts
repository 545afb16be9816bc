import type { Sides } from '../model/fields.ts';
import { escapeXml, primitivesSvg, type SvgResources } from '../page/svg.ts';
import type { TypeChoice } from '../text/typesetting.ts';
import { Grid, isFurniture, type GridWriter } from './grid.ts';
import { rowsOfStrip, type PlacedCell, type Strip } from './strip.ts';

const SHEET = `body { margin: 0; padding: 24px; background: #eef0f3; font: 9pt Arial, sans-serif; print-color-adjust: exact }
section { box-sizing: border-box; margin: 0 auto 24px; background: #fff; box-shadow: 0 1px 4px #0003 }
table { border-collapse: collapse; table-layout: fixed }
td, th { padding: 0; white-space: pre-wrap; overflow-wrap: break-word; font-weight: inherit }
a { color: inherit } svg { display: block; max-width: 100% } svg text { white-space: pre }
nav { max-width: 210mm; margin: 0 auto 16px } nav a { display: block; padding: 2px 0 }
body { display: flex; flex-direction: column } nav { order: -1; width: 100% }
tr { break-inside: avoid } .page { break-before: page }
@media print { body { display: block; padding: 0; background: none } nav { display: none }
  section { margin: 0; padding: 0 !important; width: auto !important; box-shadow: none } section + section { break-before: page } }`;
const MOST_BOOKMARKS = 2000;

const mm = (length: number): string => `${Math.round(length * 100) / 100}mm`;
const sidesCss = ({ top, right, bottom, left }: Sides, unit: string): string =>
  [top, right, bottom, left].map((side) => side + unit).join(' ');

/** A font's name may come from data, so it keeps only what cannot end a rule. */
export const familyCss = (font: string): string =>
  `'${font.replace(/[^\p{L}\p{N} _-]/gu, '')}', ${/times|tinos|(?<!sans.?)serif/i.test(font) ? 'serif' : /cour|cousine|mono/i.test(font) ? 'monospace' : 'Arial, sans-serif'}`;

function typeCss({ font, size, bold, italic, underline, strike, color }: TypeChoice): string {
  const lines = [underline && 'underline', strike && 'line-through'].filter(Boolean).join(' ');
  return `font: ${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${size}pt ${familyCss(font)}; color: ${color}${lines && `; text-decoration: ${lines}`}`;
}

function cellCss({ style, fill }: PlacedCell): string {
  const { border, borderColor, padding, align, valign, lineHeight } = style;
  const edge = Object.values(border).some(Boolean)
    ? `; border: solid ${borderColor}; border-width: ${sidesCss(border, 'pt')}`
    : '';
  return `${typeCss(style)}; line-height: ${lineHeight}; text-align: ${align}; vertical-align: ${valign}; padding: ${sidesCss(padding, 'mm')}${fill ? `; background: ${fill}` : ''}${edge}`;
}

/** One file with no script and no outside reference. A list's header is a table's head, so it repeats in print. */
export function htmlWriter(
  write: (text: string) => void,
  { title, language, resources }: { title: string; language: string; resources: SvgResources },
): GridWriter {
  const classes = new Map<string, string>();
  const bookmarks: string[] = [];
  let [table, section, isInHead] = ['', 0, false];
  let rules = '';

  const classOf = (css: string): string => {
    if (!classes.has(css)) rules += `.${classes.set(css, `s${classes.size}`).get(css)} { ${css} }`;
    return classes.get(css)!;
  };
  const linked = (html: string, link: string | undefined): string =>
    link ? `<a href="${escapeXml(link)}">${html}</a>` : html;
  const contentOf = ({ drawing, width, height, text, stretches, link }: PlacedCell): string => {
    if (drawing)
      return linked(
        `<svg role="img" aria-label="${escapeXml(text)}" width="${mm(width)}" viewBox="0 0 ${width} ${height}">${primitivesSvg(drawing, resources)}</svg>`,
        link,
      );
    const pieces = (stretches ?? [{ text }]).map((stretch) =>
      linked(
        stretch.choice
          ? `<span class="${classOf(typeCss(stretch.choice))}">${escapeXml(stretch.text)}</span>`
          : escapeXml(stretch.text),
        stretch.link,
      ),
    );
    return linked(pieces.join(''), link);
  };
  const anchorsOf = ({ anchors }: Strip): string =>
    anchors
      .map(({ name, title: entry, level }) => {
        const id = escapeXml(name ?? `b${bookmarks.length}`);
        const isListed = entry && bookmarks.length < MOST_BOOKMARKS;
        if (isListed) bookmarks.push(`<a href="#${id}" style="margin-left: ${level}em">${escapeXml(entry)}</a>`);
        return name || isListed ? `<span id="${id}"></span>` : '';
      })
      .join('');

  function rowsOf(strip: Strip, grid: Grid, tag: string): string {
    let anchors = anchorsOf(strip);
    return rowsOfStrip(strip)
      .map(({ line, height, rule }, at) => {
        const css = `height: ${mm(height)}${strip.fill ? `; background: ${strip.fill}` : ''}${rule ? `; border-bottom: 0.5pt solid ${rule}` : ''}`;
        const cells = grid.row(line).map(({ cell, span }) => {
          const inside = anchors + (cell ? contentOf(cell) : '');
          anchors = '';
          const own = cell?.text ? tag : 'td';
          return `<${own}${span > 1 ? ` colspan="${span}"` : ''}${cell ? ` class="${classOf(cellCss(cell))}"` : ''}${cell?.style.direction === 'ltr' || !cell ? '' : ` dir="${cell.style.direction}"`}>${inside}</${own}>`;
        });
        return `<tr class="${classOf(css)}${strip.startsPage && !at ? ' page' : ''}">${cells.join('')}</tr>\n`;
      })
      .join('');
  }

  const tableOn = (grid: Grid): string =>
    `<table style="width: ${mm(grid.width)}"><colgroup>${grid.widths.map((width) => `<col style="width: ${mm(width)}">`).join('')}</colgroup>\n`;
  const closing = (): string => (section ? `${table && '</table>'}</section>\n` : '');

  write(`<!doctype html>\n<html lang="${escapeXml(language)}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${escapeXml(title)}</title><style>${SHEET}</style></head><body>\n`);
  return {
    startSection({ width, height, margin }) {
      write(
        `${closing()}<style>@page p${++section} { size: ${mm(width)} ${mm(height)}; margin: ${sidesCss(margin, 'mm')} }</style>`,
      );
      write(`<section style="page: p${section}; width: ${mm(width)}; padding: ${sidesCss(margin, 'mm')}">\n`);
      table = '';
    },
    add(strip, shared) {
      // What is not part of a table of rows gets columns of its own.
      const isFree = isFurniture(strip) || strip.role === 'band' || strip.lines.length > 1;
      const grid = isFree ? new Grid([strip]) : shared;
      const isHead = strip.role === 'header' && strip.run?.key === undefined && !isFree;
      const isNew = isFree || table !== 'shared' || (isHead && !isInHead);
      const rows = rowsOf(strip, grid, isHead ? 'th' : 'td');
      if (isNew) write(`${table && '</table>'}${tableOn(grid)}${isHead ? '<thead>' : ''}`);
      else if (isInHead && !isHead) write('</thead>');
      [table, isInHead] = [isFree ? 'own' : 'shared', isHead];
      write((rules && `<style>${rules}</style>`) + rows);
      rules = '';
    },
    end() {
      write(
        `${closing()}${bookmarks.length ? `<nav><details><summary>${escapeXml(title)}</summary>${bookmarks.join('')}</details></nav>` : ''}</body></html>\n`,
      );
    },
  };
}
