export { DataBuilder, isMapping } from "./data-builder.ts";
export { decodeText } from "./decode.ts";
export { checkFileSize, FILE_LIMITS, fault, located, quoted, type Source, warn } from "./source.ts";
export { entriesOf, jsonNumber, writeJson } from "./write-json.ts";
export { writeYaml, yamlKey, yamlNumber } from "./write-yaml.ts";
