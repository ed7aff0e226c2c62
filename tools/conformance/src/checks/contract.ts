import { type Check, expectAgreement, grid } from "../agreement.ts";
import { sceneOf, spread } from "../scenes.ts";

function expect(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

const SPLINES = { line: { interpolation: "linear", knots: spread([0, 8]) }, twice: "2 * g.line" } as const;

export const contract: readonly Check[] = [
  {
    name: "fills the arrays that it is given, leaves others alone, and reports progress",
    async run(backend) {
      const solver = sceneOf(SPLINES);
      const kept = await solver.sample({ count: 3 }, { backend });
      const into = await solver.sample({ count: 3 }, { backend });
      const reports: number[] = [];
      const onProgress = (done: number, total: number): number => reports.push(done / total);
      const { results } = await solver.sample({ count: 3, range: [0, 0.5] }, { backend, into, onProgress });
      expect(results.g.line === into.results.g.line, "It made a new array.");
      expect(`${results.g.line} ${results.g.twice}` === "0,2,4 0,4,8", "It did not fill the arrays.");
      expect(
        `${kept.results.g.line} ${kept.results.g.twice}` === "0,4,8 0,8,16",
        "It changed an earlier result.",
      );
      expect(
        reports.at(-1) === 1 && reports.every((part, i) => part >= (reports[i - 1] ?? 0)),
        `Progress: ${reports}.`,
      );
    },
  },
  {
    name: "stops when aborted, and works afterwards",
    async run(backend) {
      const plan = sceneOf(SPLINES).compile({ splines: ["g.line"] });
      const controller = new AbortController();
      const onProgress = (): void => controller.abort("enough");
      const job = { plan, positions: grid(0, 1, 5e7), signal: controller.signal, onProgress };
      const reason = await backend.sample(job).catch((error) => error);
      expect(reason === "enough", "It did not reject with the signal's reason.");
      await expectAgreement(backend, plan, grid(0, 1, 100));
    },
  },
  {
    name: "keeps simultaneous jobs apart",
    async run(backend) {
      const plans = [1, 2, 3, 4].map((k) => sceneOf({ ...SPLINES, other: `t * ${k} + g.twice` }).compile());
      await Promise.all(plans.map((plan, i) => expectAgreement(backend, plan, grid(0, i + 1, 5000))));
    },
  },
];
