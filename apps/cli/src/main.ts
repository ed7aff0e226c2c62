#!/usr/bin/env node
import { run } from "./run.ts";

// With a top-level await, a lazily loaded chunk of the bundle that imports this one would wait for ever.
process.exitCode = 1;
run(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});
