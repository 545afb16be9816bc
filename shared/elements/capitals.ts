import type { Context } from '../fill/context.ts';
import { capitalize } from '../formula/functions/text.ts';
import type { Style } from './style.ts';

export function inCapitals(text: string, capitals: Style['capitals'], { environment }: Context): string {
  if (capitals === 'none') return text;
  const { tag } = environment.formats.locale;
  if (capitals === 'words') return capitalize(text, tag);
  return capitals === 'upper' ? text.toLocaleUpperCase(tag) : text.toLocaleLowerCase(tag);
}
