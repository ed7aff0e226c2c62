import type { Bench } from "../harness/bench.ts";
import { probe } from "../harness/probe.ts";

export default async function memory(bench: Bench): Promise<void> {
  bench.figure({
    work: "Growth of peak memory over 3,000 edits and samplings, each into a fresh 8 MB result",
    value: probe(import.meta.url, "memory-growth", "calls", "3000"),
    unit: "MB",
    limit: 100,
  });
  bench.figure({
    work: "Growth of peak memory over a stream of a billion samples (8 GB)",
    value: probe(import.meta.url, "memory-growth", "stream", "1e9"),
    unit: "MB",
    limit: 20,
  });
}
