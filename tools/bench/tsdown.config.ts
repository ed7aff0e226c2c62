import { packageBuild } from "../bootstrap/package-build.mjs";

// Our packages stay external, so what is measured is their built code.
export default packageBuild({
  entry: ["src/main.ts", "src/run-suite.ts", "src/suites/*.ts", "src/probes/*.ts"],
  platform: "node",
  dts: false,
});
