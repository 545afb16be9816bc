import names from 'color-name';

/** `#rrggbb`; null for no colour; undefined for text that names none. */
export function parseColor(text: string): string | null | undefined {
  const color = text.trim().toLowerCase();
  if (color === 'none' || color === 'transparent') return null;
  if (/^#[\da-f]{6}$/.test(color)) return color;
  if (/^#[\da-f]{3}$/.test(color)) return color.replace(/\w/g, '$&$&');
  const channels = Object.hasOwn(names, color)
    ? names[color as keyof typeof names]
    : /^rgb\((\d+),\s*(\d+),\s*(\d+)\)$/.exec(color)?.slice(1).map(Number);
  return channels && `#${channels.map((channel) => Math.min(255, channel).toString(16).padStart(2, '0')).join('')}`;
}

/** Red, green and blue of a `#rrggbb` colour, each from 0 to 255. */
export function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}
