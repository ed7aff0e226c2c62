import { withLicences } from "../../tools/bootstrap/licences.mjs";
import { packageBuild } from "../../tools/bootstrap/package-build.mjs";

export default packageBuild({
  entry: ["src/index.ts", "src/internal.ts", "src/lite.ts", "src/text.ts", "src/text/internal.ts"],
  // The main file of jsonc-parser is UMD, whose named exports Node does not always find. Its modules are bundled.
  deps: { onlyBundle: ["jsonc-parser"] },
  inputOptions: { resolve: { mainFields: ["module", "main"] } },
  plugins: [withLicences()],
});
