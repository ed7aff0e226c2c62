import type { Storage } from "../storage.ts";

/** The last two axes of a block of points, and where their sums go. */
export interface Planes {
  readonly coefficients: Storage;
  /** The index of each point's first coefficient. */
  readonly origins: Int32Array;
  readonly sums: Float64Array;
  readonly rows: PlaneAxis;
  readonly columns: PlaneAxis;
}

export interface PlaneAxis {
  readonly weights: Float64Array;
  readonly width: number;
  readonly stride: number;
}

/** Adds to each point's sum its weighted patch of coefficients at `offset`, times its scale. */
export type PlaneKernel = (planes: Planes, offset: number, scales: Float64Array, count: number) => void;

function cubicPlanes(planes: Planes, offset: number, scales: Float64Array, count: number): void {
  const { coefficients: c, origins, sums } = planes;
  const { weights: down, stride: row } = planes.rows;
  const { weights: across, stride: one } = planes.columns;
  const two = 2 * one;
  const three = 3 * one;
  for (let i = 0, at = 0; i < count; i++, at += 4) {
    const w0 = across[at];
    const w1 = across[at + 1];
    const w2 = across[at + 2];
    const w3 = across[at + 3];
    const p = origins[i] + offset;
    const q = p + row;
    const r = q + row;
    const s = r + row;
    sums[i] +=
      scales[i] *
      (down[at] * (w0 * c[p] + w1 * c[p + one] + w2 * c[p + two] + w3 * c[p + three]) +
        down[at + 1] * (w0 * c[q] + w1 * c[q + one] + w2 * c[q + two] + w3 * c[q + three]) +
        down[at + 2] * (w0 * c[r] + w1 * c[r + one] + w2 * c[r + two] + w3 * c[r + three]) +
        down[at + 3] * (w0 * c[s] + w1 * c[s + one] + w2 * c[s + two] + w3 * c[s + three]));
  }
}

function linearPlanes(planes: Planes, offset: number, scales: Float64Array, count: number): void {
  const { coefficients: c, origins, sums } = planes;
  const { weights: down, stride: row } = planes.rows;
  const { weights: across, stride: one } = planes.columns;
  for (let i = 0, at = 0; i < count; i++, at += 4) {
    const p = origins[i] + offset;
    const upper = across[at] * c[p] + across[at + 1] * c[p + one];
    const lower = across[at] * c[p + row] + across[at + 1] * c[p + row + one];
    sums[i] += scales[i] * (down[at] * upper + down[at + 1] * lower);
  }
}

/** Any widths. A coefficient with no weight is left out, since it may be NaN. */
function mixedPlanes(planes: Planes, offset: number, scales: Float64Array, count: number): void {
  const { coefficients, origins, sums, rows, columns } = planes;
  for (let j = 0; j < rows.width; j++) {
    for (let k = 0; k < columns.width; k++) {
      const shift = offset + j * rows.stride + k * columns.stride;
      for (let i = 0; i < count; i++) {
        const weight = scales[i] * rows.weights[4 * i + j] * columns.weights[4 * i + k];
        if (weight !== 0) sums[i] += weight * coefficients[origins[i] + shift];
      }
    }
  }
}

export function planeKernel({ rows, columns }: Planes, gaps: boolean): PlaneKernel {
  if (gaps || rows.width !== columns.width || rows.width === 1) return mixedPlanes;
  return rows.width === 4 ? cubicPlanes : linearPlanes;
}
