// The tables and the contest's file that runs on rows are exported as.
import { type CsvRow, writeCsv } from "../../io/csv.ts";
import { writeRowsResult } from "../../rows/files/result.ts";
import { runLetter } from "../run.ts";
import { compareRowsRuns } from "./compare-rows.ts";
import type { RowsRun } from "./rows-run.ts";
import { summariseRowsRun } from "./rows-summary.ts";

/** A run's result in the contest's format. Another tool's illegal result comes back as it was given, faults and all. */
export function writeRowsRunResult({ rowsCase, placement, illegalResult }: RowsRun): string {
  return illegalResult ?? writeRowsResult(rowsCase, placement);
}

/** A CSV table of a run's cells: each one's die, 0 for the bottom, its lower left corner as in a result, and its size. */
export function writeRowsCellsCsv({ rowsCase, placement }: Pick<RowsRun, "rowsCase" | "placement">): string {
  const { cellNames, typeNames, dies, originX = 0, originY = 0 } = rowsCase;
  const rows = cellNames.map((name, cell): CsvRow => {
    const die = placement.die[cell];
    const corner = [placement.x[cell] + originX, placement.y[cell] + originY];
    return [name, typeNames?.[cell] ?? "", die, ...corner, dies[die].widths[cell], dies[die].heights[cell]];
  });
  return writeCsv(["name", "type", "die", "x", "y", "width", "height"], rows);
}

/** A CSV table with a row for each run on rows, and a column for each figure that `compareRowsRuns` gives. */
export function writeRowsMetricsCsv(runs: readonly RowsRun[]): string {
  const { columns } = compareRowsRuns(runs.map(summariseRowsRun));
  const rows = runs.map(({ name, rowsCase, settings, score }, index): CsvRow => {
    const recipe = [settings?.effort ?? "", settings?.seed ?? ""];
    const figures = columns[index].map(({ value }) => value ?? "");
    return [runLetter(index), name, rowsCase.name, ...recipe, String(score.legal), ...figures];
  });
  return writeCsv(["run", "name", "case", "effort", "seed", "legal", ...columns[0].map(({ key }) => key)], rows);
}
