// Relocates the vias of each routed run file in several ways, and prints the figures as ratios to those before.
// Usage: npx tsx bench/relocate.ts [--only NAME] ROUTED.json…
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { readRunFile } from "../src/engine/runs/files/run-file.ts";
import type { RelocateOptions } from "../src/engine/route/relocate/options.ts";
import { relocate } from "../src/engine/route/relocate/relocate.ts";
import { evaluateRouting } from "../src/engine/route/report.ts";
import { runRouting } from "../src/engine/runs/routed-run.ts";
import { runDesign } from "../src/engine/runs/run.ts";

const VARIANTS: Record<string, RelocateOptions> = {
  lp: {},
  "lp, 20% detours": { detourWire: 20 },
  "lp, no detours": { detourWire: 0 },
  greedy: { relocate: "greedy" },
};
const KEYS = ["peakRise", "meanRise", "wirelength", "maxDelay"] as const;

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
for (const [label, options] of Object.entries(VARIANTS)) {
  if (values.only !== undefined && values.only !== label) continue;
  const logs = KEYS.map(() => 0);
  for (const path of positionals) {
    const run = readRunFile(readFileSync(path, "utf8"), path);
    const [design, routing] = [runDesign(run), runRouting(run)];
    if (!routing) throw new Error(`${path} is not routed`);
    const started = performance.now();
    // oxlint-disable-next-line no-await-in-loop -- one at a time, to be timed
    const moved = await relocate(design, routing, options);
    const seconds = (performance.now() - started) / 1000;
    const [before, after] = [routing, moved.routing].map((one) => evaluateRouting(design, one));
    const ratios = KEYS.map((key, index) => {
      logs[index] += Math.log(after[key] / before[key]);
      return `${key} ${(after[key] / before[key]).toFixed(4)}`;
    });
    console.log(
      `  ${basename(path)}: ${ratios.join(", ")}, ${moved.movedVias} of ${after.tsvs} vias, ${seconds.toFixed(1)} s`,
    );
  }
  const means = KEYS.map((key, index) => `${key} ${Math.exp(logs[index] / positionals.length).toFixed(3)}`);
  console.log(`${label}: ${means.join(", ")}`);
}
