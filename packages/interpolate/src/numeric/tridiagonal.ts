/** Solves a tridiagonal system that needs no pivoting, overwriting `diagonal`, and `values` with the solution. */
export function solveTridiagonal(
  lower: Float64Array,
  diagonal: Float64Array,
  upper: Float64Array,
  values: Float64Array,
): Float64Array {
  const end = diagonal.length - 1;
  for (let i = 1; i <= end; i++) {
    const multiple = lower[i] / diagonal[i - 1];
    diagonal[i] -= multiple * upper[i - 1];
    values[i] -= multiple * values[i - 1];
  }
  values[end] /= diagonal[end];
  for (let i = end - 1; i >= 0; i--) values[i] = (values[i] - upper[i] * values[i + 1]) / diagonal[i];
  return values;
}
