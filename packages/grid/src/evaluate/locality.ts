import type { Storage } from "../storage.ts";
import type { CloudSampler } from "./cloud.ts";
import type { Tensor } from "./tensor.ts";

/** Below these sizes the coefficients stay in the cache, or too few points share any. */
const LEAST_BYTES = 2 ** 21;
const LEAST_POINTS = 2 ** 14;
/** Coordinates and results that are sorted at a time. */
const CHUNK_NUMBERS = 2 ** 20;
const REGIONS = 512;

/** Numbers the region of the grid that each point is in. It only guides the order, so it may be rough. */
function findRegions({ bases }: Tensor, points: Float64Array, regions: Int32Array): void {
  const rank = bases.length;
  regions.fill(0);
  for (let d = 0, spare = REGIONS; d < rank && spare > 1; d++) {
    const { min, max, length } = bases[d];
    const bins = Math.min(length, spare);
    const scale = bins / (max - min);
    for (let i = 0, at = d; i < regions.length; i++, at += rank) {
      regions[i] = regions[i] * bins + Math.min(Math.max(((points[at] - min) * scale) | 0, 0), bins - 1);
    }
    spare = Math.floor(spare / bins);
  }
}

/** A counting sort of `points` into `sorted`. Each entry of `regions` becomes its point's new index. */
function sortByRegion(points: Float64Array, rank: number, regions: Int32Array, sorted: Float64Array): void {
  const next = new Int32Array(REGIONS + 1);
  for (let i = 0; i < regions.length; i++) next[regions[i] + 1]++;
  for (let region = 0; region < REGIONS; region++) next[region + 1] += next[region];
  for (let i = 0; i < regions.length; i++) {
    const place = next[regions[i]]++;
    regions[i] = place;
    for (let d = 0; d < rank; d++) sorted[place * rank + d] = points[i * rank + d];
  }
}

function unsort(results: Float64Array, components: number, places: Int32Array, into: Storage): void {
  for (let k = 0; k < components; k++) {
    for (let i = 0; i < places.length; i++) into[i * components + k] = results[places[i] * components + k];
  }
}

/** Samples a cloud. On a large grid most of the time would go to cache misses, so neighbours go together. */
export function sampleCloud(
  sampler: CloudSampler,
  points: Float64Array,
  orders: readonly number[],
  into: Storage,
): void {
  const { coefficients, components } = sampler.tensor;
  const rank = orders.length;
  const total = points.length / rank;
  const chunk = Math.min(Math.floor(CHUNK_NUMBERS / (rank + components)), total);
  if (coefficients.byteLength < LEAST_BYTES || chunk < LEAST_POINTS) {
    sampler.sample(points, orders, into);
    return;
  }
  const regions = new Int32Array(chunk);
  const sorted = new Float64Array(chunk * rank);
  const results = new Float64Array(chunk * components);
  try {
    for (let from = 0; from < total; from += chunk) {
      const places = regions.subarray(0, total - from);
      const part = points.subarray(from * rank);
      findRegions(sampler.tensor, part, places);
      sortByRegion(part, rank, places, sorted);
      sampler.sample(sorted.subarray(0, places.length * rank), orders, results);
      unsort(results, components, places, into.subarray(from * components));
    }
  } catch (error) {
    // In the caller's order, the same failure names the point at fault by its own index.
    sampler.sample(points, orders, into);
    throw error;
  }
}
