/** What a fit returns: polynomials between breakpoints, with nothing said of the outside. */
export interface Pieces {
  /** `n + 1` strictly increasing breakpoints. Piece `i` covers `breaks[i] <= x < breaks[i + 1]`. */
  readonly breaks: Float64Array;
  /** Coefficients a piece: its degree plus one. */
  readonly order: number;
  /** Row `i` starts at `i * order` and holds ascending powers of `x - breaks[i]`. */
  readonly coefficients: Float64Array;
  /** The value exactly at the last breakpoint. */
  readonly last: number;
  /** Whether every coefficient is finite, from a fit that found out on its way. */
  readonly finite?: boolean;
}

/**
 * How one side of a `Piecewise` continues, with `first` and `final` its outer breakpoints:
 * - `polynomial`: the side's row, in powers of `x - first` (before) or `x - final` (after).
 *   At an infinite `x`, zero coefficients of high powers count as absent.
 * - `cycle`: with `k = floor((x - first) / (final - first))`, the value at `x - k * (final - first)`
 *   plus `k` times the constant in the side's row.
 * - `bounce`: as `cycle` with no offset, mirrored when `k` is odd.
 * - `error`: no value. Evaluators give NaN, and their callers raise the error.
 */
export type Side = "polynomial" | "cycle" | "bounce" | "error";

/** A scalar function on the whole line, as plain data that every backend can run. */
export interface Piecewise {
  /** `n + 1` strictly increasing breakpoints; `n` is 0 for a single knot, whose sides never repeat. */
  readonly breaks: Float64Array;
  readonly order: number;
  /**
   * `n + 3` rows of `order` ascending coefficients: the `n` pieces as in `Pieces`, then row `n`, the
   * constant at exactly the last breakpoint, row `n + 1` for before and row `n + 2` for after.
   */
  readonly coefficients: Float64Array;
  /**
   * Present when some pieces are Béziers solved for position: two numbers a piece, the x of its
   * handles as fractions of the piece, or NaN for a polynomial piece. The row of a Bézier piece is a
   * cubic in the parameter `s` in [0, 1] at which the Bézier reaches `x`.
   */
  readonly handles?: Float64Array;
  readonly before: Side;
  readonly after: Side;
}
