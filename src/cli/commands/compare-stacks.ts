import type { Command } from "commander";
import { formatTemperature, type TemperatureUnit } from "../../engine/io/temperature-units.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { markedIllegal } from "../../engine/place/score/verdict.ts";
import { readStackFiles } from "../../engine/runs/files/stack-files.ts";
import { runLetter } from "../../engine/runs/run.ts";
import {
  type ComparedStack,
  compareStacks,
  type NamedStack,
  type StackComparison,
} from "../../engine/runs/stacks/compare-stacks.ts";
import { writeStacksSvg } from "../../engine/runs/stacks/stack-figure.ts";
import { writeStackCellsCsv } from "../../engine/runs/stacks/stack-tables.ts";
import { signed } from "../../engine/runs/wording.ts";
import { describeStack } from "../../engine/thermal/description.ts";
import { stackOptionsSchema } from "../../engine/thermal/stack-options.ts";
import { checkExports } from "../flags/export-flags.ts";
import { addFlags, type Flags, givenValues, jsonFlag, temperatureUnitFlag, temperatureUnitOf } from "../flags/flags.ts";
import { readInput, writeOutput } from "../input/files.ts";
import { filesAt, withFloorplans } from "../input/thermal-input.ts";
import { printDiagnostic, printJson, printSummary } from "../output/output.ts";

interface CompareFlags extends Flags {
  readonly svg?: string;
  readonly differenceSvg?: string;
  readonly temperatures?: string;
}

const MOST_STACKS = 4;
const STACK_FIELDS = describeOptions(stackOptionsSchema);
const STACK_HEADING = "Changes to every stack:";

/** Adds `diestack compare-stacks` to the program. */
export function register(program: Command): void {
  const command = program
    .command("compare-stacks")
    .description("Compare the temperatures of two to four runs or stacks, after the same changes to each.")
    .argument("<baseline>", "A run file, a stack as JSON, or a folder that holds one chip's HotSpot files.")
    .argument("<others...>", "One to three more.")
    .option("--svg <file>", "Write the dies' heat maps here, on one scale, as SVG.")
    .option("--difference-svg <file>", "Write the difference maps here, as SVG.")
    .option("--temperatures <file>", "Write the temperature of every cell of the dies here, as CSV.")
    .addOption(temperatureUnitFlag())
    .addOption(jsonFlag())
    .action(run);
  addFlags(command, STACK_HEADING, STACK_FIELDS);
  // What is not given keeps each input's own value, not the option's default.
  for (const option of command.options.filter(({ helpGroupHeading }) => helpGroupHeading === STACK_HEADING)) {
    option.description = option.description.replace(/; default: [^)]*| \(default: .*/, "");
  }
}

function run(baseline: string, others: string[], flags: CompareFlags, command: Command): void {
  const paths = [baseline, ...others];
  if (paths.length > MOST_STACKS)
    command.error(`error: compare-stacks takes 2 to ${MOST_STACKS} stacks, not ${paths.length}`);
  const changes = givenValues(flags, STACK_FIELDS);
  parseOptions(stackOptionsSchema, changes);
  const groups = paths.map((path) => withFloorplans(filesAt(path)));
  checkExports(flags, groups.flat());
  const readings = groups.map((files) => readStackFiles(files.map(readInput)));
  const warnings = readings.flatMap((reading) => reading.warnings);
  const stacks = readings.map((reading, index): NamedStack => ({
    name: reading.illegal ? markedIllegal(paths[index]) : paths[index],
    description: "stack" in reading ? describeStack(reading.stack) : reading.description,
  }));
  const unit = temperatureUnitOf(flags);
  const comparison = compareStacks(stacks, changes, flags.json ? "K" : unit);

  if (flags.svg !== undefined) writeOutput(flags.svg, writeStacksSvg(comparison, { unit }));
  if (flags.differenceSvg !== undefined)
    writeOutput(flags.differenceSvg, writeStacksSvg(comparison, { unit, difference: true }));
  if (flags.temperatures !== undefined) writeOutput(flags.temperatures, writeStackCellsCsv(comparison.stacks));
  if (flags.json) {
    const listed = comparison.stacks.map((stack, index) => ({
      file: paths[index],
      legal: !readings[index].illegal,
      ...stackJson(stack),
    }));
    return printJson({ stacks: listed, notes: comparison.notes, warnings });
  }
  warnings.forEach(printDiagnostic);
  for (const message of comparison.notes) printDiagnostic({ severity: "warning", code: "unlike-stacks", message });
  printPeaks(comparison, unit);
}

function stackJson({ description, peak, peakChange, difference }: ComparedStack): object {
  return {
    peak_K: peak.kelvin,
    peakChange_K: peakChange,
    peakAt: { layer: description.layers[peak.layer].name, x: peak.x, y: peak.y },
    difference: difference && { grid: difference.grid, change_K: [...difference.values] },
  };
}

function printPeaks({ stacks }: StackComparison, unit: TemperatureUnit): void {
  const rows = stacks.map(({ name, description, peak, peakChange }, index) => [
    runLetter(index),
    name,
    formatTemperature(peak.kelvin, unit),
    index === 0 ? "" : `${signed(peakChange, 2)} K`,
    `${description.layers[peak.layer].name} (${peak.x}, ${peak.y})`,
  ]);
  printSummary("The hottest cell of each stack", [["", "Stack", "Peak", "Change from A", "At"], ...rows], "llrrl");
}
