export interface Random {
  /** A whole number, both ends included. */
  between(least: number, most: number): number;
  pick<T>(choices: readonly T[]): T;
  chance(share: number): boolean;
}

/** A Lehmer generator: plain, and the same everywhere. */
export function seeded(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  const next = (): number => (state = (state * 48271) % modulus) / modulus;
  const between = (least: number, most: number): number => least + Math.floor(next() * (most - least + 1));
  return { between, pick: (choices) => choices[between(0, choices.length - 1)]!, chance: (share) => next() < share };
}
