import type { Problem } from '../fault.ts';
import type { Report } from '../model/report.ts';
import { sourceOf } from '../model/visit.ts';
import { overlaps, type Board, type ElementBox } from './strips.ts';
import { nameAt } from './tree.ts';

const SLACK = 0.3;

/** Shapes lie under other things on purpose, and elements with conditions may take turns. */
const claimsItsRoom = ({ element }: ElementBox): boolean =>
  !['line', 'rectangle', 'ellipse', 'frame', 'image'].includes(element.kind) &&
  element.when === undefined &&
  !element.rotation;

/** A title over a list whose groups each start a page. One that ends its page is meant as a cover. */
function lonelyTitles({ sections }: Report): Problem[] {
  return sections.flatMap(({ body: [first, second] }, at) =>
    first?.kind === 'band' && !first.breakAfter && second?.kind === 'list' && second.groups[0]?.newPage
      ? {
          message: 'The first band will stand alone on its page, since each group starts a new one.',
          cure: 'Move its elements to the page header or the group\'s header. For a cover, tick "Break after".',
          place: { path: ['sections', at, 'body', 0] },
        }
      : [],
  );
}

/** What would print, but hardly as it was meant. */
export function layoutWarnings(report: Report, board: Board): Problem[] {
  return [...lonelyTitles(report), ...misplacedElements(report, board)];
}

function misplacedElements(report: Report, { boxes }: Board): Problem[] {
  const siblings = new Map<string, ElementBox[]>();
  return boxes.flatMap((box) => {
    const { path, strip } = box;
    const name = (other: ElementBox): string => `"${nameAt(report, other.path)}"`;
    const warnings: Problem[] = [];
    if (box.x < -SLACK || box.x + box.width > strip.paper.width + SLACK) {
      const isWide = box.x > 0 && path[2] === 'body';
      warnings.push({
        message: `${name(box)} reaches beyond the page.`,
        cure: isWide ? 'It will continue on a further sheet, unless you move it in.' : 'Move it in.',
        place: { path },
      });
    }
    if (claimsItsRoom(box)) {
      const key = sourceOf(path.slice(0, -1));
      const earlier = siblings.get(key) ?? [];
      const rival = earlier.find((other) => overlaps(box, other, SLACK));
      if (rival)
        warnings.push({
          message: `${name(box)} overlaps ${name(rival)}.`,
          cure: 'Move or resize one of them.',
          place: { path },
        });
      earlier.push(box);
      siblings.set(key, earlier);
    }
    return warnings;
  });
}
