// Runs on rows share the list's ticks and selection with the other runs, but only one kind is ticked at a time.
import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { KeptRowsRun } from "../../../engine/runs/rows/packed-rows-run.ts";
import type { RowsView } from "../../../engine/runs/rows/rows-svg.ts";
import { useRowsRuns } from "../../runs/rows-run-store.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { kept, showSideBySide, useCompare } from "../selection.ts";

/** Whether the pictures show temperatures, where all the runs have them. */
export const useRowsColouring = create<{ heat: boolean }>(() => ({ heat: false }));

/** The runs on rows that are side by side, baseline first. */
export function useComparedRowsRuns(): KeptRowsRun[] {
  const chosen = useCompare((state) => state.chosen);
  return useRowsRuns(useShallow(({ runs }) => kept(chosen, runs)));
}

/** The run last clicked, or else the baseline, if that is a run on rows. */
export function useSelectedRowsRun(): KeptRowsRun | undefined {
  const id = useCompare(({ selected, chosen }) => selected ?? chosen.at(0));
  return useRowsRuns(({ runs }) => runs.find((run) => run.id === id));
}

/** Ticks or unticks a run on rows, and unticks any run on slots. */
export function toggleComparedRowsRun(id: string): void {
  const shown = kept(useCompare.getState().chosen, useRowsRuns.getState().runs).map((run) => run.id);
  showSideBySide(shown.includes(id) ? shown.filter((other) => other !== id) : [...shown, id]);
}

/** How some runs are drawn, on screen and in exports. */
export function useRowsView(runs: readonly KeptRowsRun[]): Required<Pick<RowsView, "quantity" | "unit">> {
  const heat = useRowsColouring((state) => state.heat) && runs.every(({ peak }) => peak !== null);
  return { quantity: heat ? "temperature" : "cells", unit: useTemperatureFormat().unit };
}
