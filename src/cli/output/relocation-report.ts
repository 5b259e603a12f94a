import type { Relocation } from "../../engine/route/relocate/relocate.ts";
import type { RoutingMetrics } from "../../engine/route/report.ts";
import { printSummary } from "./output.ts";

/** What `--json` says of a relocation. */
export function relocationFigures(relocation: Relocation | null): Omit<Relocation, "routing" | "slides"> | null {
  if (!relocation) return null;
  const { method, movedVias, peakRiseBefore, meanRiseBefore, wireAdded } = relocation;
  return { method, movedVias, peakRiseBefore, meanRiseBefore, wireAdded };
}

/** Prints what relocating the vias gained, if they were relocated. */
export function printRelocation(relocation: Relocation | null, after: RoutingMetrics): void {
  if (!relocation) return;
  const { method, movedVias, peakRiseBefore, meanRiseBefore, wireAdded } = relocation;
  const rows = [
    ["", "Before", "After"],
    ["Peak rise (K)", peakRiseBefore.toFixed(2), after.peakRise.toFixed(2)],
    ["Mean rise (K)", meanRiseBefore.toFixed(2), after.meanRise.toFixed(2)],
    ["Length on grid (steps)", String(after.wirelength - wireAdded), String(after.wirelength)],
  ];
  printSummary(`Relocation by ${method} moved ${movedVias} of ${after.tsvs} vias`, rows, "lrr");
}
