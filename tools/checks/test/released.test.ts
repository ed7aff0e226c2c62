import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../src/workspace.ts";

const releases = readdirSync(join(root, "tools/checks/released")).flatMap(
  (file) => file.match(/^([\d.]+)\.txt$/)?.[1] ?? [],
);

test("the lists of the releases are found", () => {
  expect(releases).toEqual(expect.arrayContaining(["1.0", "1.1"]));
});

/** The exports and flags of a report, each as "entry: name". */
function namesIn(path: string) {
  const sections = readFileSync(join(root, path), "utf8").matchAll(
    /^## (.+)\n\n(?:exports|flags)\n((?: {2}.+\n)+)/gm,
  );
  return [...sections].flatMap(([, entry, names]) =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => `${entry}: ${name}`),
  );
}

test.each(releases)("every name of release %s is still exported from where it was", (release) => {
  const [released, current] = [
    namesIn(`tools/checks/released/${release}.txt`),
    new Set(namesIn("docs/api-report.txt")),
  ];
  expect(released).toContain("splinaltap: SplineSolver");
  expect(released.filter((name) => !current.has(name))).toEqual([]);
});

/** Whether a class or interface of a report has a member, of its own or from what it extends. */
function hasMember(report: string, type: string, member: string): boolean {
  const declared = new RegExp(`^ {4}(readonly |get )?${member}[?(<:]`, "m");
  const pattern = `^(?:(?:abstract )?class|interface|type) ${type}\\b(.*)\\n((?: .*\\n)*)`;
  return [...report.matchAll(new RegExp(pattern, "gm"))].some(([, heading, body]) => {
    const bases = heading.replace(/<[^<>]*>/g, "").matchAll(/(?:extends|[,=&]) (\w+)/g);
    return declared.test(body) || [...bases].some(([, base]) => hasMember(report, base, member));
  });
}

test.each(releases)("every class and interface of release %s still has its members", (release) => {
  const [released, report] = [`tools/checks/released/${release}-members.txt`, "docs/api-report.txt"].map(
    (path) => readFileSync(join(root, path), "utf8"),
  );
  const members = [...released.matchAll(/^(\w+): (.+)$/gm)].flatMap(([, type, names]) =>
    names.split(", ").map((name) => [type, name]),
  );
  expect(members).toContainEqual(["SplineSolver", "solve"]);
  expect(hasMember(report, "LiteSolver", "sample")).toBe(false);
  expect(members.filter(([type, name]) => !hasMember(report, type, name))).toEqual([]);
});
