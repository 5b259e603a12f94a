import type { Command } from "commander";
import { InputError, OptionError } from "../../engine/diagnostics.ts";
import { describeOptions } from "../../engine/options.ts";
import type { RowsCase } from "../../engine/rows/case.ts";
import { writeRowsCase } from "../../engine/rows/files/write-case.ts";
import { describeRowsStack, rowsHeat } from "../../engine/rows/netlists/heat.ts";
import { resolveRowsOptions, rowsJob, type RowsOptions, rowsOptionsSchema } from "../../engine/rows/rows.ts";
import { createRowsRun, type RowsRun } from "../../engine/runs/rows/rows-run.ts";
import { compareStacks } from "../../engine/runs/stacks/compare-stacks.ts";
import { writeStacksSvg } from "../../engine/runs/stacks/stack-figure.ts";
import { writeStackCellsCsv } from "../../engine/runs/stacks/stack-tables.ts";
import { formatCount } from "../../engine/wording.ts";
import { checkExports } from "../flags/export-flags.ts";
import { addFlags, type Flags, givenValues, jsonFlag, temperatureUnitFlag, temperatureUnitOf } from "../flags/flags.ts";
import { addRowsExportFlags, checkRowsViewFlags, writeRowsExports } from "../flags/rows-exports.ts";
import { inputFiles, writeOutput } from "../input/files.ts";
import type { PlacingFlags } from "../input/placed-input.ts";
import { addRowsInput } from "../input/rows-netlist-input.ts";
import { printedSettings, printJson } from "../output/output.ts";
import { rowsCircuitFields, printCircuit } from "../output/rows-heat-report.ts";
import { printRowsScore } from "../output/rows-report.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";

type RowsFlags = PlacingFlags & Readonly<Partial<Record<"result" | "caseOut" | "heatSvg" | "temperatures", string>>>;

const HEAT_OUTPUTS = ["heatSvg", "temperatures"] as const;

const FIELDS = describeOptions(rowsOptionsSchema);

/** Adds `diestack rows` to the program. */
export function register(program: Command): void {
  const command = program
    .command("rows")
    .description(
      "Place real cells on the rows of one or two bonded dies: a case of the ICCAD 2022 contest, or a netlist.",
    )
    .option("--result <file>", "Write every cell's and terminal's position here, in the contest's format.")
    .option("--case-out <file>", "Write the case here, in the contest's format, for other placers.")
    .option("--heat-svg <file>", "Write a netlist's heat map here, as SVG.")
    .option("--temperatures <file>", "Write the temperatures of a netlist's heat map here, as CSV.")
    .addOption(temperatureUnitFlag())
    .addOption(jsonFlag());
  addFlags(addWorkersFlag(command), "Placement on rows:", FIELDS);
  addRowsExportFlags(command);
  const load = addRowsInput(command);
  command.action((files: string[], flags: RowsFlags) => run(files, flags, load));
}

async function run(files: string[], flags: RowsFlags, load: ReturnType<typeof addRowsInput>): Promise<void> {
  const settings = resolveRowsOptions(givenValues(flags, FIELDS));
  const [file] = files;
  checkExports(flags, inputFiles(files, flags), ["result", "caseOut", "heatSvg", "out", "cells"]);
  const { rowsCase, start, placed: slotSettings, warnings } = await load(files, flags);
  const { circuit } = rowsCase;
  const heatOutput = HEAT_OUTPUTS.find((key) => flags[key] !== undefined);
  if (heatOutput && !circuit) throw new OptionError(heatOutput, "needs a netlist, as a contest case has no power");
  checkRowsViewFlags(flags, [rowsCase]);
  if (flags.caseOut !== undefined) writeOutput(flags.caseOut, writeRowsCase(rowsCase));

  const placed = await placeRowsByFlags(file, rowsCase, { ...settings, start }, flags);
  reportRows(placed, { slotSettings: slotSettings && printedSettings(slotSettings), warnings }, flags);
  if (!heatOutput) return;
  const solved = compareStacks([{ name: rowsCase.name, description: describeRowsStack(rowsCase, placed.placement) }]);
  if (flags.heatSvg !== undefined)
    writeOutput(flags.heatSvg, writeStacksSvg(solved, { unit: temperatureUnitOf(flags) }));
  if (flags.temperatures !== undefined) writeOutput(flags.temperatures, writeStackCellsCsv(solved.stacks));
}

/** Places a case that came from `file`, on the workers and with the progress that the flags ask for. */
export async function placeRowsByFlags(
  file: string,
  rowsCase: RowsCase,
  options: RowsOptions,
  flags: Flags,
): Promise<RowsRun> {
  const placement = await runJob(flags, (pool) => rowsJob(rowsCase, options, pool)).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError({ ...error.diagnostic, file }) : error;
  });
  return createRowsRun({ rowsCase, placement, options, createdAt: Date.now() });
}

/** Prints the figures of a run that was just placed, as JSON with `moreJson` if asked, and writes the run's files. */
export function reportRows(placed: RowsRun, moreJson: object, flags: Flags): void {
  const { rowsCase, placement, score, settings } = placed;
  const { name, cellNames, netNames, circuit } = rowsCase;
  const [cells, nets] = [cellNames.length, netNames.length];
  const heat = circuit && rowsHeat(rowsCase, placement);
  if (flags.json) {
    const ofNetlist = circuit && heat && rowsCircuitFields(rowsCase, circuit, score.hpwl, heat);
    printJson({ name, cells, nets, ...score, ...ofNetlist, settings, ...moreJson });
  } else {
    const size = `${formatCount(cells, "cell")} and ${formatCount(nets, "net")}`;
    printRowsScore(`${name}: ${size} on rows (effort ${settings?.effort}, seed ${settings?.seed})`, rowsCase, score);
    if (circuit && heat) printCircuit(circuit, heat, temperatureUnitOf(flags));
  }
  writeRowsExports(flags, [placed]);
}
