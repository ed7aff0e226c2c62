import { secant } from "./local.ts";

/** The chord between each point's neighbours, one-sided at the ends. */
export function centralSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const end = x.length - 1;
  const slopes = new Float64Array(end + 1);
  for (let i = 0; i <= end; i++) {
    const left = Math.max(i - 1, 0);
    const right = Math.min(i + 1, end);
    slopes[i] = (y[right] - y[left]) / (x[right] - x[left]);
  }
  return slopes;
}

/** Akima (1970). */
export function akimaSlopes(x: Float64Array, y: Float64Array): Float64Array {
  return blendedChords(x, y, 0);
}

/** Akima's weights plus the chords' own size, which keeps flat stretches flat (Ionita, 2019). */
export function makimaSlopes(x: Float64Array, y: Float64Array): Float64Array {
  return blendedChords(x, y, 0.5);
}

function blendedChords(x: Float64Array, y: Float64Array, sizeWeight: number): Float64Array {
  const n = x.length;
  if (n === 2) return centralSlopes(x, y);
  const m = new Float64Array(n + 3);
  for (let i = 0; i < n - 1; i++) m[i + 2] = secant(x, y, i);
  m[1] = 2 * m[2] - m[3];
  m[0] = 2 * m[1] - m[2];
  m[n + 1] = 2 * m[n] - m[n - 1];
  m[n + 2] = 2 * m[n + 1] - m[n];
  const slopes = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const left = Math.abs(m[i + 1] - m[i]) + sizeWeight * Math.abs(m[i + 1] + m[i]);
    const right = Math.abs(m[i + 3] - m[i + 2]) + sizeWeight * Math.abs(m[i + 3] + m[i + 2]);
    const turn = m[i + 2] - m[i + 1];
    // Where two straight runs meet, the weights are rounding noise. Judging that by this corner alone
    // keeps a distant outlier from changing the shape here.
    const share = left + right > 1e-9 * Math.abs(turn) ? left / (left + right) : 0.5;
    slopes[i] = m[i + 1] + share * turn;
  }
  return slopes;
}
