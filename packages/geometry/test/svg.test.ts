import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, LimitError, Path, SplinalTapError } from "../src/index.ts";
import { expectNear, named, PLANAR_CURVES, steps } from "./support.ts";

const rewrite = (data) =>
  Path.allFromSVG(data)
    .map((path) => path.toSVG({ decimals: 9 }))
    .join("");

describe("reading", () => {
  test.each([
    ["m1 2 3 4h1v1H0V0l1 1 1 1", "M1 2L4 6L5 6L5 7L0 7L0 0L1 1L2 2"],
    ["M1 1c1 1 2 1 3 0s2-1 3 0S9 9 9 0", "M1 1C2 2 3 2 4 1C5 0 6 0 7 1C8 2 9 9 9 0"],
    ["M0 0q1 1 2 0t2 0 2 0", "M0 0Q1 1 2 0Q3 -1 4 0Q5 1 6 0"],
    ["M0 0Q1 1 2 0S3 1 4 0T5 5", "M0 0Q1 1 2 0C2 0 3 1 4 0Q4 0 5 5"],
    ["M.5.5-1e1-2.E+0,+3 , 4", "M0.5 0.5L-10 -2L3 4"],
    ["\ufeff M 0,0\r\n\tL 1,1 ", "M0 0L1 1"],
    ["M1 1h2v2zl-1 0zzm5 5h1", "M1 1L3 1L3 3ZM1 1L0 1ZM6 6L7 6"],
    ["M0 0m.1 0h.1v1h-.3v-1h.2z", "M0.1 0L0.2 0L0.2 1L-0.1 1L-0.1 0Z"],
    ["M9 9M0 0H1M5 5", "M0 0L1 0"],
    ["M3 3Z", "M3 3L3 3Z"],
    ["", ""],
    ["M0 0a5 5 0 015 5", "M0 0A5 5 0 0 1 5 5"],
    ["M0 0A1 1 0 0 0 10 0", "M0 0A5 5 0 0 0 5 5A5 5 0 0 0 10 0"],
    ["M0 0A-5 5 0 1 1 5 5", "M0 0A5 5 0 0 1 5 -5A5 5 0 0 1 10 0A5 5 0 0 1 5 5"],
    ["M0 0A0 5 0 0 0 1 1A5 5 0 1 1 1 1", "M0 0L1 1"],
  ])("%j", (data, want) => {
    expect(rewrite(data)).toBe(want);
  });

  test("arcs lie on their ellipse, for every pair of flags", () => {
    const tilt = Math.PI / 6;
    const onEllipse = (angle) =>
      Path.polyline([4 * Math.cos(angle), Math.sin(angle), 0, 0])
        .rotate(tilt)
        .at(0);
    for (const sweep of [0.001, 1, 3, 4, 6.2, -1, -5]) {
      const flags = `${Number(Math.abs(sweep) > Math.PI)} ${Number(sweep > 0)}`;
      const arc = Path.fromSVG(`M${onEllipse(2)}A4 1 30 ${flags} ${onEllipse(2 + sweep)}`);
      expectNear(arc.at(arc.domain[1] / 2), onEllipse(2 + sweep / 2), 1e-11);
      expect(Path.fromSVG(arc.toSVG()).equals(arc)).toBe(true);
    }
  });

  test("a short arc of a huge circle keeps its bulge", () => {
    expectNear(Path.fromSVG("M0 0A1e12 1e12 0 0 0 2 0").at(0.5), [1, 5e-13], 1e-15);
  });

  test.each([
    ["L1 1", 'character 1: expected "M", but found "L1 1"'],
    ["M0 0L1", "character 7: expected a number, but found the end"],
    ["M0 0 X1", 'character 6: expected a command, but found "X1"'],
    ["M0 0,L1 1", "character 6: expected a number"],
    ["M0,,0", "character 4: expected a number"],
    ["M0 0h1z1", "character 8: expected a command"],
    ["M0 0A1 1 0 2 0 1 1", "character 12: expected a flag"],
    ["M0 0LNaN 1", "character 6: expected a number"],
    ["M0 0h1M2 2h1", "draws 2 subpaths"],
    [null, "must be a string"],
  ])("%j is refused", (data, message) => {
    expect(() => Path.fromSVG(data)).toThrow(message);
    expect(() => Path.fromSVG(data)).toThrow(InputError);
  });

  test("has limits", () => {
    for (const data of [
      "M0 0h1e999",
      "M0 0h1e150h1e150",
      " ".repeat(10_000_001),
      `M0 0${"h1".repeat(100_001)}`,
    ]) {
      expect(() => Path.allFromSVG(data)).toThrow(LimitError);
    }
  });
});

