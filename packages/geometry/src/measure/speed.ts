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

/** The major axis of the ellipse that has the ends of a range as its foci, and passes through a root. */
function axisThrough(real: number, imaginary: number, from: number, to: number): number {
  const before = real - from;
  const after = to - real;
  const height = imaginary * imaginary;
  // The speed has only a kink at a real root, which does no harm from outside the range.
  if (height <= NEGLIGIBLE * NEGLIGIBLE && Math.min(before, after) <= NEGLIGIBLE) return Infinity;
  const axis = Math.sqrt(before * before + height) + Math.sqrt(after * after + height);
  // A root at infinity has come out as NaN.
  return Number.isNaN(axis) ? Infinity : axis;
}

/** A planar quadratic or cubic: its velocity is a complex quadratic in t, whose roots have a formula. */
class PlanarSpeed implements Speed {
  /**
   * With s = t - 1/2, the velocity is a s² + b s + c. These are x and y of a, b and c, then of the two
   * roots. One list holds doubles unboxed, where each field would be an allocation.
   */
  private readonly numbers: number[];

  constructor({ axes, degree, size }: Segment) {
    const x = axes[0];
    const y = axes[1];
    const scale = degree / size;
    const firstX = (x[1] - x[0]) * scale;
    const firstY = (y[1] - y[0]) * scale;
    const lastX = (x[degree] - x[degree - 1]) * scale;
    const lastY = (y[degree] - y[degree - 1]) * scale;
    const ax = degree === 3 ? firstX - 2 * (x[2] - x[1]) * scale + lastX : 0;
    const ay = degree === 3 ? firstY - 2 * (y[2] - y[1]) * scale + lastY : 0;
    const bx = lastX - firstX;
    const by = lastY - firstY;
    const cx = (firstX + lastX) / 2 - ax / 4;
    const cy = (firstY + lastY) / 2 - ay / 4;

    // The roots are q / a and c / q, where q = -(b ± √(b² - 4ac)) / 2 with the sign that does not cancel.
    const dx = bx * bx - by * by - 4 * (ax * cx - ay * cy);
    const dy = 2 * bx * by - 4 * (ax * cy + ay * cx);
    const major = Math.sqrt((Math.sqrt(dx * dx + dy * dy) + Math.abs(dx)) / 2);
    const minor = major === 0 ? 0 : dy / (2 * major);
    const rootX = dx >= 0 ? major : minor;
    const rootY = dx >= 0 ? minor : major;
    const sign = bx * rootX + by * rootY < 0 ? -1 : 1;
    const qx = -(bx + sign * rootX) / 2;
    const qy = -(by + sign * rootY) / 2;
    const overA = 1 / (ax * ax + ay * ay);
    const overQ = 1 / (qx * qx + qy * qy);
    const x1 = 0.5 + (qx * ax + qy * ay) * overA;
    const x2 = 0.5 + (cx * qx + cy * qy) * overQ;
    this.numbers = [ax, ay, bx, by, cx, cy, x1, (qy * ax - qx * ay) * overA, x2, (cy * qx - cx * qy) * overQ];
  }

  nodesFor(from: number, to: number, error: number): number {
    const v = this.numbers;
    const width = to - from;
    const axis = Math.min(
      axisThrough(v[6], v[7], from, to),
      axisThrough(v[8], v[9], from, to),
      MAX_REACH * width,
    );
    const s = (Math.abs(from + to - 1) + axis) / 2;
    const a = Math.abs(v[0]) + Math.abs(v[1]);
    const b = Math.abs(v[2]) + Math.abs(v[3]);
    return nodesNeeded(
      axis / width,
      (((a * s + b) * s + Math.abs(v[4]) + Math.abs(v[5])) * width) / 2,
      error,
    );
  }

  cut(from: number, to: number): number {
    const v = this.numbers;
    const t = axisThrough(v[6], v[7], from, to) < axisThrough(v[8], v[9], from, to) ? v[6] : v[8];
    if (t > from + NEGLIGIBLE && t < to - NEGLIGIBLE) return t;
    return lerp(from, to, t < (from + to) / 2 ? 0.125 : 0.875);
  }

  integrate(from: number, to: number, count: number): number {
    const v = this.numbers;
    const { nodes, weights } = gaussRule(count);
    const half = (to - from) / 2;
    const s = from + half - 0.5;
    // The velocity about the middle, whose even and odd parts serve a node and its mirror image.
    const x0 = (v[0] * s + v[2]) * s + v[4];
    const y0 = (v[1] * s + v[3]) * s + v[5];
    const x1 = 2 * v[0] * s + v[2];
    const y1 = 2 * v[1] * s + v[3];
    const x2 = v[0];
    const y2 = v[1];
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) {
      const h = half * nodes[i];
      const x = x0 + x2 * h * h;
      const y = y0 + y2 * h * h;
      const ahead = (x + x1 * h) * (x + x1 * h) + (y + y1 * h) * (y + y1 * h);
      const behind = (x - x1 * h) * (x - x1 * h) + (y - y1 * h) * (y - y1 * h);
      sum += weights[i] * (Math.sqrt(ahead) + Math.sqrt(behind));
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
    for (let i = 0; i < nodes.length; i++) {
      const h = half * nodes[i];
      sum += weights[i] * (this.segment.speed(from + half + h) + this.segment.speed(from + half - h));
    }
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
  const simple =
    segment.axes.length === 2 && segment.degree <= 3 && !segment.weights && segment.size > 1e-300;
  return simple ? new PlanarSpeed(segment) : new GeneralSpeed(segment);
}
