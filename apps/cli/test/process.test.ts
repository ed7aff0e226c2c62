import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { root } from "./shell.ts";

const ENDLESS = "--knots 0:0 1:1 --samples 1000000000000 --content-type csv";

function start(command) {
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(root, "tsconfig.json") };
  return spawn(
    process.execPath,
    ["--import", tsx, join(root, "apps/cli/src/main.ts"), ...command.split(" ")],
    { env },
  );
}

test("the exit status reaches the shell", async () => {
  expect(await once(start("--knots 0"), "exit")).toEqual([2, null]);
});

test("a closed pipe ends the run quietly", async () => {
  const child = start(ENDLESS);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([once(child, "exit"), text(child.stderr)])).toEqual([[0, null], ""]);
});

test.skipIf(process.platform === "win32")("an interrupt leaves the old file and no other", async () => {
  writeFileSync("out.csv", "old");
  const files = readdirSync(".");
  const child = start(`${ENDLESS} --output-file out.csv`);
  try {
    await vi.waitUntil(() => readdirSync(".").length > files.length, { timeout: 50_000, interval: 20 });
  } finally {
    child.kill("SIGINT");
  }
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect([readFileSync("out.csv", "utf8"), readdirSync(".")]).toEqual(["old", files]);
});
