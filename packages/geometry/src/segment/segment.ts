import { checkLimit, MAX_DEGREE } from "../limits.ts";
import {
  type Bernstein,
  binomials,
  differentiate,
  elevate,
  evaluate,
  multiply,
  restrict,
} from "../math/bernstein.ts";
import {
  type Box,
  highest,
  lowest,
  norm,
  type Point,
  roundingIn,
  transpose,
  type Vector,
} from "../math/vector.ts";

interface Homogeneous {
  readonly origin: Point;
  readonly axes: readonly Bernstein[];
}

/** One polynomial or rational Bézier on [0, 1], of degree 1 or more: what every algorithm works on. */
export class Segment {
  /** For each axis, that coordinate of every control point. */
  readonly axes: readonly Bernstein[];
  /** Absent for a polynomial. */
  readonly weights: Bernstein | undefined;
  /** The diagonal of the box of the control points. */
  readonly size: number;
  #box: Box | undefined;
  #hodograph: readonly Bernstein[] | undefined;
  #offsets: Homogeneous | undefined;

  constructor(axes: readonly Bernstein[], weights?: Bernstein) {
    this.axes = axes;
    this.weights = weights && essentialWeights(weights);
    this.size = norm(axes.map(width));
  }

  static of(points: readonly ArrayLike<number>[], weights?: Bernstein): Segment {
    return new Segment(transpose(points), weights);
  }

  get degree(): number {
    return this.axes[0].length - 1;
  }

  get points(): Point[] {
    return transpose(this.axes);
  }

  get start(): Point {
    return this.axes.map((c) => c[0]);
  }

  get end(): Point {
    return this.axes.map((c) => c[c.length - 1]);
  }

  /** The box of the control points. */
  get box(): Box {
    this.#box ??= { min: this.axes.map(lowest), max: this.axes.map(highest) };
    return this.#box;
  }

  /** The rounding in the control points, as a fraction of the size. */
  get noise(): number {
    return this.size === 0 ? 0 : roundingIn(this.box) / this.size;
  }

