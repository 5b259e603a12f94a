import { formatGrid, slotPosition } from "../../place/grid.ts";
import { isTrueScale, METRIC_KEYS, TRUE_METRIC_KEYS } from "../../place/metrics/metrics.ts";
import { temperatureMap } from "../compare.ts";
import { compareRuns } from "../maps/comparison.ts";
import { checkView, type MapView } from "../maps/picture.ts";
import { MAP_QUANTITIES } from "../maps/quantities.ts";
import { ROUTED_FIGURES, routingSummary, TRUE_ROUTED_FIGURES } from "../routing-part.ts";
import { type Run, runLetter } from "../run.ts";
import { writeCsv } from "../../io/csv.ts";
import { chipOf } from "../../place/scale/true-scale.ts";
import { isExternal, isIllegal, markedName } from "../../place/score/verdict.ts";

/** The temperatures of some runs as CSV. A row for each slot of each run, with the position of its centre. */
export function writeTemperaturesCsv(runs: readonly Run[]): string {
  const rows = runs.flatMap((run, index) => {
    const { grid, values } = temperatureMap(run);
    const { dieWidthMm, dieHeightMm } = chipOf(run.netlist, run.settings).technology;
    return Array.from(values, (kelvin, slot) => {
      const [x, y, z] = slotPosition(grid, slot);
      const centre = [((x + 0.5) * dieWidthMm) / grid.x, ((y + 0.5) * dieHeightMm) / grid.y];
      return [runLetter(index), markedName(run), x, y, z, ...centre, kelvin];
    });
  });
  return writeCsv(["run", "name", "x", "y", "z", "x_mm", "y_mm", "temperature_K"], rows);
}

/**
 * The values that the maps of some runs draw, as CSV, at the resolution at which they are compared. A row for each cell
 * of each run. Temperatures are in K, whatever the view's unit.
 */
export function writeMapsCsv(runs: readonly Run[], view: MapView = {}): string {
  const compared = compareRuns(runs);
  checkView(compared, view);
  const { quantity = "temperature", die } = view;
  const rows = compared.flatMap(({ run, maps }, index) => {
    const { grid, values } = maps[quantity];
    return [...values].flatMap((value, cell) => {
      const [x, y, z] = slotPosition(grid, cell);
      const centre = [((x + 0.5) * maps.widthMm) / grid.x, ((y + 0.5) * maps.heightMm) / grid.y];
      return z === (die ?? z) ? [[runLetter(index), markedName(run), x, y, z, ...centre, value]] : [];
    });
  });
  const unit = MAP_QUANTITIES[quantity].unit.replace("/mm²", "_per_mm2");
  return writeCsv(["run", "name", "x", "y", "z", "x_mm", "y_mm", `${quantity}_${unit}`], rows);
}

/**
 * The metrics of some runs as CSV. A row for each run, with every metric in full, and the routing's figures if any run
 * is routed. If any was made elsewhere, a last column says which are legal.
 */
export function writeMetricsCsv(runs: readonly Run[]): string {
  const keys = [...METRIC_KEYS, ...(runs.some(({ metrics }) => isTrueScale(metrics)) ? TRUE_METRIC_KEYS : [])];
  const summaries = runs.map(({ parts }) => routingSummary(parts));
  const routed = summaries.map((summary) => new Map(Object.entries({ ...summary?.figures, ...summary?.trueFigures })));
  const routedKeys = Object.keys({ ...ROUTED_FIGURES, ...TRUE_ROUTED_FIGURES }).filter((key) =>
    routed.some((figures) => figures.has(key)),
  );
  const judged = runs.some(({ settings }) => settings.scored);
  const rows = runs.map(({ name, settings, metrics }, index) => [
    runLetter(index),
    name,
    settings.method,
    formatGrid(settings.grid),
    ...(isExternal(settings) ? ["", ""] : [settings.effort, settings.seed]),
    ...keys.map((key) => metrics[key] ?? ""),
    ...routedKeys.map((key) => routed[index].get(key) ?? ""),
    ...(judged ? [String(!isIllegal(settings))] : []),
  ]);
  return writeCsv(
    ["run", "name", "method", "grid", "effort", "seed", ...keys, ...routedKeys, ...(judged ? ["legal"] : [])],
    rows,
  );
}
