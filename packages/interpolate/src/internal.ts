// Shared between SplinalTap's own packages, which pin each other's version. Not a public API.
export type { Pieces, Piecewise, Side } from "./piecewise/types.ts";
export { closest, didYouMean, oneOf } from "./suggest.ts";
