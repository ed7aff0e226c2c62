import { akima } from "@splinaltap/interpolate";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type GridOptions, gridSpline, InputError, LimitError, smoothingGridSpline } from "../src/index.ts";
import { combinations, expectNear, rough, tabulate, unevenAxis } from "./helpers.ts";

const method = fc.constantFrom("nearest", "linear", "akima", "cubic" as const);

test("any mix of methods passes through its values, on rising or falling axes", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(unevenAxis(1), method, fc.boolean()), { minLength: 1, maxLength: 4 }),
      (plan) => {
        const axes = plan.map(([axis, , falling]) => (falling ? axis.toReversed() : axis));
        const values = tabulate(axes, rough);
        const spline = gridSpline(axes, values, { method: plan.map((entry) => entry[1]) });
        expectNear(spline.sample(combinations(axes)), values, 1e-12);
        expectNear(spline.sampleGrid(axes), values, 1e-12);
      },
    ),
  );
});

test("spacings a million times apart lose no accuracy", () => {
  const x = [0, 1e-6, 1, 1 + 1e-6, 2, 3];
  const spline = gridSpline(
    [x],
    x.map((t) => t * t),
    { boundary: { secondDerivative: 2 } },
  );
  expectNear(spline.sample([5e-7, 0.5, 1.5, 2.5]), [25e-14, 0.25, 2.25, 6.25], 1e-9);
});

describe("derivatives over a face", () => {
  const f = (x: number, y: number, z: number) => x ** 3 * y ** 3 * z + x * y * y - z ** 3 * x * x;
  const fx = (x: number, y: number, z: number) => 3 * x * x * y ** 3 * z + y * y - 2 * z ** 3 * x;
  const fyy = (x: number, y: number, z: number) => 6 * x ** 3 * y * z + 2 * x;
  const fz = (x: number, y: number, z: number) => x ** 3 * y ** 3 - 3 * z * z * x * x;

  test("reproduce a tricubic, with start at the lowest coordinate", () => {
    fc.assert(
      fc.property(unevenAxis(4), unevenAxis(4), unevenAxis(4), (x, rising, z) => {
        const y = rising.toReversed();
        const spline = gridSpline([x, y, z], tabulate([x, y, z], f), {
          boundary: [
            {
              start: { slope: tabulate([[0], y, z], fx) },
              end: { slope: tabulate([x.slice(-1), y, z], fx) },
            },
            { start: "not-a-knot", end: { secondDerivative: tabulate([x, [y[0]], z], fyy) } },
            { start: { slope: tabulate([x, y, [0]], fz) }, end: "not-a-knot" },
          ],
        });
        const queries = [x, rising, z].map((axis) => [0.1, axis[axis.length - 1] - 0.1]);
        expectNear(spline.sampleGrid(queries), tabulate(queries, f));
      }),
      { numRuns: 30 },
    );
  });

  test("are met at the nodes by cubic and Akima axes alike", () => {
    const cubic = fc.constantFrom("akima", "cubic" as const);
    fc.assert(
      fc.property(unevenAxis(2), unevenAxis(2), cubic, cubic, (x, y, first, second) => {
        const [slopes, bends] = [y.map(Math.cos), x.map(Math.sin)];
        const spline = gridSpline([x, y], tabulate([x, y], rough), {
          method: [first, second],
          boundary: [
            { start: { slope: slopes }, end: { secondDerivative: 3 } },
            { start: { secondDerivative: bends }, end: { slope: -2 } },
          ],
        });
        expectNear(spline.derivative([1, 0]).sampleGrid([[0], y]), slopes);
        expectNear(
          spline.derivative([2, 0]).sampleGrid([x.slice(-1), y]),
          y.map(() => 3),
        );
        expectNear(spline.derivative([0, 2]).sampleGrid([x, [0]]), bends);
        expectNear(
          spline.derivative([0, 1]).sampleGrid([x, y.slice(-1)]),
          x.map(() => -2),
        );
      }),
    );
  });
});

