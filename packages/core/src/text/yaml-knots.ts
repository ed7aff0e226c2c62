// A million knots would cost the YAML parser a minute and gigabytes. Runs of plain numeric knots, as we
// and PyYAML write them, are therefore lifted out of the text and stand in it as one item each.

const NUMBER = String.raw`(-?(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:e[-+]\d+)?)`;
const FLOW = String.raw`\{"@": ${NUMBER}, value: ${NUMBER}\}`;
const BLOCK = String.raw`(?:"@"|'@'): ${NUMBER}\n\1  value: ${NUMBER}`;
/**
 * Only an item with another right below it is known to have ended. A match starts at the line break
 * before it, which is found several times faster than a lookbehind.
 */
const KNOT = new RegExp(String.raw`\n( *)- (?:${FLOW}|${BLOCK})(?=\n\1- )`, "g");

/** Where a run's item stands in the shortened text, and where its lines are in the original. */
interface Run {
  readonly offset: number;
  readonly start: number;
  end: number;
}

const ITEM = "- ~\n";

export class ShortenedYaml {
  readonly text: string;
  /** By the offset of the `~` that stands for each. */
  readonly runs: Map<number, Run> = new Map();
  readonly #original: string;

  constructor(original: string, lift = true) {
    this.#original = original;
    let text = "";
    let run: Run | undefined;
    for (const { 0: lines, 1: indent, index } of lift ? original.matchAll(KNOT) : []) {
      const start = index + 1;
      if (start !== run?.end) {
        text += original.slice(run?.end, start) + indent + ITEM;
        run = { offset: text.length - 2, start, end: start };
        this.runs.set(run.offset, run);
      }
      run.end += lines.length;
    }
    this.text = text + original.slice(run?.end);
  }

  /** The knots of the run that stands at `offset`, if one does. */
  knotsAt(offset: number): object[] | undefined {
    const run = this.runs.get(offset);
    if (!run) return undefined;
    const knots: object[] = [];
    for (KNOT.lastIndex = run.start - 1; KNOT.lastIndex < run.end - 1; ) {
      const match = KNOT.exec(this.#original) as RegExpExecArray;
      knots.push({ "@": Number(match[2] ?? match[4]), value: Number(match[3] ?? match[5]) });
    }
    KNOT.lastIndex = 0;
    return knots;
  }

  originalOffset(offset: number): number {
    const run = [...this.runs.values()].findLast((candidate) => candidate.offset < offset);
    return run ? run.end + offset - run.offset - 2 : offset;
  }
}
