// Places circuits whose optimum is known, and prints the cost over that optimum and the CPU time on one thread.
// Usage: npx tsx bench/optimum.ts [SEED]
import { evaluatePlacement } from "../src/engine/place/metrics/evaluate.ts";
import { place } from "../src/engine/place/place.ts";
import { hiddenCircuit } from "../test/engine/place/starts/hidden-circuits.ts";

const CASES = [
  ["mesh", "32x32x4"],
  ["boxes", "32x32x1"],
  ["boxes", "16x16x4"],
  ["packed", "32x32x1"],
  ["packed", "8x8x4"],
  ["packed", "24x12x3"],
] as const;

const seed = Number(process.argv[2] ?? 1);
console.log("| Circuit | Grid | Cells | Cost / optimum | CPU seconds |\n| --- | --- | --: | --: | --: |");
for (const [family, grid] of CASES) {
  const { design, slots, optimum, options } = hiddenCircuit(family, grid, seed);
  const before = process.cpuUsage();
  const placement = place(design, { ...options, seed });
  const { user, system } = process.cpuUsage(before);
  const { wirelength, vias } = evaluatePlacement(design, placement).metrics;
  const ratio = (wirelength + options.viaCost * vias) / optimum;
  const figures = [slots.length.toLocaleString("en"), ratio.toFixed(2), ((user + system) / 1e6).toFixed(1)];
  console.log(`| \`${family}\` | ${grid} | ${figures.join(" | ")} |`);
}
