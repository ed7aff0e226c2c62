import type { Pieces } from "../piecewise/types.ts";

/**
 * The cubic smoothing spline as a Kalman smoother of value and slope (Wecker and Ansley, 1983).
 * Reinsch's banded equations lose digits as n⁴ under heavy smoothing; here the covariances are sums of
 * positive terms, and both interpolation and the straight line are ordinary cases.
 * Inside, x is in units of the mean spacing and the weights have a mean of 1.
 */
export class SmoothingFilter {
  /** The λ of `Σw(y - f)² + λ∫f''²` that is 1 in the filter's own units. */
  readonly lambdaUnit: number;
  private readonly x: Float64Array;
  private readonly spacing: number;
  /** The reciprocal weights. */
  private readonly spread: Float64Array;
  /** A point's innovation precision, value gain, slope gain, and the share of the old slope that it keeps. */
  private readonly gains: Float64Array;
  /** A point's filtered slope variance, innovation and filtered slope. */
  private readonly states: Float64Array;
  private noise = 0;
  private drift = 1;

  constructor(x: Float64Array, weights: Float64Array | undefined) {
    const n = x.length;
    const meanWeight = weights ? weights.reduce((sum, weight) => sum + weight / n, 0) : 1;
    this.x = x;
    this.spacing = (x[n - 1] - x[0]) / (n - 1);
    this.lambdaUnit = meanWeight * this.spacing ** 3;
    this.spread = weights ? weights.map((weight) => meanWeight / weight) : new Float64Array(n).fill(1);
    this.gains = new Float64Array(4 * n);
    this.states = new Float64Array(3 * n);
  }

  /**
   * Sets λ, in the filter's units, from 0 to infinity. Returns the derivative of the innovations' log
   * determinant by the noise, which is the residual degrees of freedom divided by the noise.
   */
  factor(lambda: number): number {
    const { x, spacing, spread, gains, states } = this;
    const noise = lambda === Infinity ? 1 : lambda / (1 + lambda);
    const q = 1 / (1 + lambda);
    this.noise = noise;
    this.drift = q;
    // The covariance [a b; b c] and its determinant d, from the first two points; `da` and so on by the noise.
    let h = (x[1] - x[0]) / spacing;
    let da = spread[1];
    let db = da / h;
    let dc = (spread[0] + da) / (h * h);
    let dd = da * ((2 * noise * spread[0]) / (h * h) + (q * h) / 3);
    let a = noise * da;
    let b = noise * db;
    let c = noise * dc + (q * h) / 3;
    let d = a * ((noise * spread[0]) / (h * h) + (q * h) / 3);
    let freedom = 0;
    states[3] = c;
    for (let i = 2; i < x.length; i++) {
      h = (x[i] - x[i - 1]) / spacing;
      const r = noise * spread[i];
      const qh = q * h;
      const kept = a + h * b + r - (qh * h * h) / 6;
      d += qh * (a + h * (b + h * (c / 3 + qh / 12)));
      a += h * (2 * b + h * (c + qh / 3));
      b += h * (c + qh / 2);
      c += qh;
      dd += qh * (da + h * (db + (h * dc) / 3));
      da += h * (2 * db + h * dc);
      db += h * dc;

      const precision = 1 / (a + r);
      gains[4 * i] = precision;
      gains[4 * i + 1] = r * precision;
      gains[4 * i + 2] = b * precision;
      gains[4 * i + 3] = kept * precision;
      const growth = (da + spread[i]) * precision;
      const shrink = r * precision;
      const dShrink = spread[i] * precision - shrink * growth;
      freedom += growth;
      const filtered = (d + c * r) * precision;
      dc = (dd + dc * r + c * spread[i]) * precision - filtered * growth;
      da = da * shrink + a * dShrink;
      db = db * shrink + b * dShrink;
      dd = dd * shrink + d * dShrink;
      a *= shrink;
      b *= shrink;
      d *= shrink;
      c = filtered;
      states[3 * i] = c;
    }
    return freedom;
  }

  /** The smoothing spline of `y` for the λ last factored. */
  fit(y: Float64Array): Pieces {
    const n = y.length - 1;
    const rows = new Float64Array(4 * (n + 1));
    this.smooth(y, rows);
    return { breaks: this.x, order: 4, coefficients: rows.subarray(0, 4 * n), last: rows[4 * n] };
  }

  /** Returns `Σw(y - f)²` divided by the squared noise, and writes a cubic for each point into `rows`. */
  smooth(y: Float64Array, rows?: Float64Array): number {
    const { x, spacing, spread, gains, states, noise, drift: q } = this;
    const n = x.length - 1;
    const firstWidth = (x[1] - x[0]) / spacing;
    let slope = (y[1] - y[0]) / firstWidth;
    // The filtered value is kept as its distance from y, so that a large offset costs no digits.
    let miss = 0;
    states[5] = slope;
    for (let i = 2; i <= n; i++) {
      const rise = y[i] - y[i - 1] + miss;
      const innovation = rise - ((x[i] - x[i - 1]) / spacing) * slope;
      miss = gains[4 * i + 1] * innovation;
      slope = gains[4 * i + 3] * slope + gains[4 * i + 2] * rise;
      states[3 * i + 1] = innovation;
      states[3 * i + 2] = slope;
    }

    // Going back, `q * moment` is the second derivative and `-q * shear` the third.
    let shear = 0;
    let moment = 0;
    let squares = 0;
    for (let i = n; i >= 0; i--) {
      const h = i < n ? (x[i + 1] - x[i]) / spacing : 0;
      const turn = q * h * (moment + (h * shear) / 2);
      const variance = states[3 * i];
      const covariance = noise * spread[i] * (i > 1 ? gains[4 * i + 2] : 1 / firstWidth);
      const base = states[3 * i + 2] + covariance * shear;
      if (i === 0) {
        slope -= turn;
        moment = 0;
      } else if (
        variance * (Math.abs(moment) + Math.abs(h * shear)) >
        4 * (Math.abs(slope) + Math.abs(turn))
      ) {
        // The points so far say little of the slope, so correcting it would cancel. Solve the other way.
        slope -= turn;
        moment = (slope - base) / variance;
      } else {
        moment += h * shear;
        slope = base + variance * moment;
      }
      const next =
        i > 1
          ? states[3 * i + 1] * gains[4 * i] + gains[4 * i + 1] * shear - gains[4 * i + 2] * moment
          : -moment / firstWidth;
      const load = next - shear;
      squares += load * load * spread[i];
      if (rows) {
        rows[4 * i] = y[i] - noise * spread[i] * load;
        rows[4 * i + 1] = slope / spacing;
        rows[4 * i + 2] = (q * moment) / 2 / spacing / spacing;
        rows[4 * i + 3] = (-q * shear) / 6 / spacing / spacing / spacing;
      }
      shear = next;
    }
    return squares;
  }
}
