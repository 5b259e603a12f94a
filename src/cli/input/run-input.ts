import { readRunFile } from "../../engine/runs/files/run-file.ts";
import { sourceText } from "../../engine/io/source-file.ts";
import type { Run } from "../../engine/runs/run.ts";
import { isRowsRunFile, readRowsRunFile } from "../../engine/runs/rows/rows-run-file.ts";
import type { RowsRun } from "../../engine/runs/rows/rows-run.ts";
import { readInput } from "./files.ts";

/** Reads a run file, gzipped or not. */
export function loadRunFile(file: string): Run {
  return readRunFile(sourceText(readInput(file)), file);
}

/** Reads the file of a run on slots or on rows, gzipped or not. */
export function loadAnyRunFile(file: string): Run | RowsRun {
  const text = sourceText(readInput(file));
  return isRowsRunFile(text) ? readRowsRunFile(text, file) : readRunFile(text, file);
}

/** Tells the two kinds of run apart. */
export function isOnRows(run: Run | RowsRun): run is RowsRun {
  return "rowsCase" in run;
}
