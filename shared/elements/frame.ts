import { compileBlocks } from '../compile/blocks.ts';
import { compileElements } from '../compile/element.ts';
import { within } from '../fault.ts';
import type { BlockPlan } from '../fill/plan.ts';
import { isComputed, sidesOf } from '../model/fields.ts';
import type { FrameElement } from '../model/elements.ts';
import { moved } from '../page/primitives.ts';
import { stack } from '../paginate/stack.ts';
import { arrange } from './arrange.ts';
import type { Painter } from './kind.ts';

function readsPage(block: BlockPlan): boolean {
  if (block.kind === 'band') return block.readsPage;
  return (
    block.kind === 'list' &&
    [...block.detail, ...block.empty, ...block.levels.flatMap(({ header, footer }) => [...header, ...footer])].some(
      readsPage,
    )
  );
}

export const frame: Painter<FrameElement> = {
  compile(element, { site, place }) {
    const padding = sidesOf(element.padding === undefined || isComputed(element.padding) ? 0 : element.padding);
    const inner = {
      ...site,
      width: isComputed(element.width) ? site.width : element.width - padding.left - padding.right,
    };
    const needs = site.needs!;
    const elements = compileElements(element.elements, inner, within(place, 'elements'));
    const blocks = compileBlocks(
      element.blocks,
      { ...inner, needs: undefined, pageConditions: [] },
      within(place, 'blocks'),
    );
    const index = site.compilation.frameCount++;
    if (blocks.length) needs.preparations.push({ blocks, frame: index });
    needs.page ||= blocks.some(readsPage);

    return (context, width, height) => {
      const own = arrange(elements, context, {
        ...element,
        width,
        height: blocks.length ? 0 : height,
        isMirrored: site.isMirrored,
      });
      const flowed = stack(context.framed[index] ?? [], context.spot, width);
      return {
        height: own.height + flowed.height,
        shrinks: element.shrink,
        isEmpty: own.isEmpty && !flowed.height,
        draw(x, y, _width, drawnHeight, out) {
          own.draw(x, y, blocks.length ? own.height : drawnHeight, out);
          for (const primitive of flowed.primitives) out.push(moved(primitive, x, y + own.height));
        },
      };
    };
  },
};
