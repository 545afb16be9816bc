/** The fonts that come with Bandwright, and the names whose metrics each shares. */
export const BUNDLED_FAMILIES = {
  Arimo: ['Arial', 'Helvetica', 'Liberation Sans', 'sans-serif'],
  Tinos: ['Times New Roman', 'Times', 'Liberation Serif', 'serif'],
  Cousine: ['Courier New', 'Courier', 'Liberation Mono', 'monospace'],
} as const;

export type BundledFamily = keyof typeof BUNDLED_FAMILIES;

export function bundledFamily(name: string): BundledFamily | undefined {
  const families = Object.keys(BUNDLED_FAMILIES) as BundledFamily[];
  return families.find((family) =>
    [family, ...BUNDLED_FAMILIES[family]].some((alias) => alias.toLowerCase() === name.toLowerCase()),
  );
}
