import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadSolver } from "@splinaltap/node";
import { afterAll } from "vitest";

const root = mkdtempSync(join(tmpdir(), "splinaltap-test-"));
afterAll(() => rmSync(root, { recursive: true }));

export const newFolder = () => mkdtempSync(join(root, "case-"));
export const newPath = (name) => join(newFolder(), name);
export const fixturePath = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const fixture = (name) => readFileSync(fixturePath(name));

/** Saves `content` under `name` and loads it. */
export async function load(name, content, options = {}) {
  const path = newPath(name);
  writeFileSync(path, content);
  const warnings = [];
  const solver = await loadSolver(path, { onWarning: (text) => warnings.push(text), ...options });
  return { solver, warnings };
}
