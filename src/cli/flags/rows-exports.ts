// The files that commands write of runs on rows.
import { type Command, Option } from "commander";
import { OptionError } from "../../engine/diagnostics.ts";
import { writeRowsCellsCsv, writeRowsMetricsCsv, writeRowsRunResult } from "../../engine/runs/rows/rows-exports.ts";
import { writeRowsRunFile } from "../../engine/runs/rows/rows-run-file.ts";
import type { RowsRun } from "../../engine/runs/rows/rows-run.ts";
import { checkRowsView, type RowsView, writeRowsSvg } from "../../engine/runs/rows/rows-svg.ts";
import type { RowsCase } from "../../engine/rows/case.ts";
import { writeOutput } from "../input/files.ts";
import { addColourFlags, checkExports, mapView } from "./export-flags.ts";
import type { Flags } from "./flags.ts";
import { SUBJECTS } from "../help/help.ts";

/** By flag, the writer of its file. Those that hold one run take the first. */
const WRITERS: Readonly<Record<string, (runs: readonly RowsRun[], view: RowsView) => string>> = {
  result: ([run]) => writeRowsRunResult(run),
  out: ([run]) => writeRowsRunFile(run),
  cells: ([run]) => writeRowsCellsCsv(run),
  svg: writeRowsSvg,
  metrics: writeRowsMetricsCsv,
};

/** The flags of commands that take both kinds of run, and that mean nothing on rows. */
const SLOTS_ONLY = ["differenceSvg", "temperatures", "maps", "report", "history", "keepHistory", "method"];

/** Adds the flags that write a run on rows, but for `--result`, to a command that takes no other kind of run. */
export function addRowsExportFlags(command: Command): Command {
  const options = [
    new Option("--out <file>", "Write the whole run here, as a run file for the app, compare and rerun."),
    new Option("--cells <file>", "Write every cell's die, position and size here, as CSV."),
    new Option("--svg <file>", "Write a picture of each die here, as SVG."),
    new Option("--metrics <file>", "Write the score and the other figures here, as CSV."),
    new Option("--quantity <name>", "For a netlist, colour the picture's cells by this.").choices(["temperature"]),
  ];
  for (const option of options) command.addOption(option.helpGroup(SUBJECTS.exports));
  return addColourFlags(command);
}

/** `--result`, for a command that takes runs on slots too. */
export function resultFlag(): Option {
  return new Option("--result <file>", "For a run on rows: write its result here, in the contest's format.");
}

/** Refuses `--result` where the run is on slots. */
export function refuseResultFlag(flags: Flags): void {
  if (flags.result !== undefined) throw new OptionError("result", "is only for a run on rows");
}

function rowsView(flags: Flags): RowsView {
  const { quantity, unit, scale, die } = mapView(flags);
  if (quantity !== undefined && quantity !== "temperature") {
    throw new OptionError("quantity", `can only be temperature on rows, not ${quantity}`);
  }
  if (scale && !quantity) throw new OptionError("colourRange", "needs --quantity temperature on rows");
  return { quantity, unit, scale, die };
}

/** Refuses a die or a quantity that runs of these cases do not have. */
export function checkRowsViewFlags(flags: Flags, cases: readonly RowsCase[]): void {
  checkRowsView(cases, rowsView(flags));
}

/** For a command that takes both kinds of run: refuses outputs that cannot be written or that runs of these cases do not have. */
export function checkRowsExports(flags: Flags, inputs: readonly string[], cases: readonly RowsCase[]): void {
  const idle = SLOTS_ONLY.find((key) => flags[key] !== undefined);
  if (idle) throw new OptionError(idle, "is not for runs on rows");
  if (flags.isotherms === false) throw new OptionError("noIsotherms", "is not for runs on rows");
  checkExports(flags, inputs, ["result", "out", "cells"]);
  checkRowsViewFlags(flags, cases);
}

/** Writes each file that a flag asks for. */
export function writeRowsExports(flags: Flags, runs: readonly RowsRun[]): void {
  for (const [key, write] of Object.entries(WRITERS)) {
    const file = flags[key];
    if (typeof file === "string") writeOutput(file, write(runs, rowsView(flags)));
  }
}

/** Whether any flag asks for a file that only a run can give. */
export function wantsRowsExports(flags: Flags): boolean {
  return Object.keys(WRITERS).some((key) => flags[key] !== undefined);
}
