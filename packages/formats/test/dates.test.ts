import fc from "fast-check";
import { expect, test } from "vitest";
import { read, utc } from "./read.ts";

async function positions(cells, options) {
  const { solver } = await read(`when;v\n${cells.map((cell, i) => `${cell};${i}`).join("\n")}`, options);
  return solver
    .getSplines()[0]
    .knots.toSorted((a, b) => a.value - b.value)
    .map(({ at }) => at);
}

test.each([
  ...[
    "31.01.2024",
    "1/31/2024",
    "31/1/24",
    "31 Jan 2024",
    "31-Jan-24",
    "January 31st, 2024",
    "Wed, 31 Jan 2024",
    "2024-1-31",
    "2024年1月31日",
    "31. Januar 2024",
  ].map((text) => [text, "2024-01-31T00:00"]),
  ...["Mar 2024", "2024 Mar", "03/2024", "2024M03", "Mar-24"].map((text) => [text, "2024-03-01T00:00"]),
  ["2024-Q3", "2024-07-01T00:00"],
  ["1/31/2024 12:05 AM", "2024-01-31T00:05"],
  ["1/31/2024 3:05:09 pm", "2024-01-31T15:05:09"],
  ["Wed Jan 31 10:00:00 UTC 2024", "2024-01-31T10:00"],
  ["20240131T100000+0100", "2024-01-31T09:00"],
  ["2024-01-31 24:00", "2024-02-01T00:00"],
  ["01.02.2024", "2024-02-01T00:00"],
])("%s is %s", async (text, iso) => {
  expect(await positions([text])).toEqual([utc(iso)]);
});

test.each([
  ["09:00:30", 32_430],
  ["9:30 PM", 77_400],
  ["36:00:00", 129_600],
  ["01:23.5", 83.5],
  ["1 days 02:00:00", 93_600],
  ["-0:00:01.5", -1.5],
])("the clock time %s is %d seconds", async (text, seconds) => {
  expect(await positions([text])).toEqual([seconds]);
});

test("times that differ only in their clock are read as the engine reads them", async () => {
  const times = fc.uniqueArray(fc.integer({ min: 0, max: 2 * 86_400 * 8 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(times, fc.constantFrom("", "Z", "+05:30"), async (eighths, zone) => {
      const cells = eighths.map((n) =>
        new Date(1.7e12 + 125 * n).toISOString().replace(/(:00)?\.000Z|Z/, ""),
      );
      expect(await positions(cells.map((cell) => cell + zone))).toEqual(
        cells.map((cell) => Date.parse(cell + (zone || "Z")) / 1000),
      );
    }),
    { numRuns: 40 },
  );
});

test("any one date settles the order of all, and none may go against it", async () => {
  const [second, february] = [utc("2024-01-02T00:00"), utc("2024-02-01T00:00")];
  expect((await positions(["01/02/2024", "01/13/2024"]))[0]).toBe(second);
  expect((await positions(["01/02/2024", "13/02/2024"]))[0]).toBe(february);
  expect(await positions(["01/02/2024"], { dateOrder: "mdy" })).toEqual([second]);
  expect(await positions(["24-02-01"], { dateOrder: "ymd" })).toEqual([february]);
  await expect(positions(["01/02/2024"])).rejects.toThrow("--date-order dmy or --date-order mdy");
  await expect(positions(["13/02/2024", "02/14/2024"])).rejects.toThrow(/line 3.*no date in the order dmy/);
});

test("a time zone places the hour that clocks repeat, in either direction, and refuses the one they skip", async () => {
  const paris = { timeZone: "Europe/Paris" };
  const cells = ["01:30", "02:30", "02:30", "03:30"].map((clock) => `2024-10-27 ${clock}`);
  const hours = [0, 1, 2, 3].map((hour) => utc("2024-10-26T23:30") + 3600 * hour);
  expect(await positions(cells, paris)).toEqual(hours);
  expect(await positions(cells.toReversed(), paris)).toEqual(hours.toReversed());
  expect(await positions(["2024-01-01 05:30"], { timeZone: "+05:30" })).toEqual([utc("2024-01-01T00:00")]);
  await expect(positions(["2024-03-31 02:30"], paris)).rejects.toThrow("clocks skip");
  await expect(positions(["2024-01-01"], { timeZone: "Paris" })).rejects.toThrow("Unknown time zone");
});

test("a clock that passes midnight counts on", async () => {
  expect(await positions(["23:59:30", "00:00:00", "00:00:30"])).toEqual([86_370, 86_400, 86_430]);
  expect(await positions(["23:00", "09:00", "08:00"])).toEqual([82_800, 32_400, 28_800]);
});

test.each([
  ["2009-10 2010-11 2011-12", true],
  ["2009/10 2010/11", true],
  ["2009-10 2009-11", false],
  ["2009-10 2010-10 2011-10", false],
])("the months %s could be fiscal years: %s", async (cells, isDoubtful) => {
  const { warnings, solver } = await read(`when,v\n${cells.replaceAll(" ", ",1\n")},1`);
  expect(warnings.includes("fiscal year")).toBe(isDoubtful);
  expect(solver.range[0]).toBe(utc("2009-10-01T00:00"));
});
