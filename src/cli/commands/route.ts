import { statSync } from "node:fs";
import type { Command } from "commander";
import { type Diagnostic, OptionError } from "../../engine/diagnostics.ts";
import { writeRunFile } from "../../engine/runs/files/run-file.ts";
import { sourceText } from "../../engine/io/source-file.ts";
import { writeTreesJson } from "../../engine/route/files/trees-json.ts";
import type { Design } from "../../engine/netlist/design.ts";
import { formatGrid, type Placement } from "../../engine/place/grid.ts";
import { placementJob, type PlaceSettings } from "../../engine/place/place.ts";
import { relocationJob } from "../../engine/route/relocate/relocate.ts";
import { evaluateRouting, NET_CLASSES, type RoutingMetrics, shownRoutingFigures } from "../../engine/route/report.ts";
import { routingJob } from "../../engine/route/route.ts";
import type { Routing } from "../../engine/route/routing.ts";
import { routedRun } from "../../engine/runs/routed-run.ts";
import { createRun, runDesign, type RunIngredients, runPlacement } from "../../engine/runs/run.ts";
import { addDesignInput, type DesignFlags } from "../input/design-input.ts";
import { checkExports } from "../flags/export-flags.ts";
import { readInput, writeOutput } from "../input/files.ts";
import { jsonFlag } from "../flags/flags.ts";
import { sourceOf } from "../input/netlist-input.ts";
import { printJson, printParagraphs, printSummary } from "../output/output.ts";
import { addPlaceFlags, loadForPlacing, type PlaceFlags, warnOfLegalising } from "../flags/place-flags.ts";
import { runHere } from "../output/progress.ts";
import { printRelocation, relocationFigures } from "../output/relocation-report.ts";
import { addRelocateFlags, addRouteFlags, relocateSettings, routeSettings } from "../flags/route-flags.ts";
import { loadRunFile } from "../input/run-input.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";
import { circuitTitle, UNKNOWN_ORIGIN } from "../../engine/runs/origin.ts";
import { isJsonFile } from "../../engine/io/file-kind.ts";

type RouteFlags = PlaceFlags &
  DesignFlags & { readonly trees?: string; readonly out?: string; readonly json?: boolean };

interface Placed {
  readonly design: Design;
  readonly placement: Placement;
  readonly settings: PlaceSettings;
  readonly warnings: readonly Diagnostic[];
  /** What a run file records besides. */
  readonly record: Pick<RunIngredients, "origin" | "name" | "metrics" | "parts">;
}

/** Adds `diestack route` to the program. */
export function register(program: Command): void {
  const command = program
    .command("route")
    .description("Route a netlist, which is placed first, or a run file, and report wire, vias, delay and heat.");
  addPlaceFlags(addDesignInput(command));
  const placing = command.options.map((option) => option.attributeName()).filter((key) => key !== "quiet");
  addRouteFlags(addWorkersFlag(command));
  addRelocateFlags(command, "none");
  command
    .option("--trees <file>", "Write every net's tree here, as JSON.")
    .option("--out <file>", "Write the routed run here, as a run file for the app and other commands.")
    .addOption(jsonFlag())
    .action((files: string[], flags: RouteFlags) =>
      run(
        files,
        flags,
        placing.find((key) => command.getOptionValueSource(key) === "cli"),
      ),
    );
}

/** `placeFlag` is one that the user gave and that only a netlist has use for. */
async function run(files: string[], flags: RouteFlags, placeFlag: string | undefined): Promise<void> {
  const options = routeSettings(flags);
  const relocating = relocateSettings(flags);
  const inputs = [...files, flags.library ?? [], flags.activity ?? [], flags.fix ?? []].flat();
  checkExports(flags, inputs, ["trees", "out"]);
  const { design, placement, settings, warnings, record } = isRunFile(files, flags)
    ? fromRun(files, placeFlag)
    : await fromNetlist(files, flags);
  const routed = await runHere(flags, routingJob(design, placement, settings, options));
  const moved = relocating.relocate === "none" ? null : await runHere(flags, relocationJob(design, routed, relocating));
  const routing = moved?.routing ?? routed;
  const metrics = evaluateRouting(design, routing);
  const { name } = design.netlist;
  if (flags.json) {
    const used = { routingGrid: routing.grid, settings, routeSettings: routing.settings };
    printJson({ name, ...metrics, relocation: relocationFigures(moved), ...used, warnings });
  } else {
    printRouting(circuitTitle(name, record.origin ?? UNKNOWN_ORIGIN), routing, metrics);
    printRelocation(moved, metrics);
  }
  if (flags.trees !== undefined) writeOutput(flags.trees, writeTreesJson(design.netlist, routing));
  if (flags.out === undefined) return;
  const placed = createRun({ ...record, design, settings, slots: placement.slots, createdAt: Date.now() });
  writeOutput(flags.out, writeRunFile(routedRun(placed, routing, moved)));
}

function isRunFile(files: readonly string[], flags: RouteFlags): boolean {
  if (sourceOf(files, flags).kind !== "files") return false;
  // A pipe can be read only once, so it is taken for a netlist.
  const isFile = statSync(files[0], { throwIfNoEntry: false })?.isFile() === true;
  return isJsonFile(files[0], isFile ? sourceText(readInput(files[0])) : "");
}

function fromRun(files: readonly string[], placeFlag: string | undefined): Placed {
  if (files.length > 1) throw new OptionError("files", "must be just one if it is a run file");
  if (placeFlag) throw new OptionError(placeFlag, "does not apply to a run file, which is placed already");
  const saved = loadRunFile(files[0]);
  return {
    design: runDesign(saved),
    placement: runPlacement(saved),
    settings: saved.settings,
    warnings: [],
    record: saved,
  };
}

async function fromNetlist(files: readonly string[], flags: RouteFlags): Promise<Placed> {
  const { design, origin, settings, warnings: read } = await loadForPlacing(files, flags);
  const placement = await runJob(flags, (pool) => placementJob(design, settings, pool));
  const warnings = [...read, ...warnOfLegalising(placement, settings.method, flags)];
  return { design, settings, warnings, placement, record: { origin: { ...origin, fixedFile: flags.fix } } };
}

function printRouting(name: string, { grid, settings, trueScale }: Routing, metrics: RoutingMetrics): void {
  const rows = shownRoutingFigures(metrics).map(({ label, value, unit, decimals }) => [
    label,
    value.toFixed(decimals),
    unit,
  ]);
  printSummary(
    `${name}: routed on ${formatGrid(grid)} (router ${settings.router}, stack ${settings.stack})`,
    rows,
    "lrl",
  );
  const classes = metrics.classes.map(({ nets, meanDelay, meanWirelength, meanWirelengthUm }, index) => [
    NET_CLASSES[index].label,
    String(nets),
    meanDelay.toFixed(1),
    (meanWirelengthUm ?? meanWirelength).toFixed(1),
  ]);
  printSummary(
    "By class of net",
    [["", "Nets", "Mean delay (ps)", `Mean wire (${trueScale ? "µm" : "steps"})`], ...classes],
    "lrrr",
  );
  if (metrics.overflow > 0)
    printParagraphs(["The nets do not fit: raise --wire-capacity or --via-capacity, or leave them out."]);
}
