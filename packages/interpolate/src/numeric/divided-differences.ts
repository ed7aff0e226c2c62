/** A number as the unevaluated sum of two doubles, after Dekker (1971). */
type Wide = readonly [high: number, low: number];

function sum(a: number, b: number): Wide {
  const high = a + b;
  const part = high - a;
  return [high, a - (high - part) + (b - part)];
}

function split(a: number): Wide {
  const spread = 134217729 * a;
  const high = spread - (spread - a);
  return [high, a - high];
}

function subtract(a: Wide, b: Wide): Wide {
  const [high, low] = sum(a[0], -b[0]);
  return sum(high, low + (a[1] - b[1]));
}

function divide(a: Wide, b: Wide): Wide {
  const quotient = a[0] / b[0];
  const product = quotient * b[0];
  const [q1, q2] = split(quotient);
  const [b1, b2] = split(b[0]);
  const error = q1 * b1 - product + q1 * b2 + q2 * b1 + q2 * b2;
  return sum(quotient, (a[0] - product - error + a[1] - quotient * b[1]) / b[0]);
}

/**
 * `table[k][i]` is the divided difference over points `i` to `i + k`. High differences cancel most of
 * their digits, so they are carried in twice the precision.
 */
export function dividedDifferences(x: Float64Array, y: Float64Array): Float64Array[] {
  const level = Array.from(y, (value): Wide => [value, 0]);
  const table = [y];
  for (let k = 1; k < x.length; k++) {
    for (let i = 0; i + k < x.length; i++) {
      level[i] = divide(subtract(level[i + 1], level[i]), sum(x[i + k], -x[i]));
    }
    level.pop();
    table.push(Float64Array.from(level, ([high]) => high));
  }
  return table;
}
