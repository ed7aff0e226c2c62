import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { SplinalTapError, SplineSolver } from "@splinaltap/core";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { sceneCases, worstError } from "../../../tools/fixtures/src/scene-cases.ts";
import { parseKnots } from "../src/arguments/knots.ts";
import { parseRange, parseSamples, parseVariables } from "../src/arguments/values.ts";
import { cli, json, values } from "./shell.ts";

const HILL = "--knots 0:0 0.5:10 1:0";

test.each(sceneCases)("the case $name", async (sceneCase) => {
  const argv = ["--input-file", "-", "--samples", ...sceneCase.samples.map(String)];
  const { samples, results } = await json(argv, { input: JSON.stringify(sceneCase.scene) });
  expect(samples).toEqual(sceneCase.samples);
  expect(worstError(sceneCase, (group, spline) => results[group][spline])).toBeLessThanOrEqual(
    sceneCase.tolerance,
  );
});

test("--parameters reaches the method: no smoothness at all is the least-squares line", async () => {
  const { results } = await json(`${HILL} --methods smoothing --parameters smooth=0 --samples 0.1 0.5`);
  expect(results.default.value).toEqual([expect.closeTo(10 / 3, 12), expect.closeTo(10 / 3, 12)]);
  expect(await cli(`${HILL} --parameters smooth=2`)).toMatchObject({
    status: 2,
    err: expect.stringContaining("0 to 1"),
  });
});

test("the output document", async () => {
  expect(await json(`${HILL} --samples 0.25 0.5 0.75`)).toEqual({
    version: "2.0",
    name: "CommandLine",
    metadata: {},
    samples: [0.25, 0.5, 0.75],
    results: { default: { value: [6.25, 10, 6.25] } },
  });
});

test.each([
  ["", [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]],
  ["--samples 1", [0.5]],
  ["--samples 1.0", [1]],
  ["--samples 0 1", [0, 1]],
  ["--samples 0,0.5 --samples 1", [0, 0.5, 1]],
  ["--samples -1", [-1]],
  ["--samples -.5 -1e-3", [-0.5, -0.001]],
  ["--samples=3 --range -2,-1", [-2, -1.5, -1]],
  ["--samples 2 --range -2 3", [-2, 3]],
  ["--samples 2024-01-02T00:00Z", [1704153600]],
])("positions of %j", async (flags, samples) => {
  expect((await json(`${HILL} ${flags}`)).samples).toEqual(samples);
});

test.each([
  ["--keyframes 0:0 1:10 --samples 3 --range 2,3", [0, 5, 10]],
  ["--knots -3:-1 -1:5 --use-indices --samples 3", [-1, 2, 5]],
  ["--knots=-3:-1 -1:5 --use-indices --samples 3 --range -4,0", [-1, 2, 5]],
  ['--knots "0:0 1:2 * 5" --samples 3', [0, 5, 10]],
  ["--knots 0:0 0.5:@*4@LINEAR 1:@@step --samples 0.25 0.75 1", [1, 2, 1]],
  ["--knots 0:0@hermite{deriv=4} 1:0@hermite{deriv=0} --samples 0.5", [0.5]],
  ["--knots 0:0@bezier{cp=0,0,0,1} 1:1 --samples 0.125", [0.5]],
  ['--knots 0:a 1:b --variables "a=-2,b=max(a, 3) if a==-2 else 0" --samples 2', [-2, 3]],
  ["--knots 0:0@step 0.5:10@step 1:0 --methods linear --samples 0.25", [5]],
  [`${HILL} --samples 0.25@value:linear`, [5]],
  [`${HILL} --samples 0.25 0.75@default:step --methods linear`, [0, 10]],
  [`${HILL} --samples 5@default.value:linear --solver-method ondemand`, [0, 5, 10, 5, 0]],
])("values of %s", async (command, wanted) => {
  expect(await values(command)).toEqual(wanted.map((value) => expect.closeTo(value, 11)));
});

test("several methods give a result each, in every type", async () => {
  const command = `${HILL} --samples 0.25 --methods linear cubic`;
  const results = { default: { "value:linear": [5], "value:cubic": [6.25] } };
  expect((await json(command)).results).toEqual(results);
  expect(parse((await cli(`${command} --content-type YAML`)).out).results).toEqual(results);
  expect((await cli(`${command} --content-type csv`)).out).toBe(
    "@,default.value:linear,default.value:cubic\n0.25,5,6.25\n",
  );
});

