import { cubicSpline, linear, pchip, smoothingSpline, step } from "@splinaltap/interpolate";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { getPlot } from "../src/index.ts";
import { type Point, part, splineOf } from "./helpers.ts";

const stairs: Point[] = [
  [0, 1],
  [0.3, 5],
  [1, 2],
];

describe("a line", () => {
  it("is the even samples and the knots", () => {
    const plot = getPlot(
      splineOf([
        [0, 0],
        [0.5, 10],
        [1, 0],
      ]),
      { samples: 5 },
    );
    expect(part(plot, "curve")).toEqual([
      [0, 0],
      [0.25, 6.25],
      [0.5, 10],
      [0.75, 6.25],
      [1, 0],
    ]);
  });

  it("passes exactly through every knot, in order, whatever the range and sample count", () => {
    const positions = fc.uniqueArray(fc.integer({ min: 0, max: 997 }), { minLength: 2, maxLength: 12 });
    const methods = fc.constantFrom("step", "nearest", "linear", "cubic", "bezier", "natural");
    const origins = fc.double({ min: -1e3, max: 1e3, noNaN: true });
    fc.assert(
      fc.property(
        positions,
        methods,
        origins,
        fc.integer({ min: 1, max: 300 }),
        (at, interpolation, origin, samples) => {
          const range = [origin, origin + 7.3];
          const knots = at.map((n, i): Point => [n / 997, Math.sin(n + i)]);
          const line = part(getPlot(splineOf(knots, { interpolation }, { range }), { samples }), "curve");
          for (const [t, value] of knots)
            expect(line).toContainEqual([origin + t * (range[1] - origin), value]);
          expect(line.every(([x], i) => i === 0 || x >= line[i - 1][0])).toBe(true);
        },
      ),
    );
  });

  it("draws steps upright", () => {
    expect(part(getPlot(splineOf(stairs, { interpolation: "step" }), { samples: 2 }), "curve")).toEqual([
      [0, 1],
      [0.3, 1],
      [0.3, 5],
      [1, 5],
      [1, 2],
    ]);
    expect(
      part(
        getPlot(
          splineOf(
            [
              [0, 1],
              [1, 3],
            ],
            { interpolation: "nearest" },
          ),
          { samples: 2 },
        ),
        "curve",
      ),
    ).toEqual([
      [0, 1],
      [0.5, 1],
      [0.5, 3],
      [1, 3],
    ]);
  });

  it.each([7, 100, 1000, 20_000])(
    "has no slanted stroke in the SVG of a step, at %i samples",
    async (samples) => {
      const xs = [0, 0.1003, 0.2507, 0.40001, 0.77, 1];
      const svg = await getPlot(step(xs, [1, 4, 2, 6, 3, 5]), { samples }).toSVG();
      const [, path] = svg.match(/<path d="M([^"]+)"[^>]*stroke-width="2.25"/) ?? [];
      const corners = path.split("L").map((pair) => pair.split(" "));
      expect(
        corners.filter(([x, y], i) => i > 0 && x !== corners[i - 1][0] && y !== corners[i - 1][1]),
      ).toEqual([]);
      expect(new Set(corners.map(([, y]) => y)).size).toBe(6);
    },
  );

  it("finds the jumps of formulas and of repeats, which have no knot", () => {
    const jumps = (line: Point[]) => line.filter(([x], i) => x === line[i + 1]?.[0]).map(([x]) => x);
    const formula = getPlot(splineOf([[0, "floor(t * 3)"]], { live: true }), {
      samples: 20,
      range: [0, 0.9],
    });
    expect(jumps(part(formula, "curve"))).toEqual([expect.closeTo(1 / 3, 12), expect.closeTo(2 / 3, 12)]);
    const saw = getPlot(linear([0, 1], [0, 1], { extrapolation: "cycle" }), { samples: 40, range: [0, 3.5] });
    expect(jumps(part(saw, "curve"))).toEqual([1, 2, 3].map((x) => expect.closeTo(x, 12)));
  });

  it("breaks at a pole and where there is no value", () => {
    const gaps = part(getPlot(Math.tan, { range: [0, 3] }), "curve").filter(([, y]) => Number.isNaN(y));
    expect(gaps).toEqual([[expect.closeTo(Math.PI / 2, 6), Number.NaN]]);
    const bounded = getPlot(linear([0, 1], [2, 3], { extrapolation: "error" }), {
      range: [-1, 1],
      samples: 3,
    });
    expect(part(bounded, "curve")).toEqual([
      [-1, Number.NaN],
      [0, 2],
      [1, 3],
    ]);
  });

  it("keeps the outline and the spikes of a million noisy knots in a few thousand points", async () => {
    const xs = Float64Array.from({ length: 1e6 }, (_, i) => i);
    const ys = xs.map((i) => Math.sin(i * i));
    [ys[123_457], ys[765_431]] = [9, -7];
    const plot = getPlot(pchip(xs, ys));
    const line = part(plot, "curve");
    expect(line.length).toBeLessThan(5000);
    expect(line).toContainEqual([123_457, 9]);
    expect(line).toContainEqual([765_431, -7]);
    expect(line.filter(([, y]) => y > 0.99).length).toBeGreaterThan(900);
    expect((await plot.toSVG()).length).toBeLessThan(100_000);
  });
});

