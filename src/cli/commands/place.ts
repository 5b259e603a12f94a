import type { Command } from "commander";
import { writeCellsCsv } from "../../engine/formats/cells-csv.ts";
import { formatGrid } from "../../engine/place/grid.ts";
import { methodFigures } from "../../engine/place/method-figures.ts";
import { evaluatePlacement } from "../../engine/place/metrics/evaluate.ts";
import { METRICS, type Metrics } from "../../engine/place/metrics/metrics.ts";
import { placementJob } from "../../engine/place/place.ts";
import { addDesignInput, type DesignFlags, loadDesign } from "../design-input.ts";
import { checkOutput, writeOutput } from "../files.ts";
import { jsonFlag } from "../flags.ts";
import { printDiagnostic, printJson, printSummary } from "../output.ts";
import { addPlaceFlags, type PlaceFlags, placeSettings } from "../place-flags.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";

export function register(program: Command): void {
  const command = program
    .command("place")
    .description("Place a netlist on a stack of dies and report its metrics.")
    .option("--cells <file>", "Write every cell's slot here, as CSV.")
    .addOption(jsonFlag())
    .action(run);
  addPlaceFlags(addWorkersFlag(addDesignInput(command)));
}

async function run(
  files: string[],
  flags: PlaceFlags & DesignFlags & { cells?: string; json?: boolean },
): Promise<void> {
  const settings = placeSettings(flags);
  if (flags.cells !== undefined) checkOutput(flags.cells, [...files, flags.activity ?? [], flags.fix ?? []].flat());
  const { design, warnings } = await loadDesign(files, flags);
  const { netlist } = design;
  if (!flags.json) warnings.forEach(printDiagnostic);

  const placement = await runJob(flags, (pool) => placementJob(design, settings, pool));
  const { metrics } = evaluatePlacement(design, placement, settings);
  const figures = methodFigures(design, placement, settings);
  const byKey = Object.fromEntries(figures.map(({ key, value }) => [key, value]));

  // The figures come first, so that a disk that has filled up meanwhile does not lose them too.
  if (flags.json) printJson({ name: netlist.name, ...metrics, methodFigures: byKey, settings, warnings });
  else {
    const { grid, method, effort, seed } = settings;
    const how = `method ${method}, effort ${effort}, seed ${seed}`;
    printSummary(
      `${netlist.name}: ${netlist.cellNames.length} cells on ${formatGrid(grid)} (${how})`,
      [
        ...metricRows(metrics),
        ...figures.map(({ label, value, decimals, unit }) => [label, value.toFixed(decimals), unit]),
      ],
      "lrl",
    );
  }
  if (flags.cells !== undefined) writeOutput(flags.cells, writeCellsCsv(netlist, placement));
}

function metricRows(metrics: Metrics): string[][] {
  return Object.entries(METRICS).flatMap(([key, { label, unit, decimals }]) => {
    const value = metrics[key as keyof Metrics];
    return value === null ? [] : [[label, value.toFixed(decimals), unit]];
  });
}
