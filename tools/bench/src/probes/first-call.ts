// Milliseconds for a process's first `sample`: the fit, the backend's start and a fresh buffer included.
import { randomValues, unevenKnots } from "../harness/data.ts";
import { sceneOf } from "../harness/scenes.ts";

const [knots, count, order] = process.argv.slice(2);
const { solver } = sceneOf(unevenKnots(Number(knots)), { interpolation: "natural" });
const positions = order === "random" ? randomValues(Number(count), 7) : { count: Number(count) };
const start = performance.now();
await solver.sample(positions);
console.log(performance.now() - start);
