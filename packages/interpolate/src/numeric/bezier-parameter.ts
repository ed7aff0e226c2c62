/** Carries numbers to and from `solveBezierInPlace`: a call that is not inlined would allocate a box for each. */
export const bezierSlots: Float64Array = /* @__PURE__ */ new Float64Array(3);

/** The `s` in [0, 1] at which the cubic Bézier 0, x1, x2, 1 equals `u`, for x1 and x2 in [0, 1]. */
export function solveBezierParameter(x1: number, x2: number, u: number): number {
  bezierSlots[0] = x1;
  bezierSlots[1] = x2;
  bezierSlots[2] = u;
  solveBezierInPlace();
  return bezierSlots[0];
}

/**
 * The cubic can flatten only at `s` = 0, 1/2 or 1. Expanding it about the nearest of those keeps the
 * residual's relative accuracy, which vertical handles and the cusp need. That leaves the rising
 * `c1 t + c2 t² + c3 t³ = target` in the distance `t` from there, for Halley's method in a bracket.
 */
export function solveBezierInPlace(): void {
  const x1 = bezierSlots[0];
  const x2 = bezierSlots[1];
  const u = bezierSlots[2];
  if (u <= 0 || u >= 1) {
    bezierSlots[0] = u <= 0 ? 0 : 1;
    return;
  }
  const rest = 1 - x1;
  const skew = x2 - rest;
  const center = u < 0.25 ? 0 : u > 0.75 ? 1 : 0.5;
  const offset = center === 0.5 ? u - 0.5 - 0.375 * skew : u - center;
  const side = offset < 0 ? -1 : 1;
  const target = offset * side;
  const c1 = center === 0 ? 3 * x1 : center === 1 ? 3 * (1 - x2) : 0.75 * (rest + x2);
  const c2 = center === 0 ? 3 * (x2 - 2 * x1) : center === 1 ? 3 * (rest - 2 * (1 - x2)) : -1.5 * skew * side;
  const c3 = 4 - 3 * (rest + x2);
  bezierSlots[0] = target === 0 ? center : Number.NaN;
  if (!(target > 0)) return;

  let t = (2 * target) / (c1 + Math.sqrt(Math.max(0, c1 * c1 + 4 * c2 * target)));
  if (c3 * t * t * t > 2 * target) t = Math.cbrt(target / c3);
  let low = 0;
  let high = center === 0.5 ? 0.42 : 0.64;
  if (t > high) t = high;
  for (let round = 0; round < 64; round++) {
    const residual = ((c3 * t + c2) * t + c1) * t - target;
    const bend = 3 * c3 * t + c2;
    const slope = (bend + c2) * t + c1;
    const step = (residual * slope) / (slope * slope - residual * bend);
    if (residual < 0) low = t;
    else high = t;
    t -= step;
    // Convergence is cubic, so the step after one this small would be below rounding.
    if (Math.abs(step) <= 4e-6 * t && t < 1) break;
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  bezierSlots[0] = center + side * t;
}
