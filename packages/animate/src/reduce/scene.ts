import { oneOf, refuse, requireOptions, warnOnConsole, within } from "@splinaltap/base";
import { type Spline, SplineSolver } from "@splinaltap/core";
import { expressionsOf, refuseSolver, splinesNamed } from "@splinaltap/core/internal";
import { bakeCurve, extentOf } from "../clips/bake.ts";
import { binderOf, bundleOf, origins, treeOf } from "../clips/clip.ts";
import {
  type Bundle,
  bundlesOf,
  curveOfBundle,
  exactTrack,
  knotTimes,
  movesOutside,
  setKeys,
  splinesOf,
} from "../clips/splines.ts";
import type { Tree } from "../skeleton/tree.ts";
import { approximate } from "../tracks/approximate.ts";
import { sampleCurve } from "../tracks/curve.ts";
import { type Track, unionOf } from "../tracks/track.ts";
import { reduceClip, type Source } from "./clip.ts";
import { fewestKeys } from "./fewest-keys.ts";
import { KEY_OPTIONS, type KeyOptions, keysOf, type ReductionReport, toleranceOf } from "./options.ts";

/** The options of `reduce`. */
export interface ReduceOptions extends KeyOptions {
  /** Reduce only these: `group` or `group.spline`. A rotation, or a property of a node, is reduced as a whole. */
  readonly splines?: readonly string[];
  /** By default `world` for a scene with a node tree. With `values`, each spline is measured by itself. */
  readonly measure?: "world" | "values";
}

/** A scene with fewer keys, and how far it strays. */
export interface Reduction extends ReductionReport {
  /** A new solver. */
  readonly solver: SplineSolver;
}

/** A reduction before its keys are counted. `changes` are made only when all is measured. */
interface Outcome extends Pick<ReductionReport, "error" | "tolerance" | "worst"> {
  readonly bundles: readonly Bundle[];
  readonly changes: ReadonlyMap<Bundle, Track>;
}

/** Which bundles may change. Those that expressions are in, or read, must not: the error would spread. */
function chooser(
  solver: SplineSolver,
  { splines, onWarning = warnOnConsole }: ReduceOptions,
): (bundle: Bundle) => boolean {
  const chosen = new Set(splines ? splinesNamed(solver, splines) : solver.getSplines());
  const formulas = solver.getSplines().filter((spline) => expressionsOf(spline).length > 0);
  const tied = formulas.length > 0 ? solver.extract(formulas.map(({ path }) => path)).getSplines() : [];
  const kept = new Set<Spline>(tied.map(({ path }) => solver.getSpline(path)));
  const names = [...kept]
    .filter((spline) => chosen.has(spline) && spline.knotCount > 2)
    .map(({ path }) => path);
  if (names.length > 0) {
    const list =
      names.length > 5 ? `${names.slice(0, 5).join(", ")} and ${names.length - 5} more` : names.join(", ");
    onWarning(`Splines that hold expressions, or that expressions read, keep their knots: ${list}.`);
  }
  return (bundle) => {
    const members = splinesOf(bundle);
    return members.some((spline) => chosen.has(spline)) && !members.some((spline) => kept.has(spline));
  };
}

function byValues(solver: SplineSolver, options: ReduceOptions): Outcome {
  const [toleranceFor, keys] = [toleranceOf(options), keysOf(options)];
  const bundles = bundlesOf(solver).filter(chooser(solver, options));
  const changes = new Map<Bundle, Track>();
  let report = { error: 0, tolerance: toleranceFor(() => 1), worst: "" };
  for (const [i, bundle] of bundles.entries()) {
    const curve = curveOfBundle(bundle);
    const tolerance = toleranceFor(() => extentOf(curve));
    const { track, error } = within(bundle.name, () => approximate(curve, tolerance, keys));
    if (unionOf([track.times]).length < knotTimes(bundle).length) {
      changes.set(bundle, track);
      if (error / tolerance >= report.error / report.tolerance)
        report = { error, tolerance, worst: bundle.name };
    }
    options.onProgress?.(i + 1, bundles.length);
  }
  return { ...report, bundles, changes };
}

function byWorld(solver: SplineSolver, tree: Tree, options: ReduceOptions): Outcome {
  const [tolerance, keys] = [toleranceOf(options)(() => tree.size), keysOf(options)];
  const [bind, mayChange] = [binderOf(tree), chooser(solver, options)];
  const bound = [...solver.splineGroups].flatMap(([name, group]) => {
    const binding = bind(name);
    return binding ? [bundleOf(group, tree, binding)] : [];
  });
  const taken = new Set(bound.flatMap(splinesOf));
  const others = bundlesOf(solver).filter((bundle) => !taken.has(splinesOf(bundle)[0]));
  const bundles = [...bound.filter((bundle) => splinesOf(bundle).length > 0), ...others];
  const knotCounts = new Map<Track, number>();
  const sources = new Map(
    bundles.map((bundle): [string, Source] => {
      const isFixed = !mayChange(bundle);
      const exact = splinesOf(bundle).some(movesOutside) ? undefined : exactTrack(bundle);
      if (exact) return [bundle.name, { track: exact, isFixed }];
      const curve = curveOfBundle(bundle);
      const track = within(bundle.name, () =>
        bakeCurve(curve, (0.01 * tolerance * extentOf(curve)) / tree.size),
      );
      knotCounts.set(track, knotTimes(bundle).length);
      return [bundle.name, { track, isFixed, sample: (times) => sampleCurve(curve, times) }];
    }),
  );
  const { tracks, error, worst } = reduceClip(tree, sources, {
    tolerance,
    keys,
    simplify: ({ track }, target) => fewestKeys(track, target, keys, knotCounts.get(track)),
    onProgress: (done) => options.onProgress?.(done, 1),
  });
  const changed = bundles.filter(({ name }) => tracks.get(name) !== sources.get(name)?.track);
  const changes = new Map(changed.map((bundle) => [bundle, tracks.get(bundle.name) as Track]));
  return { error, tolerance, worst, bundles: bundles.filter(mayChange), changes };
}

/**
 * A copy of a scene with as few keys as stay within a tolerance of it. Keys stay on the curve, and jumps, steps and
 * corners are kept. In a clip from glTF or BVH, the tolerance is how far any joint may move in the world.
 */
export function reduce(solver: SplineSolver, options: ReduceOptions): Reduction {
  if (!(solver instanceof SplineSolver)) refuseSolver(solver);
  requireOptions(options, [...KEY_OPTIONS, "splines", "measure"]);
  const measure = options.measure && oneOf("measure", options.measure, ["world", "values"]);
  const copy = solver.copy();
  const tree = measure === "values" ? undefined : treeOf(copy);
  if (measure === "world" && !tree) refuse("The measure", '"values" for a scene with no node tree', measure);
  const { bundles, changes, ...report } = tree ? byWorld(copy, tree, options) : byValues(copy, options);
  const countKeys = (): number => bundles.reduce((sum, bundle) => sum + knotTimes(bundle).length, 0);
  const keysBefore = countKeys();
  for (const [bundle, track] of changes) {
    // The keys now cover all the range in which such a spline moves, and may have shrunk to one.
    for (const spline of splinesOf(bundle).filter(movesOutside)) spline.extrapolation = undefined;
    setKeys(bundle, track);
  }
  const origin = origins.get(solver);
  if (origin) origins.set(copy, origin);
  return { solver: copy, ...report, keysBefore, keysAfter: countKeys() };
}
