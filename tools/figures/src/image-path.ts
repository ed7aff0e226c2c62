import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Where a picture of the manual goes, whatever folder the script is run from. */
export function imagePath(name: string): string {
  const folder = new URL("../../../docs/images/", import.meta.url);
  mkdirSync(folder, { recursive: true });
  return fileURLToPath(new URL(name, folder));
}
