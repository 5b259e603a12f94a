import type { Command } from "commander";
import { type Diagnostic, OptionError } from "../../engine/diagnostics.ts";
import { needsModule } from "../../engine/place/custom/custom-record.ts";
import { type PlaceSettings, resolvePlaceOptions } from "../../engine/place/place.ts";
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
import { acceptMethodModules, namedMethod } from "../input/method-modules.ts";

/** Adds `diestack rerun` to the program. */
export function register(program: Command): void {
  const command = program
    .command("rerun")
    .description("Place a saved run's circuit again, with the same activity and settings.")
    .argument("<run>", "A run file, from the app or from place --out.")
    .option("--method <module>", "For a run of a method of your own: the path of its module.")
    .option("--quiet", "Show no progress.")
    .action(run);
  addWorkersFlag(addHistoryFlags(addResultFlags(command))).addOption(temperatureUnitFlag());
  acceptMethodModules(command, { withFlags: false });
}

type RerunFlags = ResultFlags & { readonly method?: string };

/** The saved settings, with the code of the module that the user named if they need one. */
function withModule(saved: PlaceSettings, file: string, flags: RerunFlags): PlaceSettings {
  if (flags.method === undefined) {
    if (saved.custom) throw needsModule(saved.method, file);
    return saved;
  }
  if (!saved.custom) throw new OptionError("method", `is not for this run, whose method ${saved.method} is built in`);
  const method = namedMethod(flags, flags.method);
  if (typeof method === "string" || method.id !== saved.method) {
    const other = typeof method === "string" ? `"${method}"` : `that of ${method.id}`;
    throw new OptionError("method", `must be the path of the module of ${saved.method}, not ${other}`);
  }
  return resolvePlaceOptions({ ...saved, method });
}

async function run(file: string, flags: RerunFlags): Promise<void> {
  checkResultFiles(flags, [file]);
  const saved = loadRunFile(file);
  if (isExternal(saved.settings)) throw notRepeatable(file);
  const { origin } = saved;
  const settings = withModule(saved.settings, file, flags);
  const design = runDesign(saved);
  const placement = await placeByFlags(design, settings, flags);
  const warnings: Diagnostic[] = [];
  if (placement.slots.some((slot, cell) => slot !== saved.slots[cell])) {
    const hint = saved.parts.flow
      ? "The saved one came from the whole flow. To make it again, run diestack flow on the circuit before retiming."
      : settings.custom
        ? "The method has changed since, or draws on more than problem.random."
        : "The file was probably made by another release of Diestack.";
    const message = "the new placement differs from the saved one";
    warnings.push({ severity: "warning", code: "placement-differs", file, message, hint });
  }
  if (!flags.json) warnings.forEach(printDiagnostic);
  reportPlacement({ design, settings, origin, placement, warnings }, flags);
}
