/** Repeatable numbers in [0, 1), from a 32-bit xorshift generator. */
export function randomValues(count: number, seed: number): Float64Array {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return new Float64Array(count).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  });
}

export function evenPositions(count: number): Float64Array {
  return new Float64Array(count).map((_, i) => i / (count - 1));
}

export interface Knots {
  readonly at: Float64Array;
  readonly value: Float64Array;
}

/** Knots from 0 to 1 whose gaps differ by up to ten times, with random values. */
export function unevenKnots(count: number, seed: number = 1): Knots {
  const at = randomValues(count, 2 * seed);
  at[0] = 0;
  for (let i = 1; i < count; i++) at[i] = at[i - 1] + 1 + 9 * at[i];
  return { at: at.map((x) => x / at[count - 1]), value: randomValues(count, 2 * seed + 1) };
}
