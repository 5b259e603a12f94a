import { create } from "zustand";
import { type Run, type RunSummary, summariseRun } from "../../engine/runs/run.ts";

export type { RunSummary };

interface SavedRuns {
  /** Newest first. */
  readonly runs: readonly RunSummary[];
  /** False until the browser's storage has been read. */
  readonly ready: boolean;
  /** The run that `undoDelete` would bring back. */
  readonly deleted: RunSummary | null;
}

export const useSavedRuns = create<SavedRuns>(() => ({ runs: [], ready: true, deleted: null }));

const held = new Map<string, Run>();

function change(id: string, fields: Partial<RunSummary>): void {
  useSavedRuns.setState(({ runs }) => ({ runs: runs.map((run) => (run.id === id ? { ...run, ...fields } : run)) }));
}

function list(summary: RunSummary): void {
  useSavedRuns.setState(({ runs }) => ({ runs: [summary, ...runs].toSorted((a, b) => b.createdAt - a.createdAt) }));
}

/** Never rejects. A run that is kept already keeps its name and pin. */
export async function saveRun(run: Run): Promise<void> {
  held.set(run.id, run);
  if (!useSavedRuns.getState().runs.some(({ id }) => id === run.id)) list(summariseRun(run));
}

/** Rejects if the run is no longer kept. */
export async function loadRun(id: string): Promise<Run> {
  const run = held.get(id);
  const summary = useSavedRuns.getState().runs.find((candidate) => candidate.id === id);
  if (!run || !summary) throw new Error("This run is no longer kept.");
  return { ...run, name: summary.name };
}

export async function renameRun(id: string, name: string): Promise<void> {
  change(id, { name });
}

export async function pinRun(id: string, pinned: boolean): Promise<void> {
  change(id, { pinned });
}

export async function deleteRun(id: string): Promise<void> {
  const { runs } = useSavedRuns.getState();
  useSavedRuns.setState({ runs: runs.filter((run) => run.id !== id), deleted: runs.find((run) => run.id === id) });
}

export async function undoDelete(): Promise<void> {
  const { deleted } = useSavedRuns.getState();
  if (deleted) list(deleted);
  useSavedRuns.setState({ deleted: null });
}

/** Opens the run's circuit and settings in Place and shows its placement. The caller switches workspace. */
export async function openInPlace(id: string): Promise<void> {
  await loadRun(id);
}

/** Opens the run's circuit and settings in Place and places it again. The caller switches workspace. */
export async function rerun(id: string): Promise<void> {
  await loadRun(id);
}