test("the seed decides the draws", async () => {
  const draw = (seed) => values(`--knots 0:rand() --seed ${seed}`);
  expect(await draw(-1)).toEqual(await draw(-1));
  expect(await draw(-1)).not.toEqual(await draw(2));
});

test("with a file, the range is a window and variables override", async () => {
  const { samples, results } = await json(
    "--input-file bouncing-ball.yaml --range 48,24 --samples 3 --variables stride=4 --splines ball.x",
  );
  expect([samples, results]).toEqual([[48, 36, 24], { ball: { x: [8, 6, 4] } }]);
});

test("a table is resampled from standard input", async () => {
  const flags =
    "--input-file - --methods linear --samples 3 --content-type csv --decimal comma --columns t,v";
  expect((await cli(flags, { input: "v;t\n1,500;10\n3,500;20" })).out).toBe(
    "@,default.v\n10,1.5\n15,2.5\n20,3.5\n",
  );
});

test("--splines takes a name that holds a comma, and a group with no splines", async () => {
  const command = "--input-file - --samples 1 --content-type tsv --splines";
  const table = await cli(`${command} "default.Depth, m"`, { input: "t;Depth, m;b\n0;1;2\n2;3;4" });
  expect(table.out).toBe('@\t"default.Depth, m"\n1\t2\n');
  const input = '{"spline_groups": {"none": {"splines": {}}, "g": {"knots": [{"@": 0, "value": 7}]}}}';
  expect((await cli(`${command} none,g`, { input })).out).toBe("@\tg.value\n0.5\t7\n");
});

test("the content type comes before the extension, and that before JSON", async () => {
  const start = async (flags, name) => {
    expect(await cli(`${HILL} --output-file ${name} ${flags}`)).toEqual({ status: 0, out: "", err: "" });
    return readFileSync(name, "latin1").slice(0, 2);
  };
  const starts = [
    await start("--content-type yaml", "a.csv"),
    await start("", "a.CSV"),
    await start("", "a.dat"),
    await start("", "a.npy"),
  ];
  expect(starts).toEqual(["ve", "@,", "{\n", "\x93N"]);
});

test.each([
  [`${HILL} --samples 0.5@valeu:linear`, /matches no group or spline. Did you mean "value"/],
  ["--knots 0:0 10:1", /--use-indices/],
  ["--input-file bouncing-ball.yaml --variables strid=4", /"strid" has no effect. Did you mean "stride"/],
  ["--knots 0:0 0:1", /Two knots are at 0/],
  [`${HILL} --samples 1e6`, /one position/],
  [`${HILL} --samples 1,000,000`, /list of positions. Write a count without commas/],
  [`${HILL} --backend numpy`, /using "cpu"/],
  [`${HILL} --backend best`, /Chose the cpu backend/],
])("%s says more on standard error", async (command, message) => {
  const { status, out, err } = await cli(command);
  expect([status, JSON.parse(out).version, err]).toEqual([0, "2.0", expect.stringMatching(message)]);
});

