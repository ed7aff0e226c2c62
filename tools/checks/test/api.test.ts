import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { apiReport } from "../src/api-report.ts";
import { root } from "../src/workspace.ts";

test("the public API is as reported; after a deliberate change, run `npm run api`", async () => {
  const help = execFileSync(process.execPath, [join(root, "dist/cli.cjs"), "--help"], { encoding: "utf8" });
  const flags = [...new Set(help.match(/--[a-z][a-z-]+/g))].sort().map((flag) => `  ${flag}\n`);
  const report = `${apiReport()}\n## The splinaltap command\n\nflags\n${flags.join("")}`;
  await expect(report).toMatchFileSnapshot(join(root, "docs/api-report.txt"));
});
