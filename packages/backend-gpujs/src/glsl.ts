const TYPES: Readonly<Record<string, string>> = { u32: "uint", i32: "int", vec2u: "uvec2", vec4u: "uvec4" };

const BUILT_INS = /* glsl */ `
${["bool", "int", "uint", "uvec2"].map((type) => `${type} select(${type} no, ${type} yes, bool holds) { return holds ? yes : no; }`).join("\n")}

// The exponent of a float that holds the upper or the lower half exactly.
uint countLeadingZeros(uint word) {
  bool isSmall = word < 0x10000u;
  uint exponent = floatBitsToUint(float(isSmall ? word : word >> 16u)) >> 23u;
  return min((isSmall ? 158u : 142u) - exponent, 32u);
}
`;

/** Translates the subset of WGSL in which the shared kernels are written to GLSL ES 3.0. */
export function toGlsl(wgsl: string): string {
  const glsl = wgsl
    .replace(/\/\/.*/g, "")
    .replace(/\bfn (\w+)(\(.*?\)) -> (\w+)/g, "$3 $1$2")
    .replace(/\b(?:let |var )?(\w+): (\w+)/g, "$2 $1")
    .replace(/\b(?:[ui]32|vec[24]u)\b/g, (type) => TYPES[type]);
  return BUILT_INS + glsl;
}
