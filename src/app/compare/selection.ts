import * as z from "zod";
import { create } from "zustand";
import { type RunSummary, useSavedRuns } from "../runs/saved-runs.ts";
import { useRowsRuns } from "../runs/rows-run-store.ts";
import { keepInTab } from "../session/tab-store.ts";
import { showView, useLaterSteps } from "../state/workspace.ts";
import { useShallow } from "zustand/react/shallow";

export const MOST_COMPARED = 4;

interface CompareState {
  /** The runs side by side, baseline first. A deleted run keeps its place here, so that undo restores the view. */
  readonly chosen: readonly string[];
  /** The run last clicked in the list. */
  readonly selected: string | null;
}

export const useCompare = create<CompareState>(() => ({ chosen: [], selected: null }));

const storedSchema = z.object({ chosen: z.array(z.string()), selected: z.string().nullable() });

/** Resolves once the runs that were ticked and selected before a reload are so again. */
export const selectionRestored = keepInTab("compare", useCompare, storedSchema);

/** Those of `runs` that `ids` name, in the order of the ids, and no more than fit side by side. */
export function kept<Run extends { readonly id: string }>(ids: readonly string[], runs: readonly Run[]): Run[] {
  return ids.flatMap((id) => runs.find((run) => run.id === id) ?? []).slice(0, MOST_COMPARED);
}

function reportCompared(): void {
  const runs = [...useSavedRuns.getState().runs, ...useRowsRuns.getState().runs];
  useLaterSteps.setState({ comparedRuns: kept(useCompare.getState().chosen, runs).length });
}

useCompare.subscribe(reportCompared);
useSavedRuns.subscribe(reportCompared);
useRowsRuns.subscribe(reportCompared);

/** The runs that are side by side, baseline first. */
export function useComparedRuns(): RunSummary[] {
  const chosen = useCompare((state) => state.chosen);
  return useSavedRuns(useShallow(({ runs }) => kept(chosen, runs)));
}

/** For views of one run: the one last clicked, or else the baseline, or else the newest. */
export function useSelectedRun(): RunSummary | null {
  const { selected, chosen } = useCompare();
  return useSavedRuns(({ runs }) => kept([selected ?? "", ...chosen], runs).at(0) ?? runs.at(0) ?? null);
}

/** Shows saved runs side by side, from anywhere in the app. The first is the baseline. */
export function showSideBySide(ids: readonly string[]): void {
  useCompare.setState({ chosen: [...new Set(ids)].slice(0, MOST_COMPARED) });
  showView("compare/runs");
}

export function toggleCompared(id: string): void {
  const shown = kept(useCompare.getState().chosen, useSavedRuns.getState().runs).map((run) => run.id);
  const chosen = shown.includes(id) ? shown.filter((other) => other !== id) : [...shown, id];
  useCompare.setState({ chosen: chosen.slice(0, MOST_COMPARED) });
}

export function makeBaseline(id: string): void {
  const onRows = new Set(useRowsRuns.getState().runs.map((run) => run.id));
  useCompare.setState(({ chosen }) => ({
    chosen: [id, ...chosen.filter((other) => other !== id && !onRows.has(other))],
  }));
}
