// What a user can do with a kept run. Only `loadRun` and `runLink` reject: other failures become a notice.
import { create } from "zustand";
import { runFileName } from "../../engine/runs/command-line.ts";
import type { Run, RunSummary } from "../../engine/runs/run.ts";
import { download } from "../ui/download.ts";
import { onRunEvent } from "../state/engine.ts";
import { openRecipe } from "./open-recipe.ts";
import { useKeptRouting } from "../state/routed.ts";
import { showWorkspace, useWorkspace } from "../state/workspace.ts";
import { useRun } from "../state/run.ts";
import { askCodec } from "../worker-clients/run-codec.ts";
import { discard, fetchPacked, relabel, restore, storeRun, useSavedRuns } from "./run-store.ts";

export { type RunSummary, useSavedRuns };

/** Which kept run the latest finished run in Place became. */
export const usePlacedRun = create<{ runId: number | null; savedId: string | null }>(() => ({
  runId: null,
  savedId: null,
}));

/** Turns a failure of `work` into a notice. */
export async function attempt(title: string, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    useSavedRuns.setState({ failure: { title, message: error instanceof Error ? error.message : String(error) } });
  }
}

const NOT_KEPT = "The run could not be kept";

/** A run that is kept already keeps its name and pin. To attach a part, load the run, add to `parts` and save it. */
export function saveRun(run: Run): Promise<void> {
  return attempt(NOT_KEPT, async () => storeRun(await askCodec((codec) => codec.pack(run))));
}

/** Rejects if the run is no longer kept. */
export async function loadRun(id: string): Promise<Run> {
  const packed = await fetchPacked(id);
  return askCodec((codec) => codec.unpack(packed));
}

export function renameRun(id: string, name: string): Promise<void> {
  return attempt("The run could not be renamed", () => relabel(id, { name }));
}

export function pinRun(id: string, pinned: boolean): Promise<void> {
  return attempt("The run could not be pinned", () => relabel(id, { pinned }));
}

export function deleteRun(id: string): Promise<void> {
  return attempt("The run could not be deleted", () => discard(id));
}

export function undoDelete(): Promise<void> {
  return attempt("The run could not be brought back", restore);
}

/** Opens the run's circuit and settings in Place and shows its placement or routing. The caller switches workspace. */
export function openInPlace(id: string): Promise<void> {
  return attempt("The run could not be opened", async () => {
    const run = await loadRun(id);
    await openRecipe(run, run.slots, run.parts);
    // Not if the circuit was refused, or another was opened meanwhile.
    const opened = useRun.getState().run?.settings === run.settings;
    if (!opened || !run.parts.routing) return;
    useKeptRouting.setState({ keptId: id });
    if (useWorkspace.getState().current === "place") showWorkspace("route");
  });
}

/** Opens the run's circuit and settings in Place and places it again. The caller switches workspace. */
export function rerun(id: string): Promise<void> {
  return attempt("The run could not be opened", async () => openRecipe(await loadRun(id)));
}

export function downloadRun(id: string): Promise<void> {
  return attempt("The run could not be downloaded", async () => {
    const packed = await fetchPacked(id);
    download(runFileName(packed.summary), await askCodec((codec) => codec.writeFile(packed)));
  });
}

/** The address that makes the run again, or null if its circuit is too large for a link. */
export async function runLink(id: string): Promise<string | null> {
  const packed = await fetchPacked(id);
  const fragment = await askCodec((codec) => codec.writeLink(packed));
  const { linkTo } = await import("../links/public-address.ts");
  return fragment && linkTo(fragment);
}

onRunEvent(({ runId, kept }) => {
  if (!kept) return;
  if ("error" in kept) return useSavedRuns.setState({ failure: { title: NOT_KEPT, message: kept.error.message } });
  usePlacedRun.setState({ runId, savedId: kept.summary.id });
  void attempt(NOT_KEPT, () => storeRun(kept));
});
