import type { ReactNode } from "react";
import { useComparedRuns, useSelectedRun } from "../selection.ts";
import { ExportMenu } from "./export-menu.tsx";

/** Exports the runs that are side by side, or else the selected one. */
export function CompareExport(): ReactNode {
  const compared = useComparedRuns();
  const selected = useSelectedRun();
  return <ExportMenu runs={compared.length > 0 || selected === null ? compared : [selected]} />;
}
