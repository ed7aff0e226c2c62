import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type GridExtrapolation, gridSpline } from "../src/index.ts";
import { combinations, expectNear, rough, tabulate, unevenAxis } from "./helpers.ts";

const NAN = Number.NaN;

test("an axis may have one coordinate", () => {
  expectNear([gridSpline([[1], [2, 3, 4]], [0.1, 1, 10], { method: "linear" }).at([1, 2.2])], [0.28]);
  expect(gridSpline([[1]], [7], { extrapolation: "linear" }).sample([0, 1, 2])).toEqual(
    Float64Array.of(7, 7, 7),
  );
});

test("a node or a grid line keeps its values beside NaN", () => {
  const axes = [
    [0, 0.1, 0.3],
    [0, 0.7, 1],
    [0, 1],
  ];
  const values = tabulate(axes, (x, y, z) => (x === 0.1 && y === 0.7 ? NAN : 10 * x + y + z));
  const spline = gridSpline(axes, values, { method: "linear" });
  expect([...spline.sample(combinations(axes))]).toEqual(values);
  expect([...spline.sampleGrid(axes)]).toEqual(values);
  expectNear(spline.sample([0.2, 1, 0.5, 0.2, 0.9, 0.5]), [3.5, NAN]);
});

test("zones hold their lower edge, and a tie for nearest goes up, whichever way the axis runs", () => {
  const queries = [0, 0.5, 1, 2, 3];
  for (const order of [(list: number[]) => list, (list: number[]) => list.toReversed()]) {
    expect([...gridSpline([order([0, 1, 3])], order([5, 6]), { method: "step" }).sample(queries)]).toEqual([
      5, 5, 6, 6, 6,
    ]);
    expect([
      ...gridSpline([order([0, 1, 3])], order([5, 6, 7]), { method: "nearest" }).sample(queries),
    ]).toEqual([5, 6, 6, 7, 7]);
  }
  expect([
    ...gridSpline([[0, 1, 3]], [5, 6], { method: "step", boundary: "periodic" }).sample([-1, 3, 4]),
  ]).toEqual([6, 5, 6]);
});

describe("outside the domain", () => {
  const axes = [
    [0, 1, 2, 3],
    [0, 1, 2, 3],
  ];
  const make = (extrapolation?: GridExtrapolation | GridExtrapolation[]) =>
    gridSpline(
      axes,
      tabulate(axes, (x, y) => x * x * y),
      { extrapolation },
    );

  test.each<[GridExtrapolation, number[]]>([
    ["hold", [18, 0, 9, 0, 0]],
    ["linear", [42, 12, 21, 6, 0]],
    [{ fill: -1 }, [-1, 0, 0, 0, 0]],
    ["nan", [NAN, NAN, NAN, NAN, NAN]],
  ])("%j has matching derivatives", (mode, want) => {
    const orders = [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
      [2, 0],
    ];
    expectNear(
      orders.map((order) => make(mode).derivative(order).at([5, 2])),
      want,
    );
  });

  test("the default is an error that names the query and the axis, even if another axis fills", () => {
    expect(() => make().sample([...new Array(600).fill(1), 1, 3.5])).toThrow(
      /3.5 \(query 300\) is outside axis 1, which runs from 0 to 3/,
    );
    expect(() => make(["nan", "error"]).sampleGrid([[9], [9]])).toThrow(/axis 1/);
    expect(
      [
        [3, 0],
        [3.1, 0],
        [NAN, 0],
      ].map((point) => make().contains(point)),
    ).toEqual([true, false, false]);
  });

  test("NaN gives NaN", () => {
    expect([
      make().at([NAN, 1]),
      make({ fill: 0 }).at([9, NAN]),
      make("hold").derivative([1, 0]).at([9, NAN]),
    ]).toEqual([NAN, NAN, NAN]);
  });
});

