import { familyCss } from '../../shared/output/html.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { pageSvg, type SvgResources } from '../../shared/page/svg.ts';

const ALIASES: Readonly<Record<string, string>> = { Arimo: 'Arial', Tinos: 'Times New Roman', Cousine: 'Courier New' };

/** For SVG that leaves the machine: fonts go by name, and pictures inside. */
export function portableResources(): SvgResources {
  let clips = 0;
  return {
    family: ({ font: { familyName } }) => familyCss(ALIASES[familyName ?? ''] ?? familyName ?? 'Arial'),
    address: ({ type, bytes }) => `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`,
    clipName: () => `clip${clips++}`,
  };
}

export function svgOf(page: Pick<Page, 'width' | 'height' | 'layers'>): string {
  const { width, height } = page;
  const size = `width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} xml:space="preserve" text-rendering="geometricPrecision"><rect width="100%" height="100%" fill="#fff"/>${pageSvg(page, portableResources())}</svg>\n`;
}
