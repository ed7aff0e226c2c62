import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { filesIn, readManifest, root, workspacePackages } from "../src/workspace.ts";

// A package may import only those of the layers before its own.
const LAYERS = [
  ["interpolate"],
  ["core", "geometry", "grid", "trajectory"],
  ["backend-cpu", "backend-webgpu", "backend-gpujs", "plot"],
  ["node"],
  ["studio"],
  ["cli"],
];
// `typeof import("x")` loads nothing.
const withoutTypeQueries = (source: string) => source.replace(/typeof import\("[^"]*"\)/g, "unknown");
const layerOf = (name: string) => LAYERS.findIndex((layer) => layer.includes(name));

test.each(workspacePackages)(
  "$name imports only downwards, and only what it declares",
  ({ name, folder, manifest }) => {
    const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.devDependencies };
    const sources = ["src", "page"].map((part) => join(folder, part)).filter(existsSync);
    const files = sources.flatMap((source) => filesIn(source, /^(?!generated).*\.tsx?$/));
    const faults = files.flatMap((file) =>
      ts
        .preProcessFile(withoutTypeQueries(readFileSync(file, "utf8")))
        .importedFiles.flatMap(({ fileName: target }) => {
          const [, packageName, sibling] = /^(@splinaltap\/([^/]+)|@[^/]+\/[^/]+|[^/]+)/.exec(
            target,
          ) as string[];
          let allowed = packageName in declared && (!sibling || layerOf(sibling) < layerOf(name));
          if (target.startsWith("."))
            allowed = !relative(folder, resolve(dirname(file), target)).startsWith("..");
          if (target.startsWith("node:")) allowed = name === "node" || name === "cli";
          return allowed ? [] : `${relative(root, file)} imports ${target}`;
        }),
    );
    expect(layerOf(name)).not.toBe(-1);
    expect(files).not.toEqual([]);
    expect(faults).toEqual([]);
  },
);

test("the root package has the version and the outside dependencies of those it bundles", () => {
  const bundle = readManifest(root);
  for (const kind of ["dependencies", "peerDependencies"] as const) {
    const wanted = workspacePackages.flatMap(({ manifest }) => Object.entries(manifest[kind] ?? {}));
    // commander is built into the command.
    expect(bundle[kind]).toEqual(
      Object.fromEntries(wanted.filter(([name]) => !name.startsWith("@splinaltap/") && name !== "commander")),
    );
  }
  expect(new Set(workspacePackages.map(({ manifest }) => manifest.version))).toEqual(
    new Set([bundle.version]),
  );
});
