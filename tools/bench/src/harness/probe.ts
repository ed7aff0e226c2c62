import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs a script of `probes/` in a fresh process, and returns the number that it prints. `suite` is the caller's URL. */
export function probe(suite: string, name: string, ...args: string[]): number {
  const script = fileURLToPath(new URL(`../probes/${name}.js`, suite));
  return Number(execFileSync(process.execPath, [script, ...args], { encoding: "utf8" }));
}
