/** The polynomial whose `order` ascending coefficients begin at `start`, at `t`. */
export function horner(
  coefficients: ArrayLike<number>,
  t: number,
  start: number = 0,
  order: number = coefficients.length - start,
): number {
  if (order === 0) return 0;
  let value = coefficients[start + order - 1];
  for (let k = start + order - 2; k >= start; k--) value = value * t + coefficients[k];
  return value;
}

/** The order without zero coefficients of high powers; at least 1. */
export function trueOrder(coefficients: ArrayLike<number>, start: number, order: number): number {
  let used = order;
  while (used > 1 && coefficients[start + used - 1] === 0) used--;
  return used;
}

/** The sum of the terms' magnitudes at `t`: the scale of the rounding error of `horner`. */
export function hornerMagnitude(coefficients: ArrayLike<number>, t: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * Math.abs(t) + Math.abs(coefficients[k]);
  return sum;
}

/** The ascending coefficients of the derivative. */
export function differentiate(coefficients: ArrayLike<number>): number[] {
  const result: number[] = [];
  for (let k = 1; k < coefficients.length; k++) result.push(k * coefficients[k]);
  return result;
}

/** The ascending coefficients of `p(t + shift)`. */
export function taylorShift(coefficients: ArrayLike<number>, shift: number): number[] {
  const result: number[] = [];
  for (let k = 0; k < coefficients.length; k++) result.push(coefficients[k]);
  for (let low = 0; shift !== 0 && low < result.length - 1; low++) {
    for (let k = result.length - 2; k >= low; k--) result[k] += shift * result[k + 1];
  }
  return result;
}
