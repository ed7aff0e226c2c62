// Compiles assembly/ and embeds it in a module, which survives any bundler as a sibling file would not.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const MAX_PAGES = 32768;
const root = new URL("..", import.meta.url);

/** Inlines the loop-free helpers. `@inline` would, but formatters reject decorators on functions. */
class InlineHelpers {
  afterCompile(module) {
    this.binaryen.setOptimizeLevel(3);
    this.binaryen.setShrinkLevel(0);
    this.binaryen.setFlexibleInlineMaxSize(600);
    this.binaryen.setOneCallerInlineMaxSize(0);
    module.runPasses(["inlining-optimizing"]);
  }
}

let binary;
const { error, stderr } = await asc.main(
  [
    ...["assembly/index.ts", "--baseDir", fileURLToPath(root), "--outFile", "kernels.wasm"],
    ...["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="],
    ...["--importMemory", "--noExportMemory", "--initialMemory", "1", "--maximumMemory", `${MAX_PAGES}`],
    ...["--disableWarning", "112"],
    ...process.argv.slice(2),
  ],
  {
    transforms: [InlineHelpers],
    writeFile(name, contents) {
      if (name.endsWith(".wasm")) binary = Buffer.from(contents);
    },
  },
);
process.stderr.write(stderr.toString());
if (error) throw error;

const memoryImport = "\x03env\x06memory\x02";
const limitsFlag = binary.indexOf(memoryImport) + memoryImport.length;
if (binary[limitsFlag] !== 1) throw new Error("The module's memory import was not found.");

mkdirSync(new URL("src/generated/", root), { recursive: true });
writeFileSync(
  new URL("src/generated/kernels.ts", root),
  `// Generated from assembly/ by scripts/build-kernels.mjs.
export const KERNELS: string = "${binary.toString("base64")}";
/** The byte that says whether the imported memory is shared. */
export const LIMITS_FLAG: number = ${limitsFlag};
export const MAX_PAGES: number = ${MAX_PAGES};
`,
);
