/**
 * Factors a tridiagonal matrix that needs no pivoting, taking over the three arrays, and returns a
 * function that replaces a right-hand side with the solution. Row `i` is `lower[i]`, `diagonal[i]`, `upper[i]`.
 */
export function factorTridiagonal(
  lower: Float64Array,
  diagonal: Float64Array,
  upper: Float64Array,
): (values: Float64Array) => Float64Array {
  for (let i = 1; i < diagonal.length; i++) {
    lower[i] /= diagonal[i - 1];
    diagonal[i] -= lower[i] * upper[i - 1];
  }
  return (values) => substitute(lower, diagonal, upper, values);
}

function substitute(
  lower: Float64Array,
  diagonal: Float64Array,
  upper: Float64Array,
  values: Float64Array,
): Float64Array {
  const end = diagonal.length - 1;
  for (let i = 1; i <= end; i++) values[i] -= lower[i] * values[i - 1];
  values[end] /= diagonal[end];
  for (let i = end - 1; i >= 0; i--) values[i] = (values[i] - upper[i] * values[i + 1]) / diagonal[i];
  return values;
}
