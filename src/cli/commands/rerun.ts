import type { Command } from "commander";
import type { Diagnostic } from "../../engine/diagnostics.ts";
import { runDesign } from "../../engine/runs/run.ts";
import { printDiagnostic } from "../output/output.ts";
import { loadRunFile } from "../input/run-input.ts";
import { addWorkersFlag } from "../run-job.ts";
import {
  addHistoryFlags,
  addResultFlags,
  checkResultFiles,
  placeByFlags,
  reportPlacement,
  type ResultFlags,
} from "./place.ts";
import { temperatureUnitFlag } from "../flags/flags.ts";
import { isExternal, notRepeatable } from "../../engine/place/score/verdict.ts";

/** Adds `diestack rerun` to the program. */
export function register(program: Command): void {
  const command = program
    .command("rerun")
    .description("Place a saved run's circuit again, with the same activity and settings.")
    .argument("<run>", "A run file, from the app or from place --out.")
    .option("--quiet", "Show no progress.")
    .action(run);
  addWorkersFlag(addHistoryFlags(addResultFlags(command))).addOption(temperatureUnitFlag());
}

async function run(file: string, flags: ResultFlags): Promise<void> {
  checkResultFiles(flags, [file]);
  const saved = loadRunFile(file);
  const { settings, origin } = saved;
  if (isExternal(settings)) throw notRepeatable(file);
  const design = runDesign(saved);
  const placement = await placeByFlags(design, settings, flags);
  const warnings: Diagnostic[] = [];
  if (placement.slots.some((slot, cell) => slot !== saved.slots[cell])) {
    const hint = saved.parts.flow
      ? "The saved one came from the whole flow. To make it again, run diestack flow on the circuit before retiming."
      : "The file was probably made by another release of Diestack.";
    const message = "the new placement differs from the saved one";
    warnings.push({ severity: "warning", code: "placement-differs", file, message, hint });
  }
  if (!flags.json) warnings.forEach(printDiagnostic);
  reportPlacement({ design, settings, origin, placement, warnings }, flags);
}
