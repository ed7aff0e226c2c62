import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { BackendManager } from "@splinaltap/core";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { run } from "../src/run.ts";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

// Each test runs in a folder of its own that holds the examples.
beforeEach(() => {
  process.chdir(mkdtempSync(join(tmpdir(), "splinaltap-test-")));
  cpSync(join(root, "examples"), ".", { recursive: true });
  vi.stubEnv("BROWSER", "none");
  vi.stubEnv("SPLINALTAP_BACKEND", "");
});

afterEach(() => {
  const folder = process.cwd();
  process.chdir(root);
  rmSync(folder, { recursive: true });
  vi.unstubAllEnvs();
});

function sink(isTTY) {
  const chunks = [];
  const write = (chunk, _, done) => done(void chunks.push(Buffer.from(chunk)));
  return Object.assign(new Writable({ write }), { isTTY, text: () => Buffer.concat(chunks).toString() });
}

/** Runs the command line in this process. A string is split as a shell would. */
export async function cli(command, { input = "", isTTY = false } = {}) {
  const argv = Array.isArray(command)
    ? command
    : (command.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
  const streams = { stdin: Readable.from([Buffer.from(input)]), stdout: sink(isTTY), stderr: sink(isTTY) };
  const status = await run(argv, streams);
  BackendManager.setBackend("cpu");
  return { status, out: streams.stdout.text(), err: streams.stderr.text() };
}

/** The JSON output of a command that must succeed. */
export async function json(command, options) {
  const { status, out, err } = await cli(command, options);
  expect(status, err).toBe(0);
  return JSON.parse(out);
}

export const values = async (command) => (await json(command)).results.default.value;