describe("marks", () => {
  const ease = () =>
    splineOf(
      [
        { at: 0, value: 0, controlPoints: [0.4, 0, 0.6, 8] },
        { at: 1, value: 2 },
      ],
      { interpolation: "bezier" },
      { range: [10, 20] },
    );

  it("show knots and handles in the units of the range, with room for them", () => {
    const plot = getPlot(ease());
    expect(part(plot, "knots")).toEqual([
      [10, 0],
      [20, 2],
    ]);
    expect(part(plot, "handles")).toEqual([
      [14, 0],
      [16, 8],
    ]);
    expect(plot.option.yAxis[0].max).toBeGreaterThan(8);
  });

  it("can be turned off, and keep to the range", () => {
    expect(getPlot(ease(), { knots: false, handles: false }).option.series).toHaveLength(1);
    expect(part(getPlot(splineOf(stairs), { range: [0.2, 0.9] }), "knots")).toEqual([[0.3, 5]]);
  });

  it("give each side of a knot its own tangent, and none across a jump", () => {
    const slopes = (interpolation: string) => {
      const ends = part(
        getPlot(splineOf(stairs, { interpolation }, { range: [0, 10] }), { derivatives: true }),
        "tangents",
      );
      return ends.flatMap(([x, y], i) => (i % 3 === 0 ? [(ends[i + 1][1] - y) / (ends[i + 1][0] - x)] : []));
    };
    expect(slopes("linear")).toEqual([4 / 3, 4 / 3, -3 / 7, -3 / 7].map((slope) => expect.closeTo(slope, 8)));
    expect(slopes("step").map(Math.abs)).toEqual([0, 0]);
  });

  it("have no tangents where the value is drawn at random", () => {
    expect(
      part(
        getPlot(
          splineOf([
            [0, "rand()"],
            [1, "rand()"],
          ]),
          { derivatives: true },
        ),
        "tangents",
      ),
    ).toEqual([]);
  });

  it("show the cloud around a smoothed curve, outliers included, but not a crowd on the line", () => {
    const xs = Array.from({ length: 20_000 }, (_, i) => i / 2000);
    const ys = xs.map((x, i) => (i === 777 ? 6 : Math.sin(x) + Math.sin(i * i)));
    const cloud = part(getPlot(smoothingSpline(xs, ys, { smooth: 0.5 })), "knots");
    expect(cloud.length).toBeGreaterThan(1000);
    expect(cloud.length).toBeLessThanOrEqual(2500);
    expect(cloud).toContainEqual([xs[777], 6]);
    expect(part(getPlot(cubicSpline(xs, ys)), "knots")).toEqual([]);
  });
});
