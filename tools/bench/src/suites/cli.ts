import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Bench } from "../harness/bench.ts";
import { unevenKnots } from "../harness/data.ts";
import { PYTHON, PYTHON_ENV, scipyVersions } from "../harness/python.ts";

const COMMAND = fileURLToPath(new URL("../../../../dist/cli.cjs", import.meta.url));
const SAMPLES = 1_000_000;
/** Loading extra certificates slows every start of Node, which would flatter the ratio to `node -e 0`. */
const NODE_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function node(...args: string[]): string {
  return execFileSync(process.execPath, args, { encoding: "utf8", env: NODE_ENV });
}

function readTable(file: string): number[] {
  return readFileSync(file, "utf8").trim().split(/[\n,]/).slice(2).map(Number);
}

async function compareTables(bench: Bench, file: string): Promise<void> {
  const { at, value } = unevenKnots(64);
  const knots = Array.from(at, (x, i) => `${x}:${value[i]}`);
  const script = `
import sys, numpy as np
from scipy.interpolate import CubicSpline
t = np.linspace(0, 1, ${SAMPLES})
values = CubicSpline([${at}], [${value}], bc_type="natural")(t)
np.savetxt(sys.argv[1], np.column_stack([t, values]), fmt="%.17g", delimiter=",", header="@,value", comments="")`;
  const runScript = (): (() => number[]) => {
    execFileSync(PYTHON, ["-c", script, file], { env: PYTHON_ENV });
    return () => readTable(file);
  };
  if (scipyVersions() === null) bench.note("SciPy is not installed, so the table has no peer.");
  await bench.compare({
    work: "Command line, 1M samples to CSV",
    count: 1,
    unit: "run",
    ours: () => {
      node(
        COMMAND,
        "--knots",
        ...knots,
        "--methods",
        "natural",
        "--samples",
        `${SAMPLES}`,
        "--output-file",
        file,
      );
      return () => readTable(file);
    },
    peers: scipyVersions() === null ? [] : [{ name: "NumPy and SciPy script", target: 3, run: runScript }],
  });
}

export default async function cli(bench: Bench): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "splinaltap-bench-"));
  try {
    await compareTables(bench, join(folder, "samples.csv"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  await bench.compare({
    work: "Command line, three knots, start to exit",
    count: 1,
    unit: "run",
    ours: () => {
      const { value } = JSON.parse(node(COMMAND, "--knots", "0:0", "0.5:10", "1:0", "--samples", "5")).results
        .default;
      if (`${value}` !== "0,6.25,10,6.25,0") throw new Error(`The command gave ${value}.`);
      return value;
    },
    peers: [{ name: "node -e 0", target: 0.5, yardstick: true, run: () => [node("-e", "0").length] }],
  });
}
