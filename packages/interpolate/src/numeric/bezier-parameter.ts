/**
 * The `s` in [0, 1] at which the cubic Bézier 0, x1, x2, 1 equals `u`, for x1 and x2 in [0, 1].
 * The cubic can flatten only at `s` = 0, 1/2 or 1. Expanding it about the nearest of those keeps the
 * residual's relative accuracy, which vertical handles and the cusp need.
 */
export function solveBezierParameter(x1: number, x2: number, u: number): number {
  if (u <= 0) return 0;
  if (u >= 1) return 1;
  const rest = 1 - x1;
  const c3 = 4 - 3 * (rest + x2);
  if (u < 0.25) return rise(3 * x1, 3 * (x2 - 2 * x1), c3, u, 0.64);
  if (u > 0.75) return 1 - rise(3 * (1 - x2), 3 * (rest - 2 * (1 - x2)), c3, 1 - u, 0.64);
  const skew = x2 - rest;
  const target = u - 0.5 - 0.375 * skew;
  if (target === 0) return 0.5;
  const side = target > 0 ? 1 : -1;
  return 0.5 + side * rise(0.75 * (rest + x2), -1.5 * skew * side, c3, target * side, 0.42);
}

/** Solves `c1 t + c2 t² + c3 t³ = target`, rising on `[0, limit]`, by Halley's method in a bracket. */
function rise(c1: number, c2: number, c3: number, target: number, limit: number): number {
  let t = (2 * target) / (c1 + Math.sqrt(Math.max(0, c1 * c1 + 4 * c2 * target)));
  if (c3 * t * t * t > 2 * target) t = Math.cbrt(target / c3);
  if (t > limit) t = limit;
  let low = 0;
  let high = limit;
  for (let round = 0; round < 64; round++) {
    const residual = ((c3 * t + c2) * t + c1) * t - target;
    const bend = 3 * c3 * t + c2;
    const slope = (bend + c2) * t + c1;
    const step = (residual * slope) / (slope * slope - residual * bend);
    // Convergence is cubic, so the step after one this small would be below rounding.
    if (Math.abs(step) <= 4e-6 * t) return t - step;
    if (residual < 0) low = t;
    else high = t;
    t -= step;
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  return Number.isNaN(target + c3) ? Number.NaN : t;
}
