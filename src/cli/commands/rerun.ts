import type { Command } from "commander";
import { type Diagnostic, InputError, OptionError } from "../../engine/diagnostics.ts";
import { needsModule } from "../../engine/place/custom/custom-record.ts";
import { type PlaceSettings, resolvePlaceOptions } from "../../engine/place/place.ts";
import { runDesign } from "../../engine/runs/run.ts";
import { contentHash } from "../../engine/io/content-hash.ts";
import type { RowsRun } from "../../engine/runs/rows/rows-run.ts";
import { checkRowsExports, refuseResultFlag, resultFlag } from "../flags/rows-exports.ts";
import { placeRowsByFlags, reportRows } from "./rows.ts";
import { printDiagnostic } from "../output/output.ts";
import { isOnRows, loadAnyRunFile } from "../input/run-input.ts";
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
    .argument("<run>", "A run file, from the app or from place --out or rows --out.")
    .option("--method <module>", "For a run of a method of your own: the path of its module.")
    .option("--quiet", "Show no progress.")
    .addOption(resultFlag())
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

const OTHER_RELEASE = "The file was probably made by another release of Diestack.";

function differs(file: string, hint: string): Diagnostic {
  const message = "the new placement differs from the saved one";
  return { severity: "warning", code: "placement-differs", file, message, hint };
}

async function rerunOnRows(saved: RowsRun, file: string, flags: RerunFlags): Promise<void> {
  const { rowsCase, settings, start } = saved;
  if (!settings) throw new InputError({ ...notRepeatable(file).diagnostic, hint: "Check it with diestack score." });
  checkRowsExports(flags, [file], [rowsCase]);
  const placed = await placeRowsByFlags(file, rowsCase, { ...settings, start }, flags);
  const same = contentHash(placed.placement) === contentHash(saved.placement);
  const warnings = same ? [] : [differs(file, OTHER_RELEASE)];
  if (!flags.json) warnings.forEach(printDiagnostic);
  reportRows(placed, { warnings }, flags);
}

async function run(file: string, flags: RerunFlags): Promise<void> {
  checkResultFiles(flags, [file]);
  const saved = loadAnyRunFile(file);
  if (isOnRows(saved)) return rerunOnRows(saved, file, flags);
  refuseResultFlag(flags);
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
        : OTHER_RELEASE;
    warnings.push(differs(file, hint));
  }
  if (!flags.json) warnings.forEach(printDiagnostic);
  reportPlacement({ design, settings, origin, placement, warnings }, flags);
}