test("points, clouds and grids agree, inside and out", () => {
  const plan = fc.record({
    axis: unevenAxis(2),
    method: fc.constantFrom("step", "nearest", "linear", "akima", "cubic" as const),
    extrapolation: fc.constantFrom<GridExtrapolation>("hold", "linear", "nan", { fill: 1 }, { fill: 2 }),
    order: fc.constantFrom(0, 0, 0, 1, 2),
    queries: fc.array(
      fc.oneof(
        { weight: 9, arbitrary: fc.integer({ min: -5, max: 30 }).map((k) => k / 10) },
        fc.constant(NAN),
      ),
      { minLength: 1, maxLength: 9, size: "max" },
    ),
  });
  fc.assert(
    fc.property(fc.array(plan, { minLength: 1, maxLength: 4 }), (plans) => {
      const cells = plans.map(({ axis, method }) => axis.slice(Number(method === "step")));
      const f = gridSpline(
        plans.map(({ axis }) => axis),
        tabulate([...cells, [0, 1]], rough),
        {
          method: plans.map(({ method }) => method),
          extrapolation: plans.map(({ extrapolation }) => extrapolation),
          components: 2,
        },
      ).derivative(plans.map(({ order }) => order));
      const queries = plans.map((entry) => entry.queries);
      const want = combinations(queries).flatMap((point) => f.at(point));
      expectNear(f.sample(combinations(queries)), want);
      expectNear(f.sampleGrid(queries), want);
    }),
  );
});

test("a large cloud on a large grid, which is sorted inside, keeps its order", () => {
  const axis = { start: 0, step: 1, count: 400 };
  const values = new Float64Array(400 * 400 * 2).map((_, i) => Math.sin(i));
  const spline = gridSpline([axis, [5], axis], values, {
    method: "linear",
    components: 2,
    extrapolation: ["nan", "hold", "error"],
  });
  const points = new Float64Array(3 * 270_000).map((_, i) =>
    i % 1001 === 0 ? NAN : (i * 61.8) % (i % 3 ? 399 : 420),
  );
  const all = spline.sample(points);
  for (let from = 0; from < 270_000; from += 10_000) {
    const part = spline.sample(points.subarray(3 * from, 3 * (from + 10_000)));
    expect(part.findIndex((value, i) => !Object.is(value, all[2 * from + i]))).toBe(-1);
  }
  points[3 * 265_000 + 2] = 400;
  expect(() => spline.sample(points)).toThrow(/query 265000/);
});

test("results can go into a given array, even the one that holds the points", () => {
  const spline = gridSpline([[0, 1]], [0, 2], { method: "linear" });
  const into = new Float32Array(3);
  expect(spline.sampleGrid([{ start: 1, step: -0.5, count: 3 }], { into })).toBe(into);
  expect([...into]).toEqual([2, 1, 0]);
  const shared = new Float64Array(601).fill(0.25);
  expect(new Set(spline.sample(shared.subarray(0, 600), { into: shared.subarray(1) }))).toEqual(
    new Set([0.5]),
  );
  expect([spline.sample([]).length, spline.sampleGrid([[]]).length]).toEqual([0, 0]);
  expect(() => spline.sample([0], { into })).toThrow(/length 1/);
});

test("inputs and results are not shared", () => {
  const [x, values] = [Float64Array.of(0, 1), Float64Array.of(0, 2)];
  const spline = gridSpline([x], values, { method: "linear" });
  for (const array of [x, values, spline.values, spline.axes[0]]) array.fill(9);
  expect(spline.at([0.5])).toBe(1);
});

test("isRegular allows for rounding and for a given accuracy", () => {
  const regular = (axis: ArrayLike<number>, accuracy?: number) =>
    gridSpline([[7], axis], axis).isRegular({ accuracy });
  const floats = Float32Array.of(0.1, 0.2, 0.3, 0.4);
  expect([
    regular([1e9 + 0.3, 1e9 + 0.2, 1e9 + 0.1]),
    regular([0, 1e-12, 3e-12]),
    regular(floats),
    regular(floats, 1e-6),
  ]).toEqual([true, false, false, true]);
});

test("bad queries are refused", () => {
  const spline = gridSpline(
    [
      [0, 1],
      [0, 1],
    ],
    [0, 1, 2, 3],
  );
  expect(() => spline.at([0])).toThrow(/list of 2 coordinates/);
  expect(() => spline.at([0, "1" as never])).toThrow(/Coordinate 1 of point 0/);
  expect(() => spline.sample([0, 0, 1])).toThrow(/not whole points/);
  expect(() => spline.sampleGrid([[0]])).toThrow(/2 axes, but 1/);
  expect(() => spline.derivative([2, 0]).gradient([0, 0])).toThrow(/up to order 2/);
});
