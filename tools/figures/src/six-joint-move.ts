import { imagePath } from "./image-path.ts";

// The example plots to the path in its first argument.
process.argv[2] = imagePath("six-joint-move.png");
await import(new URL("../../../examples/six-joint-move.ts", import.meta.url).href);
