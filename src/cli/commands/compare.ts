import type { Command } from "commander";
import { InputError } from "../../engine/diagnostics.ts";
import { compareRowsRuns, ROWS_AND_SLOTS } from "../../engine/runs/rows/compare-rows.ts";
import type { RowsRun } from "../../engine/runs/rows/rows-run.ts";
import { markedRowsName, summariseRowsRun } from "../../engine/runs/rows/rows-summary.ts";
import { MOST_REPORTED_RUNS } from "../../engine/runs/files/report-html.ts";
import {
  changesFromFirst,
  comparisonNotes,
  differenceMap,
  type MetricChange,
  sharedScale,
} from "../../engine/runs/compare.ts";
import {
  caveats,
  comparedFigures,
  type ComparedRun,
  compareRuns,
  resolutionNotes,
} from "../../engine/runs/maps/comparison.ts";
import { MAP_QUANTITIES, type MapQuantity } from "../../engine/runs/maps/quantities.ts";
import { type MapView, pictureOf } from "../../engine/runs/maps/picture.ts";
import { runLetter } from "../../engine/runs/run.ts";
import { describeChange, signed } from "../../engine/runs/wording.ts";
import { addExportFlags, checkExports, mapView, writeExports } from "../flags/export-flags.ts";
import { type Flags, jsonFlag, temperatureUnitFlag, temperatureUnitOf } from "../flags/flags.ts";
import { checkRowsExports, writeRowsExports } from "../flags/rows-exports.ts";
import { printDiagnostic, printedSettings, printJson, printSummary } from "../output/output.ts";
import { isOnRows, loadAnyRunFile } from "../input/run-input.ts";
import { labelWithUnit } from "../../engine/options.ts";
import { isIllegal, markedName, statedSettings } from "../../engine/place/score/verdict.ts";

/** Adds `diestack compare` to the program. */
export function register(program: Command): void {
  const command = program
    .command("compare")
    .description("Compare two to four run files: metrics, heat maps and their differences.")
    .argument("<baseline>", "The run that changes are counted from.")
    .argument("<others...>", "One to three more runs.")
    .addOption(temperatureUnitFlag())
    .addOption(jsonFlag())
    .action(compare);
  addExportFlags(command, 2);
}

function compare(baseline: string, others: string[], flags: Flags, command: Command): void {
  const files = [baseline, ...others];
  if (files.length > MOST_REPORTED_RUNS) {
    command.error(`error: compare takes 2 to ${MOST_REPORTED_RUNS} run files, not ${files.length}`);
  }
  // On slots, the quantity and the die also choose what is printed, so they need no picture.
  checkExports({ ...flags, quantity: undefined, onlyDie: undefined }, files);
  const loaded = files.map(loadAnyRunFile);
  const stray = loaded.findIndex((run) => isOnRows(run) !== isOnRows(loaded[0]));
  if (stray >= 0) throw new InputError({ code: "unlike-runs", file: files[stray], message: ROWS_AND_SLOTS });
  if (loaded.every(isOnRows)) return compareOnRows(files, loaded, flags);
  const runs = loaded.flatMap((run) => (isOnRows(run) ? [] : run));
  const [compared, view] = [compareRuns(runs), mapView(flags)];
  writeExports(flags, runs);
  if (flags.json) printAsJson(files, compared, view.quantity ?? "temperature");
  else printTables(files, compared, view);
}

