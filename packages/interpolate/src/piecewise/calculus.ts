import { horner, taylorShift } from "../numeric/horner.ts";
import { rowOf, segments } from "./segments.ts";
import type { Piecewise, Side } from "./types.ts";

/** Neumaier's compensated sum: a million small areas add up without drift. */
class Total {
  private sum = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  get value(): number {
    return Number.isFinite(this.sum) ? this.sum + this.lost : this.sum;
  }
}

/**
 * Rewrites `bounce` as a `cycle` over the curve and its mirror image, since a bounce's derivative and
 * antiderivative do not bounce. A `cycle` on the other side would need a second period, and is lost.
 */
function unfolded(curve: Piecewise): Piecewise {
  const { breaks, order, before, after } = curve;
  if (before !== "bounce" && after !== "bounce") return curve;
  const n = breaks.length - 1;
  const period = breaks[n] - breaks[0];
  const [a, b] = before === "bounce" ? [breaks[0] - period, breaks[n]] : [breaks[0], breaks[n] + period];
  // The domain's last point must stay with the piece before it, so the image starts just past it.
  const past = breaks[n] + Math.max(Math.abs(breaks[n]), period) * Number.EPSILON;
  const starts: number[] = [];
  const rows: number[] = [];
  for (const { from, to, origin, coefficients } of segments(curve, a, b)) {
    const start = from === breaks[n] ? past : from;
    if (to <= start || start <= starts[starts.length - 1]) continue;
    starts.push(start);
    rows.push(...taylorShift(coefficients, start - origin));
  }
  const last = rowOf(curve, n);
  if (before !== "bounce") last[0] = curve.coefficients[0];
  const coefficients = new Float64Array(rows.length + 3 * order);
  coefficients.set(rows);
  coefficients.set([...last, ...rowOf(curve, n + 1), ...rowOf(curve, n + 2)], rows.length);
  const rename = (side: Side): Side => (side === "bounce" ? "cycle" : side === "cycle" ? "error" : side);
  return {
    breaks: Float64Array.from([...starts, b]),
    order,
    coefficients,
    before: rename(before),
    after: rename(after),
  };
}

/** The derivative, taken from the right at every break but the last. */
export function derivativeOf(source: Piecewise): Piecewise {
  const curve = unfolded(source);
  const { breaks } = curve;
  const n = breaks.length - 1;
  const order = Math.max(curve.order - 1, 1);
  const coefficients = new Float64Array((n + 3) * order);
  for (let row = 0; row < n + 3; row++) {
    const start = row * curve.order;
    for (let k = 1; k < curve.order; k++)
      coefficients[row * order + k - 1] = k * curve.coefficients[start + k];
    if (Number.isNaN(curve.coefficients[start])) coefficients[row * order] = Number.NaN;
  }
  if (n > 0)
    coefficients[n * order] = horner(coefficients, breaks[n] - breaks[n - 1], (n - 1) * order, order);
  return { ...curve, order, coefficients };
}

/** The antiderivative that is 0 at `origin`, which is a break. It has no value on a side that climbs in cycles. */
export function antiderivativeOf(source: Piecewise, origin: number): Piecewise {
  const curve = unfolded(source);
  const { breaks } = curve;
  const n = breaks.length - 1;
  const order = curve.order + 1;
  const coefficients = new Float64Array((n + 3) * order);
  for (let row = 0; row < n + 3; row++) {
    if (row === n) continue;
    for (let k = 1; k < order; k++)
      coefficients[row * order + k] = curve.coefficients[row * curve.order + k - 1] / k;
  }
  const area = (i: number): number =>
    (breaks[i + 1] - breaks[i]) * horner(coefficients, breaks[i + 1] - breaks[i], i * order + 1, order - 1);
  const [ahead, behind] = [new Total(), new Total()];
  const start = breaks.indexOf(origin);
  for (let i = start; i < n; i++) {
    ahead.add(area(i));
    coefficients[(i + 1) * order] = ahead.value;
  }
  for (let i = start - 1; i >= 0; i--) {
    behind.add(-area(i));
    coefficients[i * order] = behind.value;
  }
  const continued = (side: Side, row: number, value: number): Side => {
    coefficients[row * order] = side === "cycle" ? ahead.value - behind.value : value;
    return side === "cycle" && coefficients[row * order + 1] !== 0 ? "error" : side;
  };
  const before = continued(curve.before, n + 1, behind.value);
  return { breaks, order, coefficients, before, after: continued(curve.after, n + 2, ahead.value) };
}

function sumAreas(curve: Piecewise, a: number, b: number): number {
  const total = new Total();
  for (const { from, to, origin, coefficients } of segments(curve, a, b)) {
    if (to === from) continue;
    const terms = taylorShift(coefficients, from - origin);
    for (let k = 1; k < terms.length; k++) terms[k] /= k + 1;
    total.add((to - from) * horner(terms, to - from));
  }
  return total.value;
}

/** Counts the repeats of a side instead of walking them. Two periods suit `bounce` as well as `cycle`. */
function sideArea(curve: Piecewise, side: Side, row: number, a: number, b: number): number {
  const stride = 2 * (curve.breaks[curve.breaks.length - 1] - curve.breaks[0]);
  const strides = Math.floor((b - a) / stride);
  if (side === "polynomial" || side === "error" || strides < 2) return sumAreas(curve, a, b);
  const climb = 2 * curve.coefficients[row * curve.order];
  // Measure the stride nearest the data, where positions have the most digits.
  const [near, sign] = a < curve.breaks[0] ? [b - stride, -1] : [a, 1];
  const rest = Math.max(0, b - a - strides * stride);
  const start = sign > 0 ? a : b - rest;
  const whole =
    strides * (sumAreas(curve, near, near + stride) + (sign * climb * stride * (strides - 1)) / 2);
  return whole + sumAreas(curve, start, start + rest) + sign * climb * strides * rest;
}

/** The integral over `[a, b]`, with `a <= b`, extrapolation included. */
export function integralOf(curve: Piecewise, a: number, b: number): number {
  const n = curve.breaks.length - 1;
  const [first, final] = [curve.breaks[0], curve.breaks[n]];
  let total = a < final && b > first ? sumAreas(curve, Math.max(a, first), Math.min(b, final)) : 0;
  if (a < first) total += sideArea(curve, curve.before, n + 1, a, Math.min(b, first));
  if (b > final) total += sideArea(curve, curve.after, n + 2, Math.max(a, final), b);
  return total;
}
