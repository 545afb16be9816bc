import type { Path } from '../fault.ts';
import { writeName } from '../formula/syntax.ts';
import type { ColumnProfile } from '../generate/profile.ts';
import type { Band, List } from '../model/blocks.ts';
import { valueAt } from '../model/description.ts';
import { isComputed } from '../model/fields.ts';
import type { Report } from '../model/report.ts';
import { sameName } from '../names.ts';
import { newBand, newElement } from './new-nodes.ts';
import { pathsOf } from './tree.ts';

const HEIGHT = 7;
const CAPTION_WIDTH = 40;
const USUAL_WIDTH = 30;

/** Adds "Brought forward" to the page header and "Carried forward" to the footer, in line with the column's field. */
export function carryTotal(report: Report, listPath: Path, column: ColumnProfile, room: number): Path[] {
  const list = valueAt(report, listPath) as List;
  const section = report.sections[listPath[1] as number]!;
  const name = writeName(column.name);
  const shown = list.detail
    .flatMap((block) => (block.kind === 'band' ? block.elements : []))
    .find((element) => element.kind === 'text' && sameName(element.text, `{${name}}`));
  const width = shown && !isComputed(shown.width) ? shown.width : USUAL_WIDTH;
  const x = shown && !isComputed(shown.x) ? shown.x : room - width;
  // A group that counts its own pages is a document of its own, such as one invoice.
  const scope = list.groups.findLast(({ resetPageNumber }) => resetPageNumber)?.name ?? list.dataset;
  const total = `{running(sum(${name}, '${scope.replaceAll("'", "''")}'))}`;
  const look = { height: HEIGHT, align: 'right', valign: 'middle', bold: true, style: shown?.style };
  const captionX = x >= CAPTION_WIDTH ? x - CAPTION_WIDTH : x + width;
  const band = (caption: string, printOn: Band['printOn']): Band =>
    newBand(HEIGHT, {
      printOn,
      elements: [
        newElement('text', { ...look, x: captionX, width: CAPTION_WIDTH, text: caption }),
        newElement('text', {
          ...look,
          x,
          width,
          text: total,
          format: typeof shown?.format === 'string' ? shown.format : column.format,
        }),
      ],
    });
  const [brought, carried] = [band('Brought forward', 'notFirst'), band('Carried forward', 'notLast')];
  section.pageHeader.push(brought);
  section.pageFooter.unshift(carried);
  return pathsOf(report, [carried]);
}