describe("writing", () => {
  test.each(PLANAR_CURVES)("$name reads back", ({ curve }) => {
    const copy = Path.fromSVG(curve.toSVG({ accuracy: 1e-6 }));
    if (curve.degree <= 3 && !curve.weights) expect(copy.segments[0].points).toEqual(curve.points);
    for (const t of steps(20)) expect(copy.nearest(curve.at(t)).distance).toBeLessThan(1e-6);
  });

  test("a circle as arcs", () => {
    expect(Path.circle([0, 0], 1).toSVG()).toBe(
      "M1 0A1 1 0 0 1 0 1A1 1 0 0 1 -1 0A1 1 0 0 1 0 -1A1 1 0 0 1 1 0Z",
    );
  });

  test("is for planar curves", () => {
    expect(() => named("3-D twist").toSVG()).toThrow("needs a 2-D curve");
  });
});

describe("fuzzing", () => {
  const extreme = fc.constantFrom(
    "0",
    "-0",
    "1e-320",
    "1e-160",
    "1e149",
    "-1e150",
    "1e400",
    ".5",
    "1.",
    "360",
  );
  const number = fc.oneof(
    fc.integer({ min: -3, max: 3 }).map(String),
    extreme,
    fc.double({ noNaN: true, min: -1e3, max: 1e3 }).map(String),
  );
  const numbers = (count) =>
    fc.array(number, { minLength: count, maxLength: count }).map((list) => list.join(" "));
  const commands = Object.entries({ Mm: 2, LlTt: 2, HhVv: 1, QqSs: 4, Cc: 6, Zz: 0 }).map(
    ([letters, count]) => fc.tuple(fc.constantFrom(...letters), numbers(count)),
  );
  const arc = fc.tuple(
    fc.constantFrom("A", "a"),
    numbers(3),
    fc.constantFrom("00", "01", "1 0", "1,1"),
    numbers(2),
  );
  const wellFormed = fc
    .array(fc.oneof(...commands, arc, arc), { maxLength: 6 })
    .map((list) => `M0 0${list.flat().join(" ")}`);
  const damaged = fc
    .tuple(wellFormed, fc.nat(80), fc.nat(3), fc.string({ unit: "binary", maxLength: 2 }))
    .map(([data, at, cut, junk]) => data.slice(0, at) + junk + data.slice(at + cut));
  const soup = fc
    .string({ unit: fc.constantFrom(..."MmLhVcSqTAaZz0019.eE+-, \n"), maxLength: 40 })
    .map((rest) => `M${rest}`);

  test("gives one of our errors, or finite paths that can be measured and written", () => {
    let read = 0;
    fc.assert(
      fc.property(fc.oneof(wellFormed, damaged, soup), (data) => {
        let paths = [];
        try {
          paths = Path.allFromSVG(data);
        } catch (error) {
          expect(error).toBeInstanceOf(SplinalTapError);
        }
        for (const path of paths) {
          read++;
          const measures = [
            path.length(),
            path.nearest([1, 1]).distance,
            path.tangent(0.5),
            Object.values(path.bounds()),
          ];
          expect(measures.flat(2).every(Number.isFinite)).toBe(true);
          expect(path.toSVG()).toMatch(/^M[-+.\de LQCAZ]+$/);
        }
      }),
      { numRuns: 2000 },
    );
    expect(read).toBeGreaterThan(200);
  });
});
