import { parseColor } from '../../model/color.ts';
import { findNamed } from '../../names.ts';

/** A name, `r0g50b100` in percent, or `gray24`. */
export function oracleColour(name = '', palette: Readonly<Record<string, string>> = {}): string | undefined {
  const gray = /^gray(\d+)$/.exec(name)?.[1];
  const percents = gray
    ? Array<number>(3).fill(100 - Number(gray))
    : /^r(\d+)g(\d+)b(\d+)$/.exec(name)?.slice(1).map(Number);
  const channels = percents?.map((percent) => Math.round(percent * 2.55));
  return parseColor(channels ? `rgb(${channels.join()})` : (findNamed(palette, name) ?? name)) ?? undefined;
}
