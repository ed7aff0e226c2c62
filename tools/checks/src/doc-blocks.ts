import ts from "typescript";

export interface DocBlock {
  language: string;
  code: string;
  line: number;
}

export function blocksOf(markdown: string): DocBlock[] {
  return [...markdown.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)].map((match) => ({
    language: match[1],
    code: match[2],
    line: markdown.slice(0, match.index).split("\n").length,
  }));
}

const CHECKER = `
class Shown {
  constructor(text) {
    const [, decimals, exponent = 0] = /^[^.e]*(?:\\.(\\d+))?(?:e(.+))?$/.exec(text);
    this.value = Number(text.replaceAll("_", ""));
    this.slack = decimals ? 0.5000001 * 10 ** (exponent - decimals.length) : 1e-9 * Math.max(1, Math.abs(this.value));
  }
}
function agrees(got, want) {
  if (want instanceof Shown) return typeof got === "number" && Math.abs(got - want.value) <= want.slack;
  if (typeof want !== "object" || want === null || got == null) return Object.is(got, want);
  return Object.keys(got).length === Object.keys(want).length && Object.keys(want).every((key) => agrees(got[key], want[key]));
}
function checkShown(got, want, text) {
  if (!agrees(got, want)) throw new Error("The docs say " + text + " but the value is " + JSON.stringify(got));
}
`;

/** Wraps each number, outside strings, so that it is compared to the digits shown. */
function withTolerances(literal: string): string {
  const token = /"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|-?Infinity|[a-z_]\w*|-?\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?/gi;
  return literal.replace(token, (text) => (/^-?\d/.test(text) ? `new Shown("${text}")` : text));
}

/** A sample as JavaScript, with each `expression; // => literal` turned into an assertion. */
export function runnable(code: string): string {
  const checked = code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, (_, indent, expression, literal) => {
    return `${indent}checkShown(${expression}, ${withTolerances(literal)}, ${JSON.stringify(literal)});`;
  });
  const compilerOptions = {
    module: ts.ModuleKind.ESNext,
    target: ts.ScriptTarget.ES2023,
    removeComments: false,
  };
  const script = ts.transpileModule(checked, { compilerOptions }).outputText;
  if (/\/\/ => /.test(script.replace(/^\s*checkShown\(.*$/gm, "")))
    throw new Error("A `// =>` does not follow a one-line statement.");
  return CHECKER + script;
}