test.each([
  ["", 2, /Usage/],
  ["--samples 5", 2, /Give --knots or --input-file/],
  ["--knot 0:0", 2, /Did you mean --knots\?/],
  ["scene.json", 2, /Did you mean --input-file scene.json/],
  ["--knots", 2, /argument missing/],
  ["--input-file --samples 5", 2, /--input-file needs a value/],
  ["--knots 5", 2, /Knot "5": Write position:value/],
  ["--knots a:1", 2, /position must be a number/],
  ["--knots 0:@cubic", 2, /value is missing/],
  ["--knots 0:0@cubik", 2, /Did you mean "cubic"/],
  ["--knots 0:0{cp=1,2}", 2, /four numbers/],
  ["--knots 0:0{derive=1}", 2, /Did you mean "deriv"/],
  ["--knots 0:0@beziercp=0.1", 2, /in quotes/],
  [`${HILL} --methods pchp`, 2, /Did you mean "pchip"/],
  [`${HILL} --samples 0`, 2, /write 0.0/],
  [`${HILL} --samples x`, 2, /must be a number/],
  [`${HILL} --range 1,1`, 2, /--range/],
  [`${HILL} --seed 1.5`, 2, /whole number/],
  [`${HILL} --seed 1 --seed 2`, 2, /twice/],
  [`${HILL} --variables a`, 2, /name=value/],
  [`${HILL} --content-type cvs`, 2, /Did you mean "csv"/],
  [`${HILL} --output-file a.png`, 2, /Add --visualize/],
  [`${HILL} --compare`, 2, /needs --visualize/],
  [`${HILL} --backend cpv`, 2, /Did you mean "cpu"/],
  [`${HILL} --backend ls`, 2, /needs a backend's name/],
  [`${HILL} --visualize theme=drak`, 2, /Did you mean "dark"/],
  [`${HILL} --visualize them=dark`, 2, /Did you mean "theme"/],
  [`${HILL} --visualize --generate-scene a.json`, 2, /cannot be used with/],
  ["--input-file measurements.csv --output-file ./measurements.csv", 2, /is the input file/],
  ["--input-file absent.json", 1, /no such file/],
  ["--input-file camera-rig.json --splines positoin", 1, /Did you mean "position"/],
  ["--knots 0:sni(t)", 1, /Did you mean "sin"/],
  ["--knots 0:1+", 1, /column/],
  ["--knots 0:1/0 --content-type csv", 1, /default.value, knot 1/],
  [`${HILL} --output-file absent/a.csv`, 1, /folder does not exist/],
])("%j fails with status %i", async (command, status, message) => {
  expect(await cli(command)).toEqual({ status, out: "", err: expect.stringMatching(message) });
});

describe("a fault far into the samples", () => {
  const input = JSON.stringify({
    spline_groups: { g: { live: true, knots: [{ "@": 0, value: "1 if t < 1 else 1 / 0" }] } },
  });
  const command = "--input-file - --samples 600000";

  test.each(["csv", "json", "yaml"])("leaves %s that is plainly incomplete", async (type) => {
    const { status, out } = await cli(`${command} --content-type ${type}`, { input });
    expect([status, out.slice(-40)]).toEqual([1, expect.stringMatching(/\n\{ incomplete.*\n$/)]);
  });

  test("leaves an old file as it was", async () => {
    writeFileSync("old.csv", "old");
    const files = readdirSync(".");
    expect((await cli(`${command} --output-file old.csv`, { input })).status).toBe(1);
    expect([readFileSync("old.csv", "utf8"), readdirSync(".")]).toEqual(["old", files]);
  });
});

test("a terminal gets a progress bar, no binary output, and no control codes from files", async () => {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  const { err } = await cli(`${HILL} --output-file a.csv`, { isTTY: true });
  const piped = await cli(`${HILL} --output-file a.csv`);
  clock.mockRestore();
  expect([err, piped.err]).toEqual([`\r${"█".repeat(30)} 100% of 11 samples\x1b[K\r\x1b[K`, ""]);
  expect((await cli(`${HILL} --content-type npy`, { isTTY: true })).status).toBe(2);
  const input = '{"name": "\\u001b[2J", "spline_groups": {}}';
  expect((await cli("--scene info -", { input })).out).toContain("Name: \\x1b[2J");
});

test("any argument parses, or gives one of our errors", () => {
  const scrap = fc.constantFrom(
    ..."01.-:@{}=,; ()t",
    "0:",
    "0:1",
    "cubic",
    "deriv=",
    "cp=1,2,3,4",
    "1e999",
    "__proto__",
  );
  const addKnots = (words) => {
    const spline = new SplineSolver().createSplineGroup("g").addSpline("s");
    for (const knot of parseKnots(words.map((word) => `0:${word}`))) spline.addKnot(knot);
  };
  fc.assert(
    fc.property(fc.string({ unit: scrap }), (word) => {
      for (const parser of [parseKnots, addKnots, parseSamples, parseRange, parseVariables]) {
        try {
          parser([word]);
        } catch (error) {
          expect(error).toBeInstanceOf(SplinalTapError);
        }
      }
    }),
    { numRuns: 1500 },
  );
});
