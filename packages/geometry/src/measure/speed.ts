import { type Bernstein, evaluate, taylorSeries } from "../math/bernstein.ts";
import { gaussRule, nodesNeeded } from "../math/gauss.ts";
import { lerp, norm } from "../math/vector.ts";
import type { Segment } from "../segment/segment.ts";

/**
 * A segment's speed, in units of its size, as an integrand. The speed is analytic except where its
 * square has a complex root, so the distance to those roots bounds the error of Gauss quadrature in
 * advance. Comparing two rules instead is fooled near cusps.
 */
export interface Speed {
  /** Gauss nodes that integrate over the range to within `error`; infinite if no bound is known. */
  nodesFor(from: number, to: number, error: number): number;
  /** Where to divide a range that needs too many nodes. */
  cut(from: number, to: number): number;
  integrate(from: number, to: number, count: number): number;
}

const MAX_REACH = 4;
/** A root this near the real line, or the end of a range, changes the integral by less than rounding. */
const NEGLIGIBLE = 1e-9;

/** A planar quadratic or cubic: its velocity is a complex quadratic in t, whose roots have a formula. */
class PlanarSpeed implements Speed {
  // The velocity is a s² + b s + c, with s = t - 1/2.
  private readonly ax: number;
  private readonly ay: number;
  private readonly bx: number;
  private readonly by: number;
  private readonly cx: number;
  private readonly cy: number;
  /** Real and imaginary parts of each root. */
  private readonly roots: number[] = [];

  constructor([x, y]: readonly Bernstein[]) {
    const last = x.length - 1;
    const ax = last === 2 ? x[0] - 2 * x[1] + x[2] : 0;
    const ay = last === 2 ? y[0] - 2 * y[1] + y[2] : 0;
    const bx = x[last] - x[0];
    const by = y[last] - y[0];
    const cx = (x[0] + x[last]) / 2 - ax / 4;
    const cy = (y[0] + y[last]) / 2 - ay / 4;
    this.ax = ax;
    this.ay = ay;
    this.bx = bx;
    this.by = by;
    this.cx = cx;
    this.cy = cy;

    const dx = bx * bx - by * by - 4 * (ax * cx - ay * cy);
    const dy = 2 * bx * by - 4 * (ax * cy + ay * cx);
    const major = Math.sqrt((Math.sqrt(dx * dx + dy * dy) + Math.abs(dx)) / 2);
    const minor = major === 0 ? 0 : dy / (2 * major);
    const rootX = dx >= 0 ? major : minor;
    const rootY = dx >= 0 ? minor : major;
    const sign = bx * rootX + by * rootY < 0 ? -1 : 1;
    const qx = -(bx + sign * rootX) / 2;
    const qy = -(by + sign * rootY) / 2;
    this.addRoot(qx, qy, ax, ay);
    this.addRoot(cx, cy, qx, qy);
  }

  /** Keeps the root s = p / q, unless it is at infinity. */
  private addRoot(px: number, py: number, qx: number, qy: number): void {
    const square = qx * qx + qy * qy;
    if (square > 0) this.roots.push(0.5 + (px * qx + py * qy) / square, (py * qx - px * qy) / square);
  }

  /** The semi-major axis, in half-widths, of the ellipse about the range that passes through a root. */
  private reach(root: number, from: number, to: number): number {
    const before = this.roots[root] - from;
    const after = to - this.roots[root];
    const height = this.roots[root + 1] ** 2;
    // The speed has only a kink at a real root, which does no harm from outside the range.
    if (height <= NEGLIGIBLE ** 2 && Math.min(before, after) <= NEGLIGIBLE) return MAX_REACH;
    return (Math.sqrt(before * before + height) + Math.sqrt(after * after + height)) / (to - from);
  }

  nodesFor(from: number, to: number, error: number): number {
    const { ax, ay, bx, by, cx, cy } = this;
    let reach = MAX_REACH;
    for (let i = 0; i < this.roots.length; i += 2) reach = Math.min(reach, this.reach(i, from, to));
    const half = (to - from) / 2;
    const s = Math.abs(from + half - 0.5) + half * reach;
    const bound =
      (Math.sqrt(ax * ax + ay * ay) * s + Math.sqrt(bx * bx + by * by)) * s + Math.sqrt(cx * cx + cy * cy);
    return nodesNeeded(reach, bound, error / half);
  }

  cut(from: number, to: number): number {
    const second = this.roots.length > 2 && this.reach(2, from, to) < this.reach(0, from, to);
    const t = this.roots[second ? 2 : 0];
    if (t > from + NEGLIGIBLE && t < to - NEGLIGIBLE) return t;
    return lerp(from, to, t < (from + to) / 2 ? 0.125 : 0.875);
  }

  integrate(from: number, to: number, count: number): number {
    const { ax, ay, bx, by, cx, cy } = this;
    const { nodes, weights } = gaussRule(count);
    const half = (to - from) / 2;
    const middle = from + half - 0.5;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const s = middle + half * nodes[i];
      const x = (ax * s + bx) * s + cx;
      const y = (ay * s + by) * s + cy;
      sum += weights[i] * Math.sqrt(x * x + y * y);
    }
    return sum * half;
  }
}

/** How much a series with these term sizes can change within `radius` of its centre. */
function variation(terms: readonly number[], radius: number): number {
  let sum = 0;
  for (let j = terms.length - 1; j > 0; j--) sum = (sum + terms[j]) * radius;
  return sum;
}

/** Any segment: Taylor series show discs in which neither the speed nor the weight can vanish. */
class GeneralSpeed implements Speed {
  private readonly segment: Segment;
  private readonly velocity: (readonly Bernstein[])[];
  private readonly weight: (readonly Bernstein[])[];

  constructor(segment: Segment) {
    this.segment = segment;
    this.velocity = taylorSeries(segment.hodograph);
    this.weight = taylorSeries([segment.weights ?? [1]]);
  }

  nodesFor(from: number, to: number, error: number): number {
    const half = (to - from) / 2;
    const [velocity, weight] = [this.velocity, this.weight].map((series) =>
      series.map((axes) => norm(axes.map((c) => evaluate(c, from + half)))),
    );
    for (let reach = MAX_REACH; reach > 1.1; reach = 1 + (reach - 1) * 0.6) {
      const change = variation(velocity, half * reach);
      const lightest = weight[0] - variation(weight, half * reach);
      if (lightest < weight[0] / 2) continue;
      const bound = (velocity[0] + change) / lightest ** 2;
      if (2 * half * bound <= error) return 2;
      // A complex vector whose square is zero lies at least |v| / √2 from the real vector v.
      if (change < velocity[0] * Math.SQRT1_2) return nodesNeeded(reach, bound, error / half);
    }
    return Infinity;
  }

  cut(from: number, to: number): number {
    return (from + to) / 2;
  }

  integrate(from: number, to: number, count: number): number {
    const { nodes, weights } = gaussRule(count);
    const half = (to - from) / 2;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += weights[i] * this.segment.speed(from + half + half * nodes[i]);
    return sum * half;
  }
}

/** A line crosses its box from corner to corner. */
const UNIT_SPEED: Speed = {
  nodesFor: () => 1,
  cut: (from, to) => (from + to) / 2,
  integrate: (from, to) => to - from,
};

export function speedOf(segment: Segment): Speed {
  if (segment.size === 0 || (segment.degree === 1 && !segment.weights)) return UNIT_SPEED;
  const simple = segment.axes.length === 2 && segment.degree <= 3 && !segment.weights;
  return simple ? new PlanarSpeed(segment.hodograph) : new GeneralSpeed(segment);
}
