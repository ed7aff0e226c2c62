import { describe, expect, it } from "vitest";
import { compare, relativeError } from "../src/harness/compare.ts";

const work = { work: "Work", count: 2, unit: "sample" };

describe("the check of values", () => {
  it("is relative to the largest wanted value", () => {
    expect(relativeError([1, 5], [0, 4])).toBe(0.25);
    expect(relativeError([Number.NaN, 4], [Number.NaN, 4])).toBe(0);
  });

  it.each([
    ["a NaN of ours", [Number.NaN, 1], [1, 1]],
    ["a NaN of theirs", [1, 1], [Number.NaN, 1]],
    ["another length", [1, 1], [1]],
    ["no values", [], []],
  ])("cannot pass on %s", (_, got, want) => {
    expect(relativeError(got, want)).toBeNaN();
  });

  it("fails a comparison, even when both sides write to one buffer", async () => {
    const into = new Float64Array(2);
    const peers = [{ name: "Peer", run: () => into.fill(1 + 1e-9) }];
    await expect(compare({ ...work, ours: () => into.fill(1), peers })).rejects.toThrow(
      /differ from those of Peer/,
    );
  });
});