test("two Akima axes give Akima's curve along every grid line", () => {
  const [x, y] = [
    [0, 1, 1.5, 3, 4],
    [0, 0.5, 2, 3, 3.2, 5],
  ];
  const spline = gridSpline([x, y], tabulate([x, y], rough), { method: "akima" });
  const between = [0.2, 1.7, 3.9];
  expectNear(spline.sampleGrid([between, [2]]), akima(x, tabulate([x, [2]], rough)).sample(between));
  expectNear(spline.sampleGrid([[1], between]), akima(y, tabulate([[1], y], rough)).sample(between));
});

describe("periodic axes", () => {
  test.each(["nearest", "linear", "akima", "cubic"] as const)("%s is the middle of many repeats", (name) => {
    const [x, y] = [
      [0, 70, 180, 300],
      [1, 4, -2, 0.5],
    ];
    const turns = Array.from({ length: 21 }, (_, k) => k - 10);
    const long = gridSpline(
      [turns.flatMap((k) => x.map((t) => t + 360 * k))],
      turns.flatMap(() => y),
      { method: name },
    );
    const queries = [-400, -10, 0, 20, 340, 360, 725];
    for (const spline of [
      gridSpline([[...x, 360]], [...y, y[0]], { method: name, boundary: "periodic" }),
      gridSpline([x.toReversed()], y.toReversed(), { method: name, boundary: { period: 360 } }),
    ]) {
      expectNear(spline.sample(queries), long.sample(queries));
      expectNear(spline.derivative([1]).sample(queries), long.derivative([1]).sample(queries));
      expect([spline.domain, spline.contains([1e6]), spline.at([Infinity])]).toEqual([
        [[0, 360]],
        true,
        Number.NaN,
      ]);
    }
  });

  test("allow for rounding, even along a line that is all rounding", () => {
    const x = [0, 1, 2, 3, 4].map((k) => (k * Math.PI) / 2);
    const spline = gridSpline(
      [x, x],
      tabulate([x, x], (a, b) => Math.sin(a + b) - Math.sin(a) * Math.cos(b)),
      { boundary: "periodic" },
    );
    expectNear([spline.at([-2 * Math.PI, 2.5 * Math.PI])], [1]);
  });
});

test("one end condition for the whole grid goes to its cubic axes", () => {
  const spline = gridSpline(
    [
      [0, 1],
      [0, 1],
    ],
    [0, 1, 0, 1],
    { method: ["linear", "cubic"], boundary: "clamped" },
  );
  expect(spline.at([0.5, 0.25])).toBe(0.15625);
});

test("vectors are their components side by side", () => {
  const axes = [
    [0, 1, 3, 4],
    [2, 1, 0],
  ];
  const [u, v] = [tabulate(axes, rough), tabulate(axes, Math.hypot)];
  const slope = [
    [1, 4],
    [2, 5],
    [3, 6],
  ];
  const both = gridSpline(
    axes,
    u.map((value, i) => [value, v[i]]),
    { components: 2, boundary: [{ slope }, undefined] },
  );
  const parts = [u, v].map((values, k) =>
    gridSpline(axes, values, { boundary: [{ slope: slope.map((pair) => pair[k]) }, undefined] }),
  );
  const point = [0.5, 1.5];
  expectNear(
    both.at(point),
    parts.map((part) => part.at(point)),
  );
  expectNear(
    both.gradient(point)[1],
    parts.map((part) => part.gradient(point)[1]),
  );
  expectNear(
    both.sampleGrid([[0.5, 2], [1.5]]),
    [point, [2, 1.5]].flatMap((p) => parts.map((part) => part.at(p))),
  );
});

test("a cubic grid stores about one coefficient a value", () => {
  const axis = { start: 0, step: 1, count: 10 };
  const saved = gridSpline([axis, axis, axis], new Float64Array(1000)).toJSON({ coefficients: true });
  expect(saved.coefficients).toHaveLength(12 ** 3);
});

