import { create } from "zustand";
import { type RunSummary, usePlacedRun, useSavedRuns } from "../../runs/saved-runs.ts";
import { useRun } from "../../state/run.ts";
import { isTrueScale } from "../../../engine/place/metrics/metrics.ts";

/** The kept runs that this tab has shown in Place, latest first. A run that is made again keeps its first date. */
const useShownRuns = create<{ ids: readonly string[] }>(() => ({ ids: [] }));

usePlacedRun.subscribe(({ savedId }) => {
  if (savedId === null) return;
  useShownRuns.setState(({ ids }) => ({ ids: [savedId, ...ids.filter((id) => id !== savedId)] }));
});

/**
 * The run of the same circuit and scale that was last shown before `current`, or else the newest that was placed earlier.
 * `runs` and `shownIds` both have the latest first.
 */
function previousRun(
  current: RunSummary,
  runs: readonly RunSummary[],
  shownIds: readonly string[],
): RunSummary | undefined {
  const others = runs.filter(
    ({ id, circuitHash, metrics }) =>
      id !== current.id && circuitHash === current.circuitHash && isTrueScale(metrics) === isTrueScale(current.metrics),
  );
  const shown = shownIds.flatMap((id) => others.find((run) => run.id === id) ?? []);
  return shown.at(0) ?? others.find(({ routing, createdAt }) => !routing && createdAt < current.createdAt);
}

/** The finished run in Place and the one to measure it against, if there are both. */
export function useRunAndPrevious(): { current: RunSummary; previous: RunSummary } | null {
  const { runId, savedId } = usePlacedRun();
  const shown = useRun(({ run }) => run?.id === runId);
  const runs = useSavedRuns((state) => state.runs);
  const { ids } = useShownRuns();
  const current = shown ? runs.find(({ id }) => id === savedId) : undefined;
  const previous = current && previousRun(current, runs, ids);
  return current && previous ? { current, previous } : null;
}
