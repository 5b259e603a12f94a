import type { Command } from "commander";
import { type Diagnostic, OptionError } from "../../engine/diagnostics.ts";
import { writeCellsCsv } from "../../engine/place/files/cells-csv.ts";
import { writeRunFile } from "../../engine/runs/files/run-file.ts";
import type { Design } from "../../engine/netlist/design.ts";
import { formatGrid, type Placement } from "../../engine/place/grid.ts";
import type { PlacementResult } from "../../engine/place/method.ts";
import { figuresPart } from "../../engine/runs/figures-part.ts";
import { methodFigures } from "../../engine/place/method-figures.ts";
import { evaluatePlacement } from "../../engine/place/metrics/evaluate.ts";
import {
  inHandyUnit,
  inTemperatureUnit,
  isTrueScale,
  metricInfo,
  type Metrics,
  shownMetricKeys,
} from "../../engine/place/metrics/metrics.ts";
import { placementJob, type PlaceSettings, resolvePlaceOptions } from "../../engine/place/place.ts";
import { createRun, type RunOrigin } from "../../engine/runs/run.ts";
import { historyPart } from "../../engine/runs/files/history-part.ts";
import { type Moment, withHistory, writeHistoryCsv } from "../../engine/runs/history.ts";
import { addDesignInput, type DesignFlags } from "../input/design-input.ts";
import { addExportFlags, checkExports, wantsExports, writeExports } from "../flags/export-flags.ts";
import { inputFiles, readInput, writeOutput } from "../input/files.ts";
import { type Flags, jsonFlag, temperatureUnitFlag, temperatureUnitOf } from "../flags/flags.ts";
import { printDiagnostic, printedSettings, printJson, printParagraphs, printSummary } from "../output/output.ts";
import { addPlaceFlags, loadForPlacing, type PlaceFlags, warnOfLegalising } from "../flags/place-flags.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";
import { circuitTitle } from "../../engine/runs/origin.ts";
import { describeTrueScale } from "../../engine/place/scale/options.ts";
import { takePlacement } from "../../engine/place/score/take-placement.ts";
import { describeViolation } from "../../engine/place/score/verdict.ts";
import { SUBJECTS } from "../help/help.ts";

/** Adds `diestack place` to the program. */
export function register(program: Command): void {
  const command = program
    .command("place")
    .description("Place a netlist on a stack of dies and report its metrics.")
    .option("--start <file>", "A placement to refine instead of placing from nothing, in any format that score reads.")
    .action(run);
  addPlaceFlags(addWorkersFlag(addDesignInput(addHistoryFlags(addResultFlags(command)))));
  command.addOption(temperatureUnitFlag());
}

/** The flags that say what to write of a placement. */
export type ResultFlags = Flags & {
  readonly cells?: string;
  readonly out?: string;
  readonly history?: string;
  readonly keepHistory?: boolean;
  readonly json?: boolean;
};

/** Adds the flags that write a placement's files or its JSON. */
export function addResultFlags(command: Command): Command {
  return addExportFlags(command, 1)
    .optionsGroup(SUBJECTS.exports)
    .option("--cells <file>", "Write every cell's slot here, as CSV.")
    .option("--out <file>", "Write the whole run here, as a run file for the app and other commands.")
    .optionsGroup(SUBJECTS.own)
    .addOption(jsonFlag());
}

/** For the commands that place through `placeByFlags`. */
export function addHistoryFlags(command: Command): Command {
  return command
    .optionsGroup(SUBJECTS.exports)
    .option("--keep-history", "Keep up to 2 MB of earlier moments in the run file, so that the app can replay it.")
    .option("--history <file>", "Write how the cost and the other figures converged here, as CSV.")
    .optionsGroup(SUBJECTS.own);
}

/** Refuses outputs that cannot be written or would replace an input, before any work is done. */
export function checkResultFiles(flags: ResultFlags, inputs: readonly string[]): void {
  checkExports(flags, inputs, ["cells", "out", "history"]);
  if (flags.keepHistory && flags.out === undefined)
    throw new OptionError("keepHistory", "needs --out, for the run file");
}

type Recorded = PlacementResult & { readonly history?: readonly Moment[] };

/** Runs a placement, and records its history only if a flag asks for that. */
export function placeByFlags(design: Design, settings: PlaceSettings, flags: ResultFlags): Promise<Recorded> {
  return runJob<Recorded>(flags, (pool) => {
    const job = placementJob(design, settings, pool);
    return flags.keepHistory || flags.history !== undefined ? withHistory(job, design, settings) : job;
  });
}

