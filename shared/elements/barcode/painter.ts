import bwip, { type RenderOptions } from 'bwip-js/generic';
import { compileText } from '../../compile/template.ts';
import { fault, messageOf, within } from '../../fault.ts';
import { memo } from '../../memo.ts';
import { POINT } from '../../page/primitives.ts';
import { fitted } from '../image/figure.ts';
import { readSvg } from '../image/svg.ts';
import { NOTHING, type Painter } from '../kind.ts';
import type { Style } from '../style.ts';
import type { BarcodeElement } from './schema.ts';

/** bwip-js measures in points, of which a bar's module is one and a square module two. Ten pixels keep its rounding unseen. */
const PIXELS = 10;
const QUIET = { linear: 11, qr: 8, other: 4 };
const LARGEST_TEXT = 10;
/** These set their digits between the guard bars by themselves. */
const RETAIL = /^(ean(2|5|8|13)|upc|is[bms]n|mands)/;
/** The bars of postal codes are lower than this, in inches, and their height carries meaning. */
const PLAIN_BAR = 0.25;

/** The designer lays out the same rows at each edit, and encoding takes milliseconds. */
const KEPT = 1000;
const svgOf = memo((options: string) => bwip.toSVG(JSON.parse(options)), KEPT);

/** Symbologies that have turned out to have no plain bars, which need not be encoded once more to learn it. */
const withoutBars = new Set<string>();
const barsOf = memo((given: string) => {
  const options: RenderOptions = JSON.parse(given);
  if (withoutBars.has(options.bcid)) return undefined;
  const [symbol, ...others] = bwip.raw(options);
  if (symbol && !('sbs' in symbol)) withoutBars.add(options.bcid);
  return symbol && 'sbs' in symbol && !others.length ? symbol : undefined;
}, KEPT);

function optionsOf(element: BarcodeElement, text: string, width: number, height: number, style: Style): RenderOptions {
  const { symbology: bcid, showText, quietZone } = element;
  // Code 93 is not valid without its check characters, though bwip-js leaves them out.
  const options = { ...(bcid.startsWith('code93') && { includecheck: true }), ...element.options };
  const given = { ...options, bcid, text, scale: PIXELS, barcolor: style.color, textcolor: style.color };
  const bars = barsOf(JSON.stringify({ ...options, bcid, text }));
  const quiet = !quietZone ? 0 : bars ? QUIET.linear : bcid.includes('qr') ? QUIET.qr : QUIET.other;
  if (!bars) return { ...given, padding: quiet };

  const module = width / bars.sbs.reduce((sum, each) => sum + each, 2 * quiet);
  const textsize = RETAIL.test(bcid) ? undefined : Math.min(LARGEST_TEXT, (style.size * POINT) / module);
  const barHeight = Math.max(height / module - (showText ? (textsize ?? LARGEST_TEXT) + 1 : 0), 1);
  return {
    includetext: showText,
    ...(textsize && { textsize, textxalign: 'center', textyoffset: 1 }),
    ...(Math.max(...bars.bhs) > PLAIN_BAR && { height: barHeight * POINT }),
    ...given,
    paddingwidth: quiet,
  };
}

export const barcode: Painter<BarcodeElement> = {
  isGraphic: true,
  compile(element, { site, place, source }) {
    const textOf = compileText(element.text, site, within(place, 'text'), false);
    return (context, width, height, style) => {
      const text = textOf(context);
      if (!text || !width || !height) return NOTHING;
      let svg: string;
      try {
        svg = svgOf(JSON.stringify(optionsOf(element, text, width, height, style)));
      } catch (error) {
        const reason = messageOf(error).replace(/^(Error: )?bwip\S+: /, '');
        throw fault(
          `Cannot make the ${element.symbology} code of "${text.slice(0, 60)}": ${reason}.`,
          'Mend the value, or leave such rows out with "Print when".',
          { place, source: element.text, span: { start: 0, end: element.text.length } },
        );
      }
      return fitted(readSvg(svg, style, source), 'contain', style, source);
    };
  },
};
