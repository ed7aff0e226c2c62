export { isRecord } from "../records.ts";
export { warnOnConsole } from "../warnings.ts";
export { DataBuilder } from "./data-builder.ts";
export { decodeText } from "./decode.ts";
export { sceneData } from "./scene-data.ts";
export {
  checkDepth,
  checkFileSize,
  FILE_LIMITS,
  fault,
  located,
  quoted,
  type Source,
  warn,
} from "./source.ts";
export { entriesOf, jsonNumber, writeJson } from "./write-json.ts";
export { writeYaml, yamlKey, yamlNumber } from "./write-yaml.ts";