type StartFlag = { readonly start?: string; readonly grid?: string };

async function run(files: string[], flags: PlaceFlags & DesignFlags & ResultFlags & StartFlag): Promise<void> {
  checkResultFiles(flags, inputFiles(files, flags));
  const { design, warnings, ...loaded } = await loadForPlacing(files, flags);
  const { start, warnings: aboutStart } = readStart(design, flags);
  if (!flags.json) aboutStart.forEach(printDiagnostic);
  const settings = start ? resolvePlaceOptions({ ...loaded.settings, grid: start.grid, start }) : loaded.settings;
  const origin = { ...loaded.origin, fixedFile: flags.fix, startFile: flags.start };

  const placement = await placeByFlags(design, settings, flags);
  reportPlacement({ design, settings, origin, placement, warnings: [...warnings, ...aboutStart] }, flags);
}

/** The placement of `--start`, if it is given. Whatever had to be put right or assumed becomes a warning. */
function readStart(
  { netlist }: Design,
  { start: file, grid }: StartFlag,
): { start?: Placement; warnings: Diagnostic[] } {
  if (file === undefined) return { warnings: [] };
  const { placement, violations, warnings } = takePlacement(netlist, readInput(file), grid);
  const faults = violations.map((fault): Diagnostic => ({
    severity: "warning",
    code: `start-${fault.rule}`,
    file,
    message: describeViolation(fault),
  }));
  return { start: placement, warnings: [...warnings, ...faults] };
}

interface Placed {
  readonly design: Design;
  readonly settings: PlaceSettings;
  readonly origin: RunOrigin;
  readonly placement: Recorded;
  readonly warnings: readonly Diagnostic[];
}

/** Prints the figures, and writes the files that the flags ask for. */
export function reportPlacement({ design, settings, origin, placement, ...placed }: Placed, flags: ResultFlags): void {
  const warnings = [...placed.warnings, ...warnOfLegalising(placement, settings.method, flags)];
  const { netlist } = design;
  const { metrics } = evaluatePlacement(design, placement, settings);
  const figures = methodFigures(design, placement, settings);
  const byKey = Object.fromEntries(figures.map(({ key, value }) => [key, value]));

  // The figures come first, so that a disk that has filled up meanwhile does not lose them too.
  if (flags.json)
    printJson({ name: netlist.name, ...metrics, methodFigures: byKey, settings: printedSettings(settings), warnings });
  else {
    const { grid, method, effort, seed } = settings;
    const how = `method ${method}, effort ${effort}, seed ${seed}${settings.start ? ", from a given start" : ""}`;
    printSummary(
      `${circuitTitle(netlist.name, origin)}: ${netlist.cellNames.length} cells on ${formatGrid(grid)} (${how})`,
      [
        ...metricRows(metrics, flags),
        ...figures.map(({ label, value, decimals, unit }) => [label, value.toFixed(decimals), unit]),
      ],
      "lrl",
    );
    if (isTrueScale(metrics))
      printParagraphs([`${describeTrueScale(metrics, settings)} --scale abstract gives slots and gate delays.`]);
  }
  if (flags.cells !== undefined) writeOutput(flags.cells, writeCellsCsv(netlist, placement));
  const { history = [] } = placement;
  if (flags.history !== undefined) writeOutput(flags.history, writeHistoryCsv(history));
  if (flags.out === undefined && !wantsExports(flags)) return;
  const parts = flags.keepHistory ? historyPart(history) : {};
  if (flags.keepHistory && !parts.history) {
    printDiagnostic({
      severity: "warning",
      code: "history-too-large",
      message: "the circuit is too large to keep a history in the run file",
    });
  }
  const finished = createRun({
    design,
    settings,
    origin,
    slots: placement.slots,
    metrics,
    parts: { ...parts, ...figuresPart(placement.figures) },
    createdAt: Date.now(),
  });
  if (flags.out !== undefined) writeOutput(flags.out, writeRunFile(finished));
  writeExports(flags, [finished]);
}

/** A row for each metric, with its label, value and unit. */
export function metricRows(metrics: Metrics, flags: Flags): string[][] {
  return shownMetricKeys([metrics]).flatMap((key) => {
    const { factor, ...info } = inHandyUnit(metricInfo(key, [metrics]), metrics[key]);
    const { label, unit, decimals, convert } = inTemperatureUnit(key, info, temperatureUnitOf(flags));
    const value = metrics[key] ?? null;
    return value === null ? [] : [[label, convert(value * factor).toFixed(decimals), unit]];
  });
}
