/** Gauss-Legendre nodes and weights on [-1, 1], of an even count. Only the positive nodes are listed. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

export const MAX_NODES = 64;

const rules: Rule[] = [];

/** The Legendre polynomial of degree `n` and its slope, by their recurrence. */
function legendre(n: number, x: number): [number, number] {
  let below = 1;
  let value = x;
  for (let k = 2; k <= n; k++) [below, value] = [value, ((2 * k - 1) * x * value - (k - 1) * below) / k];
  return [value, (n * (below - x * value)) / ((1 - x) * (1 + x))];
}

function makeRule(count: number): Rule {
  const nodes = Float64Array.from({ length: count / 2 }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let pass = 0; pass < 6; pass++) {
      const [value, slope] = legendre(count, x);
      x -= value / slope;
    }
    return x;
  });
  return { nodes, weights: nodes.map((x) => 2 / ((1 - x) * (1 + x) * legendre(count, x)[1] ** 2)) };
}

export function gaussRule(count: number): Rule {
  rules[count] ??= makeRule(count);
  return rules[count];
}

/**
 * Nodes enough for an error of at most `error` on [-1, 1], for an integrand that is analytic and at
 * most `bound` inside the ellipse with foci ±1 and semi-major axis `reach`
 * (Trefethen, Approximation Theory and Approximation Practice, theorem 19.3). Infinite past `MAX_NODES`.
 */
export function nodesNeeded(reach: number, bound: number, error: number): number {
  // So thin an ellipse needs too many nodes for any useful error.
  if (reach < 1.004) return Infinity;
  const rho = reach + Math.sqrt(reach * reach - 1);
  const gain = rho * rho;
  const gainOfFour = gain * gain * (gain * gain);
  const goal = (64 / 15) * bound * gain;
  let achieved = error * (gain - 1);
  for (let count = 4; count <= MAX_NODES; count += 4) {
    achieved *= gainOfFour;
    if (achieved >= goal) return count;
  }
  return Infinity;
}