test("a grid too large to fit is refused with its size", () => {
  const axis = { start: 0, step: 1, count: 2048 };
  expect(() => gridSpline([axis, axis, axis], [])).toThrow(/2048 × 2048 × 2048 values would need 192.4 GiB/);
  expect(() => gridSpline([{ ...axis, count: 1e15 }], [])).toThrow(LimitError);
  expect(() => gridSpline(new Array(16).fill([0, 1]), new Float64Array(2 ** 16))).toThrow(LimitError);
  expect(() => gridSpline([[0, 1]], [0, 1]).sampleGrid([{ ...axis, count: 1e10 }])).toThrow(LimitError);
  expect(() => gridSpline([[0, 1e-300, 1]], [0, 1e300, 0])).toThrow(/beyond the range/);
});

const square = [
  [0, 1],
  [0, 1],
];
test.each<[unknown, unknown, unknown, RegExp]>([
  [[0, 1], [0, 1], {}, /such as \[xs\]/],
  [[[]], [], {}, /Axis 0 has 0 coordinates/],
  [[[0, 2, 1]], [0, 1, 2], {}, /Axis 0: .*index 2 is 1, after 2/],
  [
    [
      [0, 1],
      [3, 3],
    ],
    [0, 1, 2, 3],
    {},
    /Axis 1: .*index 1/,
  ],
  [[{ start: 0, step: 1 }], [0, 1], {}, /Axis 0: count must be/],
  [
    [
      [0, 1],
      [0, 1, 2],
    ],
    [
      [0, 1],
      [2, 3],
      [4, 5],
    ],
    {},
    /must hold 2 × 3 numbers, not 3 × 2/,
  ],
  [square, [[0, 1], [2]], {}, /values\[1\] must be a list of 2/],
  [
    square,
    [
      [0, 1],
      [2, null],
    ],
    {},
    /values\[1\]\[1\] must be a finite number/,
  ],
  [square, new Array(8).fill(0), {}, /components: 2/],
  [square, [0, 1, Number.NaN, 3], {}, /\[1\]\[0\] is NaN/],
  [square, [0, 1, 1e39, 3], { precision: "single" }, /single precision/],
  [square, [0, 1, 2, 3], { method: "step" }, /must hold 1 × 1/],
  [square, [0, 1, 2, 3], { method: ["linear"] }, /method has 1 entries/],
  [square, [0, 1, 2, 3], { method: "cubc" }, /Did you mean "cubic"/],
  [square, [0, 1, 2, 3], { extrapolate: "hold" }, /Unknown option/],
  [square, [0, 1, 2, 3], { boundary: "periodic" }, /Axis 0 is periodic.*\{ period \}/],
  [square, [0, 1, 2, 3], { boundary: { period: 1 } }, /must exceed the span/],
  [square, [0, 1, 2, 3], { boundary: { start: "periodic", end: "natural" } }, /One end alone/],
  [square, [0, 1, 2, 3], { boundary: { slope: [1, 2, 3] } }, /Axis 0: slope must hold 2 numbers/],
  [square, [0, 1, 0, 1], { boundary: ["periodic", { slope: [1, 2] }] }, /the slope of axis 1/],
  [square, [0, 1, 2, 3], { method: "linear", boundary: "natural" }, /need the method cubic or akima/],
])("bad input %# is refused", (axes, values, options, message) => {
  const fit = () => gridSpline(axes as number[][], values as number[], options as GridOptions);
  expect(fit).toThrow(InputError);
  expect(fit).toThrow(message);
});

test("options that make no sense are refused, not guessed at", () => {
  const f = gridSpline([[0, 1]], [0, 1]);
  expect(() => f.toJSON({ coefficients: "false" })).toThrow("coefficients must be true or false");
  expect(() => f.isRegular({ accuracy: -1 })).toThrow("accuracy must be at least 0");
  expect(() => smoothingGridSpline([[0]], [1], { smooth: 7 })).toThrow("Axis 0: smooth must be");
  expect(() => smoothingGridSpline([[0]], [1], { weights: [[1, 2]] })).toThrow("1 points but 2 weights");
});
