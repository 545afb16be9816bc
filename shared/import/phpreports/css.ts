import { parseColor } from '../../model/color.ts';
import { findNamed } from '../../names.ts';
import type { Unchecked } from '../account.ts';
import { numberIn } from '../pieces.ts';

const PROPERTIES: Readonly<Record<string, (value: string) => Unchecked>> = {
  color: (value) => ({ color: parseColor(value) ?? undefined }),
  background: (value) => ({ background: value.split(' ').map(parseColor).find(Boolean) }),
  'background-color': (value) => ({ background: parseColor(value) ?? undefined }),
  'font-family': (value) => ({ font: value.split(',')[0]!.replace(/["']/g, '').trim() || undefined }),
  'font-size': (value) => ({
    size: /^[\d.]+p[xt]$/.test(value) ? numberIn(value) * (value.endsWith('px') ? 0.75 : 1) : undefined,
  }),
  'font-weight': (value) => ({ bold: /bold|[6-9]00/.test(value) }),
  'font-style': (value) => ({ italic: value !== 'normal' }),
  'text-decoration': (value) => ({ underline: value.includes('underline') }),
  'text-align': (value) => ({ align: /^(left|right|center|justify)$/.exec(value)?.[0] }),
  border: (value) => ({
    border: numberIn(/[\d.]+px/.exec(value)?.[0]) * 0.75,
    borderColor: value.split(' ').map(parseColor).find(Boolean),
  }),
};

/** The rules that select a class, as styles by its name. */
export function stylesOf(css: string): Record<string, Unchecked> {
  const styles = new Map<string, Unchecked>();
  for (const rule of css.replace(/\/\*[^]*?(\*\/|$)/g, '').split('}')) {
    const [body = '', selectors = ''] = rule.split('{').reverse();
    const keys = body.split(';').map((declaration) => {
      const [property = '', value = ''] = declaration.split(':').map((part) => part.trim());
      return findNamed(PROPERTIES, property)?.(value.replace(/ *!important/, ''));
    });
    for (const name of selectors.split(',').map((selector) => /^\w*\.([\w-]+)$/.exec(selector.trim())?.[1]))
      if (name) styles.set(name, Object.assign(styles.get(name) ?? {}, ...keys));
  }
  return Object.fromEntries(styles);
}