function compareOnRows(files: readonly string[], runs: readonly RowsRun[], flags: Flags): void {
  checkRowsExports(
    flags,
    files,
    runs.map(({ rowsCase }) => rowsCase),
  );
  writeRowsExports(flags, runs);
  const summaries = runs.map(summariseRowsRun);
  const { columns, notes } = compareRowsRuns(summaries, flags.json ? "K" : temperatureUnitOf(flags));
  if (!flags.json) return printChanges(files, runs.map(markedRowsName), notes, "Metrics", columns);
  const byKey = (index: number, field: "value" | "change" | "relative"): object =>
    Object.fromEntries(columns[index].map((figure) => [figure.key, figure[field]]));
  const listed = summaries.map(({ name, caseName, score: { legal }, settings }, index) => {
    return { file: files[index], name, case: caseName, legal, metrics: byKey(index, "value"), settings };
  });
  const comparisons = runs.map(({ caseHash }, index) => ({
    file: files[index],
    comparable: caseHash === runs[0].caseHash,
    change: byKey(index, "change"),
    relative: byKey(index, "relative"),
  }));
  printJson({ runs: listed, comparisons: comparisons.slice(1), notes });
}

function printAsJson(files: readonly string[], runs: readonly ComparedRun[], quantity: MapQuantity): void {
  const [baseline] = runs;
  const summaries = runs.map(({ run }) => run);
  const columns = changesFromFirst(summaries);
  const changeIn = (key: MapQuantity, { maps }: ComparedRun): object => {
    const map = differenceMap(baseline.maps[key], maps[key]);
    const [least, most] = sharedScale([map]);
    return { grid: map.grid, least, most, values: [...map.values] };
  };
  const comparisons = runs.slice(1).map((run, index) => {
    const changes = columns[index + 1];
    return {
      file: files[index + 1],
      change: Object.fromEntries(changes.map(({ key, change }) => [key, change])),
      relative: Object.fromEntries(changes.map(({ key, relative }) => [key, relative])),
      peakChange: run.peak - baseline.peak,
      temperatureChange: changeIn("temperature", run),
      ...(quantity !== "temperature" && {
        mapChange: { quantity, unit: MAP_QUANTITIES[quantity].unit, ...changeIn(quantity, run) },
      }),
      notes: comparisonNotes(summaries[0], summaries[index + 1]),
    };
  });
  printJson({
    runs: summaries.map(({ name, metrics, settings, routing }, index) => ({
      file: files[index],
      name,
      peak: runs[index].peak,
      legal: !isIllegal(settings),
      metrics,
      settings: printedSettings(statedSettings(settings)),
      routing,
    })),
    comparisons,
  });
}

/** Prints the warnings, which run each letter stands for, and a column of figures for each run. */
function printChanges(
  files: readonly string[],
  names: readonly string[],
  notes: readonly string[],
  title: string,
  [first, ...later]: readonly (readonly MetricChange[])[],
): void {
  for (const message of notes) printDiagnostic({ severity: "warning", code: "unlike-runs", message });
  printSummary(
    "Runs",
    names.map((name, index) => [runLetter(index), files[index], name]),
    "lll",
  );
  const header = ["", "A", ...later.flatMap((_, index) => [runLetter(index + 1), `${runLetter(index + 1)} − A`])];
  const rows = first.map(({ label, unit, value, decimals }, row) => [
    labelWithUnit(label, unit),
    value?.toFixed(decimals) ?? "–",
    ...later.flatMap((column) => [column[row].value?.toFixed(decimals) ?? "–", describeChange(column[row])]),
  ]);
  printSummary(title, [header, ...rows], "l".padEnd(header.length, "r"));
}

function printTables(files: readonly string[], runs: readonly ComparedRun[], view: MapView): void {
  const names = runs.map(({ run }) => markedName(run));
  printChanges(files, names, caveats(runs), "Metrics (lower is better)", comparedFigures(runs, view.unit));
  const { panes, colouring } = pictureOf(runs, true, view);
  const changes = panes.map(({ title, map, peakChange = 0 }) => [
    title,
    ...[peakChange, ...sharedScale([map])].map((change) => signed(change, colouring.decimals)),
  ]);
  const heading = ["", "Of the peak", "Least in any place", "Most in any place"];
  printSummary(labelWithUnit(colouring.label, colouring.unit), [heading, ...changes], "lrrr");
  for (const note of resolutionNotes(runs, view.unit)) process.stdout.write(`${note}\n`);
}
