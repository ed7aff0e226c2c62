import { readFileSync } from "node:fs";
import { InputError, LimitError, SplinalTapError, SplineSolver } from "@splinaltap/core";
import { parseScene, stringifyScene } from "@splinaltap/core/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { readJson } from "../src/text/read-json.ts";
import { readYaml } from "../src/text/read-yaml.ts";
import { writeJson } from "../src/text/write-json.ts";
import { writeYaml } from "../src/text/write-yaml.ts";

const KNOTS = '[{"@": 0, "value": 1}, {"@": 1, "value": 3}]';
const json = (name = "Café") =>
  `{\n"name": "${name}",\n"spline_groups": {"g": {"x": {"knots": ${KNOTS}}}}\n}\n`;
const yaml = (more = "") => `spline_groups:\n  g:\n    x:\n      knots: ${KNOTS}\n${more}`;
const everyKey = readFileSync(new URL("fixtures/every-key-2.0.json", import.meta.url), "utf8");

async function read(content, options = {}) {
  const warnings = [];
  const solver = await parseScene(content, {
    file: "f",
    onWarning: (text) => warnings.push(text),
    ...options,
  });
  return { solver, warnings, paths: solver.getSplines().map(({ path }) => path) };
}

describe("encodings", () => {
  const text = json("Café 相机 🎥");
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["a mark in a string", `\ufeff${text}`],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from(text, "utf16le")],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", `// note\n${text}`.replaceAll("\n", "\r")],
    ["a Markdown fence", `\`\`\`json\n${text}\`\`\`\n`],
  ])("%s", async (_, content) => {
    const { solver, warnings } = await read(content);
    expect([solver.name, solver.solve(0.5).g.x, warnings]).toEqual(["Café 相机 🎥", 2, []]);
  });

  test("Windows-1252 is read, and says so", async () => {
    const { solver, warnings } = await read(Buffer.from(json("Caf\xe9 \x80"), "latin1"));
    expect(solver.name).toBe("Café €");
    expect(warnings).toEqual([expect.stringMatching(/f: line 2.*Windows-1252, giving "Café"/)]);
  });

  test("another code page must be named", async () => {
    const bytes = Buffer.from(json("\xcc\xe8\xf0"), "latin1");
    await expect(read(bytes)).rejects.toThrow(/line 2.*--encoding/);
    expect((await read(bytes, { encoding: "windows-1251" })).solver.name).toBe("Мир");
    await expect(read(bytes, { encoding: "klingon" })).rejects.toThrow(/Unknown encoding/);
  });

  test("a stray byte does not turn the rest of UTF-8 into another code page", async () => {
    await expect(read(Buffer.from(json("\xc3\xa9 \xe9"), "latin1"))).rejects.toThrow(/not UTF-8/);
  });
});

describe("JSON", () => {
  test("takes comments, trailing commas and Python's infinities", () => {
    const data = readJson('// a\n{"a": [1, /* b */ -Infinity, Infinity, 1E3,],}', {});
    expect(data).toEqual({ a: [1, -Infinity, Infinity, 1000] });
  });

  test.each([
    ['{\n"a": 1,\n"a": 2}', /line 3, column 1: The key "a" appears twice/],
    ['{"a": 1\n"b": 2}', /line 2, column 1: .*expected "," or "}"/],
    ["{'a': 1}", /double quotes/],
    ['{"a": "C:\\dir"}', /backslash/],
    ['{"a": [1, 2', /the file ends/],
    ['{"a": 1} {}', /the end of the file/],
    ['{"a": 1.}', /a number/],
    ['{"a": 01}', /expected ","/],
    ['{"a": [true,,]}', /expected a value/],
    [" \n", /empty/],
  ])("refuses %j", async (text, message) => {
    await expect(read(text, { format: "json" })).rejects.toThrow(message);
  });

  test("agrees with JSON.parse", () => {
    fc.assert(
      fc.property(fc.json(), (text) => {
        expect(readJson(text, { onWarning() {} })).toEqual(JSON.parse(text));
      }),
    );
  });
});

