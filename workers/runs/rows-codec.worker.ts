import { expose } from "comlink";
import { sourceText } from "../../src/engine/io/source-file.ts";
import type { RowsCase } from "../../src/engine/rows/case.ts";
import { writeRowsCase } from "../../src/engine/rows/files/write-case.ts";
import type { Scale } from "../../src/engine/runs/compare.ts";
import { type PackedRowsRun, packRowsRun, unpackRowsRun } from "../../src/engine/runs/rows/packed-rows-run.ts";
import { writeRowsCellsCsv, writeRowsMetricsCsv, writeRowsRunResult } from "../../src/engine/runs/rows/rows-exports.ts";
import { isRowsRunFile, readRowsRunFile, writeRowsRunFile } from "../../src/engine/runs/rows/rows-run-file.ts";
import {
  createRowsRun,
  type RowsRun,
  type RowsRunIngredients,
  rowsRunOfResult,
} from "../../src/engine/runs/rows/rows-run.ts";
import { rowsHeatScale, type RowsView, writeBareDieSvg, writeRowsSvg } from "../../src/engine/runs/rows/rows-svg.ts";
import { loadFile } from "../engine/source-files.ts";
import { answer, type Answer } from "../pool/endpoint.ts";
import type { OpenCase } from "../rows/protocol.ts";

const SVG = "image/svg+xml";

/** Each kind of file: its media type and its writer. Those that hold one run take the first. */
const EXPORTS = {
  run: ["application/json", ([run]) => writeRowsRunFile(run)],
  result: ["text/plain", ([run]) => writeRowsRunResult(run)],
  cells: ["text/csv", ([run]) => writeRowsCellsCsv(run)],
  metrics: ["text/csv", writeRowsMetricsCsv],
  figure: [SVG, writeRowsSvg],
} as const satisfies Record<string, readonly [string, (runs: readonly RowsRun[], view: RowsView) => string]>;

/** A file that runs on rows can be exported as. */
export type RowsExportKind = keyof typeof EXPORTS;

/** What a comparison shows of some runs. */
export interface RowsPictures {
  /** By run and then by die, an SVG file. */
  readonly dies: readonly (readonly Blob[])[];
  /** The ends of their colours in K, if they show temperatures. */
  readonly heatScale: Scale | null;
}

const textFile = (text: string, stem: string): File => new File([text], `${stem}.txt`, { type: "text/plain" });

const codec = {
  pack: (given: RowsRunIngredients): Promise<Answer<PackedRowsRun>> => answer(() => packRowsRun(createRowsRun(given))),

  /** For another tool's result. */
  packResult: (file: File, rowsCase: RowsCase, createdAt: number): Promise<Answer<PackedRowsRun>> =>
    answer(async () => packRowsRun(rowsRunOfResult(await loadFile(file), rowsCase, { createdAt }))),

  /** A run as the Rows step holds it: its case, and its result as the contest's file. */
  open: (packed: PackedRowsRun): Promise<Answer<{ open: OpenCase; result: File }>> =>
    answer(() => {
      const run = unpackRowsRun(packed);
      const { name, rowsCase, start, settings } = run;
      const open = { rowsCase, start, file: textFile(writeRowsCase(rowsCase), rowsCase.name) };
      return { open, result: textFile(writeRowsRunResult(run), settings ? `${rowsCase.name}-result` : name) };
    }),

  /** Null for a file that is not that of a run on rows. */
  readFile: (file: File): Promise<Answer<PackedRowsRun | null>> =>
    answer(async () => {
      const text = sourceText(await loadFile(file));
      return isRowsRunFile(text) ? packRowsRun(readRowsRunFile(text, file.name)) : null;
    }),

  export: (packed: readonly PackedRowsRun[], kind: RowsExportKind, view: RowsView): Promise<Answer<Blob>> =>
    answer(() => {
      const [type, write] = EXPORTS[kind];
      return new Blob([write(packed.map(unpackRowsRun), view)], { type });
    }),

  draw: (packed: readonly PackedRowsRun[], view: RowsView): Promise<Answer<RowsPictures>> =>
    answer(() => {
      const runs = packed.map(unpackRowsRun);
      const heatScale = rowsHeatScale(runs, view);
      const diesOf = (run: RowsRun): Blob[] =>
        run.rowsCase.dies.map((_, die) => new Blob([writeBareDieSvg(run, die, heatScale)], { type: SVG }));
      return { dies: runs.map(diesOf), heatScale };
    }),
};

/** Turns runs on rows into files and pictures and back, which for a large case would freeze the page. */
export type RowsCodec = typeof codec;

expose(codec);
