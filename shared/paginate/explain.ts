import type { Ending } from './pour.ts';

export const millimetres = (length: number): string => String(Math.round(length * 10) / 10);
const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

export function explain(ending: Ending): string {
  if (ending.kind === 'forced') return sentence(ending.reason);
  if (ending.kind !== 'full') return 'The section ends.';
  const { band, needs, left, isSplit, kept, broken } = ending;
  const lack = `${band.rules.name} needs ${millimetres(needs)} mm, ${millimetres(Math.max(0, left))} were left`;
  if (isSplit) return sentence(`${lack}, and it runs on to the next page`);
  const gaveWay = broken ? ` A rule gave way, since a fresh page would have no more room: ${broken.reason}.` : '';
  return sentence(kept ? `${lack}, and ${kept.reason}` : lack) + gaveWay;
}
