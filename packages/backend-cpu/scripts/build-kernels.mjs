// Compiles assembly/ and embeds it in a module, which survives any bundler as a sibling file would not.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const MAX_PAGES = 32768;
/** Between the records of tasks and `IMAGE_START` of src/simd/layout.ts. */
const CONSTANTS_START = 12288;
const root = new URL("..", import.meta.url);

async function compile() {
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...["assembly/index.ts", "--baseDir", fileURLToPath(root), "--outFile", "kernels.wasm", "--debug"],
      ...[
        "--enable",
        "simd",
        "--runtime",
        "stub",
        "--noAssert",
        "--use",
        "abort=",
        "--disableWarning",
        "112",
      ],
      ...["--importMemory", "--noExportMemory", "--initialMemory", "1", "--maximumMemory", `${MAX_PAGES}`],
    ],
    {
      writeFile(name, contents) {
        if (name.endsWith(".wasm")) binary = contents;
      },
    },
  );
  process.stderr.write(stderr.toString());
  if (error) throw error;
  return binaryen.readBinary(binary);
}

function withFeatures(module) {
  const { SIMD128, NontrappingFPToInt, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | NontrappingFPToInt | SignExt | MutableGlobals);
  return module;
}

/** Inlines the helpers that have no loop, and nothing else: a loop is fastest with a function to itself. */
function optimize(module) {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(1000);
  binaryen.setOneCallerInlineMaxSize(0);
  for (let round = 0; round < 2; round++) module.optimize();
  return module;
}

/** Turns vector constants into loads. V8 would rebuild each with three instructions on every pass of a loop. */
function poolConstants(module) {
  const pool = [];
  const text = module
    .emitText()
    .replace(/\(v128\.const i32x4 (\w+) (\w+) \1 \2\)/g, (constant, low, high) => {
      const bits = (BigInt(high) << 32n) | BigInt(low);
      if (bits === 0n) return constant;
      if (!pool.includes(bits)) pool.push(bits);
      return `(v128.load64_splat (i32.const ${CONSTANTS_START + 8 * pool.indexOf(bits)}))`;
    });
  const bytes = Buffer.from(BigUint64Array.from(pool).buffer).toString("hex").replace(/../g, "\\$&");
  const data = `(data (i32.const ${CONSTANTS_START}) "${bytes}")`;
  return binaryen.parseText(`${text.slice(0, text.lastIndexOf(")"))}${data})`);
}

const module = withFeatures(poolConstants(optimize(withFeatures(await compile()))));
if (!module.validate()) throw new Error("The module is not valid.");
// With --names, a profiler shows the names of the functions.
binaryen.setDebugInfo(process.argv.includes("--names"));
binaryen.setGenerateStackIR(true);
binaryen.setOptimizeStackIR(true);
const binary = Buffer.from(module.emitBinary());

const memoryImport = "\x03env\x06memory\x02";
const limitsFlag = binary.indexOf(memoryImport) + memoryImport.length;
if (binary[limitsFlag] !== 1) throw new Error("The module's memory import was not found.");

mkdirSync(new URL("src/generated/", root), { recursive: true });
writeFileSync(
  new URL("src/generated/kernels.ts", root),
  `// Generated from assembly/ by scripts/build-kernels.mjs.
/** In hexadecimal, which compresses better than base64. */
export const KERNELS: string = "${binary.toString("hex")}";
/** The byte that says whether the imported memory is shared. */
export const LIMITS_FLAG: number = ${limitsFlag};
export const MAX_PAGES: number = ${MAX_PAGES};
`,
);
