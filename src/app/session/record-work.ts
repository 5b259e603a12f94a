// Writes the open circuit, its settings, its finished run and Retime's graph to this tab's store whenever they change.
import { usePlacedRun } from "../runs/saved-runs.ts";
import { useDesign } from "../state/design.ts";
import { type OpenGraph, useGraphFile } from "../state/graph-file.ts";
import { useKeptRouting, useRouted } from "../state/routed.ts";
import { useRun } from "../state/run.ts";
import { useSettings } from "../state/settings.ts";
import { storedCircuit } from "./stored-work.ts";
import { writeTab } from "./tab-store.ts";

/** What came from the store, and so need not be written to it: a request (known by its activity), run settings or a graph. */
export const fromStore = new WeakSet<object>();

async function storedGraph({ name, graph, layout }: OpenGraph): Promise<unknown> {
  const { writeGraphJson } = await import("../../engine/timing/files/graph-json.ts");
  return { name, text: writeGraphJson(graph, layout) };
}

useDesign.subscribe(({ open }, before) => {
  if (!open || open === before.open || fromStore.has(open.request.activity)) return;
  writeTab("circuit", storedCircuit(open.summary.name, open.request));
  writeTab("settings", useSettings.getState().draft);
  writeTab("run", undefined);
  // Attempts to reopen the last circuit say nothing of one that the user has opened since.
  if (!open.request.unasked) writeTab("attempts", undefined);
  // A circuit takes the place of a graph, even of one that has not been restored yet.
  if (!open.request.unasked && !useGraphFile.getState().file) writeTab("graph", undefined);
});

useSettings.subscribe(({ draft }, before) => {
  if (draft !== before.draft && useDesign.getState().open) writeTab("settings", draft);
});

useGraphFile.subscribe(({ file }) => {
  if (!file || !fromStore.has(file.graph)) writeTab("graph", file ? storedGraph(file) : undefined);
});

useRun.subscribe(({ run }, before) => {
  if (run && run.id !== before.run?.id && !fromStore.has(run.settings)) writeTab("run", undefined);
});

function recordRun(routed: string | null): void {
  const { runId, savedId } = usePlacedRun.getState();
  if (runId === useRun.getState().run?.id) writeTab("run", { placed: savedId, routed: routed ?? undefined });
}

usePlacedRun.subscribe(() => recordRun(useKeptRouting.getState().keptId));

useRouted.subscribe(({ routed }, before) => {
  if (routed && routed !== before.routed) recordRun(routed.packed.summary.id);
});
