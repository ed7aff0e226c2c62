#!/usr/bin/env node
// The `splinaltap` command. Compiling is most of a short run, so the code that every run needs comes with
// V8's compiled form. Another version of Node ignores that and compiles as usual.

const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "cli", "start.cjs");
const cacheFile = join(__dirname, "cli", "start.cache");
const script = new Script(Module.wrap(readFileSync(filename, "utf8")), {
  filename,
  cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
});
// The build sets this for one run. By its end, the functions that a run uses have been compiled too.
if (process.env.SPLINALTAP_WRITE_CODE_CACHE) {
  process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));
}

// The parts that load on demand require this one.
const start = Object.assign(new Module(filename), { filename, loaded: true });
require.cache[filename] = start;
script.runInThisContext()(start.exports, Module.createRequire(filename), start, filename, dirname(filename));
