import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import type { RowsExportKind } from "../../../../workers/runs/rows-codec.worker.ts";
import type { KeptRowsRun } from "../../../engine/runs/rows/packed-rows-run.ts";
import { runLetter } from "../../../engine/runs/run.ts";
import { exportRowsRuns } from "../../runs/rows-runs.ts";
import { ExportFrame, ExportItem } from "../export/export-frame.tsx";
import { useRowsView } from "./selection.ts";

interface RowsExportMenuProps {
  readonly runs: readonly KeptRowsRun[];
  /** For a place where the contest's result has a button of its own. */
  readonly omitResult?: boolean;
}

/** The figures and tables of up to four kept runs on rows, and each one's own files. */
export function RowsExportMenu({ runs, omitResult }: RowsExportMenuProps): ReactNode {
  const view = useRowsView(runs);
  const several = runs.length > 1;
  const item = (label: string, kind: RowsExportKind, fileName: string, of = runs): ReactNode => (
    <ExportItem
      key={label + fileName}
      {...{ label, fileName }}
      onSelect={() => void exportRowsRuns(of, kind, fileName, view)}
    />
  );
  const ofEach = (label: string, kind: RowsExportKind, fileName: string): ReactNode =>
    runs.map((run, at) => item(several ? `${label} of ${runLetter(at)}` : label, kind, fileName, [run]));
  const [figure, stem] = view.quantity === "temperature" ? ["Heat of the dies", "heat"] : ["The dies", "dies"];
  return (
    <ExportFrame title={several ? `${runs.length} runs side by side` : runs.at(0)?.name} disabled={runs.length === 0}>
      {!omitResult && ofEach("Contest result", "result", "result.txt")}
      {ofEach("Run file", "run", "run.json")}
      <DropdownMenu.Separator />
      {["svg", "png"].map((ending) => item(figure, "figure", `${stem}.${ending}`))}
      <DropdownMenu.Separator />
      {item("Metrics", "metrics", "metrics.csv")}
      {ofEach("Cells", "cells", "cells.csv")}
    </ExportFrame>
  );
}