  /** The velocity times the squared weight, in units of the size. It points along the curve. */
  get hodograph(): readonly Bernstein[] {
    if (this.#hodograph) return this.#hodograph;
    const { weights, size } = this;
    this.#hodograph = this.axes.map((c) => {
      if (size === 0) return [0];
      return weights ? rationalHodograph(c, weights, size) : differentiate(c, size);
    });
    return this.#hodograph;
  }

  /**
   * Weighted offsets from the heaviest control point, which with the weights are the curve in homogeneous
   * form. A light one may lie far from most of the curve, as a derivative's do, and would cost digits.
   */
  #homogeneous(weights: Bernstein): Homogeneous {
    if (this.#offsets) return this.#offsets;
    const heaviest = weights.indexOf(highest(weights));
    const origin = this.axes.map((c) => c[heaviest]);
    this.#offsets = { origin, axes: this.axes.map((c, k) => c.map((x, i) => (x - origin[k]) * weights[i])) };
    return this.#offsets;
  }

  coordinate(axis: number, t: number): number {
    const { weights } = this;
    if (!weights || t === 0 || t === 1) return evaluate(this.axes[axis], t);
    const { origin, axes } = this.#homogeneous(weights);
    // Summed from 0, since both may be far smaller here than at the ends.
    return origin[axis] + evaluate(axes[axis], t, 0) / evaluate(weights, t, 0);
  }

  at(t: number): Point {
    const point = new Array<number>(this.axes.length);
    for (let k = 0; k < point.length; k++) point[k] = this.coordinate(k, t);
    return point;
  }

  /** The length of the velocity, in units of the size. */
  speed(t: number): number {
    let square = 0;
    for (const c of this.hodograph) square += evaluate(c, t) ** 2;
    return Math.sqrt(square) / (this.weights ? evaluate(this.weights, t) ** 2 : 1);
  }

  /** Applies a linear operation to the homogeneous form, and pins the ends so that neighbours join exactly. */
  #rework(operation: (c: Bernstein) => Bernstein, from: number, to: number): Segment {
    const offsets = this.weights && this.#homogeneous(this.weights);
    const weights = this.weights && operation(this.weights);
    const axes = this.axes.map((c, k) => {
      const result =
        offsets && weights
          ? operation(offsets.axes[k]).map((x, i) => offsets.origin[k] + x / weights[i])
          : operation(c).slice();
      result[0] = this.coordinate(k, from);
      result[result.length - 1] = this.coordinate(k, to);
      return result;
    });
    return new Segment(axes, weights);
  }

  /** The part between two parameters, reversed if `from` is the larger. */
  slice(from: number, to: number): Segment {
    if (from > to) return this.slice(to, from).reverse();
    return from === 0 && to === 1 ? this : this.#rework((c) => restrict(c, from, to), from, to);
  }

  elevate(degree: number): Segment {
    return degree <= this.degree ? this : this.#rework((c) => elevate(c, degree), 0, 1);
  }

  reverse(): Segment {
    return new Segment(
      this.axes.map((c) => c.toReversed()),
      this.weights?.toReversed(),
    );
  }

  /**
   * With respect to a parameter that runs over `span`. Each order takes one from the degree of a
   * polynomial, down to 1, and doubles that of a rational curve.
   */
  derivative(order: number, span: number = 1): Segment {
    if (order === 0) return this;
    const { weights, size, degree } = this;
    if (!weights) {
      return new Segment(this.axes.map((c) => elevate(differentiate(c, span), 1))).derivative(
        order - 1,
        span,
      );
    }
    checkLimit("The degree of the derivative", degree * 2 ** order, MAX_DEGREE);
    const squared = multiply(weights, weights);
    const axes = this.hodograph.map((c) =>
      elevate(c, 2 * degree).map((x, i) => (x * size) / squared[i] / span),
    );
    return new Segment(axes, squared).derivative(order - 1, span);
  }

  /** The same curve, measured from `origin` in units of `scale`, where rounding is least. */
  inFrame(origin: Vector = this.start, scale: number = this.size): Segment {
    return new Segment(
      this.axes.map((c, k) => c.map((x) => (x === origin[k] ? 0 : (x - origin[k]) / scale))),
      this.weights,
    );
  }

  outOfFrame(origin: Vector, scale: number): Segment {
    return new Segment(
      this.axes.map((c, k) => c.map((x) => origin[k] + x * scale)),
      this.weights,
    );
  }

  startingAt(point: Vector): Segment {
    if (this.axes.every((c, k) => c[0] === point[k])) return this;
    // Handles of no length move with their node, or they would gain a direction.
    const axes = this.axes.map((c, k) =>
      c.map((x, i) => (i === 0 || (x === c[0] && i < this.degree) ? point[k] : x)),
    );
    return new Segment(axes, this.weights);
  }

  endingAt(point: Vector): Segment {
    return this.reverse().startingAt(point).reverse();
  }
}

function width(c: Bernstein): number {
  return highest(c) - lowest(c);
}

/** Only ratios matter: equal weights are none, and extreme ones are scaled so that products stay finite. */
function essentialWeights(weights: Bernstein): Bernstein | undefined {
  const scale = highest(weights);
  if (lowest(weights) === scale) return undefined;
  return scale > 1e12 || scale < 1e-12 ? weights.map((weight) => weight / scale) : weights;
}

/** X'W - XW', summed over differences of control points so that equal ones cancel exactly. */
function rationalHodograph(c: Bernstein, weights: Bernstein, scale: number): number[] {
  const n = c.length - 1;
  const choose = binomials(n);
  const sums = new Array<number>(2 * n - 1).fill(0);
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j <= n; j++) {
      sums[i + j - 1] += (j - i) * choose[i] * choose[j] * weights[i] * weights[j] * ((c[j] - c[i]) / scale);
    }
  }
  return sums.map((sum, i) => sum / binomials(2 * n - 2)[i]);
}