describe("YAML", () => {
  test("takes anchors, merges and 1e3, and keeps names as typed", async () => {
    const { solver, paths } = await read(`name: 1.10
base: &base {interpolation: LINEAR, knots: [{"@": 0, value: 0}, {"@": 1, value: 1e3}]}
spline_groups:
  on:
    007: *base
    b: {interpolation: step, <<: *base}`);
    expect([solver.name, paths]).toEqual(["1.10", ["on.007", "on.b"]]);
    expect(solver.solve(0.5)).toEqual({ on: { "007": 500, b: 0 } });
  });

  test.each([
    [yaml("    x: {}"), /line 5.*"x" appears twice/],
    [yaml("metadata: {1: a, '1': b}"), /"1" appears twice/],
    [yaml("---\nname: b"), /second document/],
    [yaml("name: !!python/object:a.B {}"), /not plain data/],
    [yaml("metadata: &m {a: *m}"), /No anchor "m"/],
    [yaml("metadata: {<<: 1}"), /Only a mapping/],
    [yaml("\tname: a"), /line 5.*Tabs/],
    [yaml("name:\u00a0a\nseed: 1"), /no-break space/],
  ])("refuses %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  const knots = Array.from({ length: 6 }, (_, i) => ({ "@": i / 8, value: i === 3 ? "t" : -1e-7 * (i + 1) }));
  test.each([
    ["ours", writeYaml({ knots })],
    ["block style", stringify({ knots: [...knots, { "@": 1, value: 2, live: true }, ...knots] })],
    ["inside text", `a: |\n${writeYaml(knots, "  ")}b:\n${writeYaml(knots)}`],
  ])("the short cut for plain knots changes nothing: %s", (_, text) => {
    expect(readYaml(text, {})).toEqual(parse(text));
  });

  test("lines are counted across the short cut", () => {
    expect(() => readYaml(`${writeYaml({ knots })}knots: 1`, {})).toThrow(/line 8, column 1/);
  });
});

describe("nothing is lost", () => {
  test.each(["json", "yaml"])("every key survives %s", async (format) => {
    const { solver } = await read(everyKey);
    expect((await read(await stringifyScene(solver, format))).solver.toJSON()).toEqual(solver.toJSON());
  });

  test.each(["json", "yaml"])("numbered names keep their order in %s", async (format) => {
    const spline = `{"knots": ${KNOTS}}`;
    const { solver, paths, warnings } = await read(
      `{"spline_groups": {"b": {"z": ${spline}, "2": ${spline}}, "1": {"splines": {"9": ${spline}, "3": ${spline}}}}}`,
    );
    expect([paths, warnings]).toEqual([["b.z", "b.2", "1.9", "1.3"], []]);
    expect((await read(await stringifyScene(solver, format))).paths).toEqual(paths);
  });

  test("or else a warning says what", async () => {
    const { warnings } = await read(yaml("metadata: {b: 12345678901234567891, 2: x}"));
    expect(warnings).toEqual([
      expect.stringMatching(/is rounded/),
      expect.stringMatching(/move to the front/),
    ]);
  });

  test("a date is saved as text, and what no file can hold is refused", async () => {
    const save = (value) => stringifyScene(new SplineSolver({ metadata: { value } }), "json");
    expect(await save(new Date(0))).toContain('"1970-01-01T00:00:00.000Z"');
    for (const value of [new Map(), 1n, Number.NaN]) await expect(save(value)).rejects.toThrow(InputError);
  });

  test("what we write means the same in JSON, YAML 1.1 and YAML 1.2", () => {
    const tricky = fc.constantFrom(
      "on",
      "No",
      "~",
      "1e3",
      "e5",
      "1:30",
      "2024-01-01",
      "<<",
      "k".repeat(1100),
      "__proto__",
    );
    const words = fc.oneof(tricky, fc.string(), fc.string({ unit: "binary" }));
    const data = fc.object({
      key: words,
      values: [words, fc.double({ noNaN: true }), fc.boolean(), fc.constant(null)],
    });
    fc.assert(
      fc.property(data, (value) => {
        const text = writeYaml({ value });
        const readings = [JSON.parse(writeJson({ value })), parse(text), readYaml(text, { onWarning() {} })];
        // The library takes even a quoted << for a merge in 1.1; PyYAML does not.
        if (!text.includes('"<<":')) readings.push(parse(text, { version: "1.1" }));
        for (const reading of readings) expect(reading).toEqual({ value });
      }),
      { numRuns: 100 },
    );
  });
});

describe("limits", () => {
  const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`).join("");
  test.each([
    ["aliases", () => `a0: &a0 [1]\n${laughs}`, /Aliases/],
    ["aliased text", () => `a: &a ${"x".repeat(1e5)}\nb: [${"*a, ".repeat(1000)}]`, /Aliases/],
    ["nesting in JSON", () => `{"a": ${"[".repeat(1e6)}`, /nested/],
    ["nesting in YAML", () => `a: ${"[".repeat(1e6)}`, /nested/],
    ["nesting in block YAML", () => "- ".repeat(1e5), /nested/],
    ["the size of YAML", () => "a: 1\n".repeat(4e6), /16 MiB/],
    ["the size of a file", () => new Uint8Array(193 * 2 ** 20), /192 MiB/],
  ])("%s", async (_, make, message) => {
    const error = await read(make()).catch((caught) => caught);
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toMatch(message);
  });
});

test.each(["json", "yaml"])("damaged %s gives only our errors", async (format) => {
  const text = await stringifyScene((await read(everyKey)).solver, format);
  const scrap = fc.oneof(
    fc.string({ maxLength: 2 }),
    fc.constantFrom(..."{}[]:,\"'\n&*!|>?#-", "null", "1e999", "<<: ", "&a ", "*a", "? "),
  );
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(8), scrap), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const damaged = changes.reduce(
        (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
        text,
      );
      await read(damaged, { format })
        .then(({ solver }) => stringifyScene(solver, format))
        .catch((error) => expect(error).toBeInstanceOf(SplinalTapError));
    }),
    { numRuns: 300 },
  );
});
