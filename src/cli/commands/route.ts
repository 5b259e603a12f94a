import type { Command } from "commander";
import { writeRunFile } from "../../engine/runs/files/run-file.ts";
import { writeTreesJson } from "../../engine/route/files/trees-json.ts";
import { formatGrid } from "../../engine/place/grid.ts";
import { relocationJob } from "../../engine/route/relocate/relocate.ts";
import { evaluateRouting, NET_CLASSES, type RoutingMetrics, shownRoutingFigures } from "../../engine/route/report.ts";
import { routingJob } from "../../engine/route/route.ts";
import type { Routing } from "../../engine/route/routing.ts";
import { routedRun } from "../../engine/runs/routed-run.ts";
import { createRun } from "../../engine/runs/run.ts";
import { addDesignInput, type DesignFlags } from "../input/design-input.ts";
import { checkExports } from "../flags/export-flags.ts";
import { writeOutput } from "../input/files.ts";
import { jsonFlag } from "../flags/flags.ts";
import { loadPlaced } from "../input/placed-input.ts";
import { printJson, printParagraphs, printSummary } from "../output/output.ts";
import { addPlaceFlags, type PlaceFlags } from "../flags/place-flags.ts";
import { runHere } from "../output/progress.ts";
import { printRelocation, relocationFigures } from "../output/relocation-report.ts";
import { addRelocateFlags, addRouteFlags, relocateSettings, routeSettings } from "../flags/route-flags.ts";
import { addWorkersFlag } from "../run-job.ts";
import { circuitTitle, UNKNOWN_ORIGIN } from "../../engine/runs/origin.ts";

type RouteFlags = PlaceFlags &
  DesignFlags & { readonly trees?: string; readonly out?: string; readonly json?: boolean };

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
  const { design, placement, settings, warnings, record } = await loadPlaced(files, flags, placeFlag);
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
  const classes = metrics.classes.map(({ nets, meanDelay, meanWirelengthSlots = 0, meanWirelengthUm }, index) => [
    NET_CLASSES[index].label,
    String(nets),
    meanDelay.toFixed(1),
    (meanWirelengthUm ?? meanWirelengthSlots).toFixed(1),
  ]);
  printSummary(
    "By class of net",
    [["", "Nets", "Mean delay (ps)", `Mean wire (${trueScale ? "µm" : "slots"})`], ...classes],
    "lrrr",
  );
  if (metrics.overflow > 0)
    printParagraphs(["The nets do not fit: raise --wire-capacity or --via-capacity, or leave them out."]);
}
