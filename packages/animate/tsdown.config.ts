import { packageBuild } from "../../tools/bootstrap/package-build.mjs";

// The player is an entry so that it has a file of its own, which the root package keeps apart.
export default packageBuild({
  entry: ["src/index.ts", "src/internal.ts", "src/three.ts", "src/player/player.ts"],
});
