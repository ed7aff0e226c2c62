export { InputError, LimitError, SplinalTapError } from "./errors.ts";
