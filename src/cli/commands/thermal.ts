import type { Command } from "commander";
import { sourceText } from "../../engine/formats/source-file.ts";
import { readStackJson } from "../../engine/formats/stack-json.ts";
import { solveSteady } from "../../engine/thermal/steady.ts";
import { readInput } from "../files.ts";
import { jsonFlag } from "../flags.ts";
import { printJson, printSummary } from "../output.ts";

export function register(program: Command): void {
  program
    .command("thermal")
    .description("Solve a stack of layers for its steady temperatures.")
    .argument("<stack>", "The layers and their power, as JSON.")
    .addOption(jsonFlag())
    .action(run);
}

function run(file: string, flags: { json?: boolean }): void {
  const stack = readStackJson(sourceText(readInput(file)), file);
  const { temperature } = solveSteady(stack);
  const cellCount = stack.nx * stack.ny;
  const layers = stack.layers.map(({ name }, index) => ({
    name,
    temperature_K: Array.from(temperature.subarray(index * cellCount, (index + 1) * cellCount)),
  }));
  if (flags.json) return printJson({ layers });
  const rows = layers.map(({ name, temperature_K }) => [name, ...describeRange(temperature_K)]);
  const title = `${file}: ${stack.nx}x${stack.ny} cells a layer, from the heat sink upward`;
  printSummary(title, [["Layer", "Coolest", "Mean", "Hottest"], ...rows], "lrrr");
}

function describeRange(temperatures: readonly number[]): string[] {
  const coolest = temperatures.reduce((least, kelvin) => Math.min(least, kelvin));
  const hottest = temperatures.reduce((most, kelvin) => Math.max(most, kelvin));
  const mean = temperatures.reduce((sum, kelvin) => sum + kelvin) / temperatures.length;
  return [coolest, mean, hottest].map((kelvin) => `${kelvin.toFixed(2)} K`);
}
