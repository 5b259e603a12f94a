// Where runs are kept: in the database or, when that fails, in this tab's memory.
import { create } from "zustand";
import { OptionError } from "../../engine/diagnostics.ts";
import type { PackedRun } from "../../engine/runs/files/packed-run.ts";
import { resolvePlaceOptions } from "../../engine/place/place.ts";
import { namedAfterFile } from "../../engine/runs/origin.ts";
import type { RunSummary } from "../../engine/runs/run.ts";
import { changeQueue } from "./change-queue.ts";
import { changeSummary, readPacked, readSummaries, removePacked, writePacked } from "./run-database.ts";

export interface SavedRuns {
  /** Newest first. */
  readonly runs: readonly RunSummary[];
  /** False until the browser's storage has been read. */
  readonly ready: boolean;
  /** The run that `undoDelete` would bring back. */
  readonly deleted: RunSummary | null;
  /** The ids of the runs that the browser would not store, and that go when the tab does. */
  readonly unsaved: ReadonlySet<string>;
  /** Why the browser last refused a run. */
  readonly storage: "full" | "unavailable" | null;
  /** What else could not be done. */
  readonly failure: { readonly title: string; readonly message: string } | null;
}

export const useSavedRuns = create<SavedRuns>(() => ({
  runs: [],
  ready: false,
  deleted: null,
  unsaved: new Set(),
  storage: null,
  failure: null,
}));

const inMemory = new Map<string, PackedRun>();
let stored: readonly RunSummary[] = [];

/** Brings a stored run's name and options up to date. An option that only a newer release knows hides the run from this one. */
function upToDate(summary: RunSummary): RunSummary[] {
  try {
    return [namedAfterFile({ ...summary, settings: resolvePlaceOptions(summary.settings) })];
  } catch (error) {
    if (error instanceof OptionError) return [];
    throw error;
  }
}

async function refresh(): Promise<void> {
  // That storage cannot be read is told when it matters: as soon as a run is to be kept.
  stored = (await readSummaries().catch(() => stored)).flatMap(upToDate);
  for (const { id } of stored) if (!inMemory.get(id)?.hasParts) inMemory.delete(id);
  const held = Array.from(inMemory.values(), ({ summary }) => summary);
  const runs = [...stored.filter(({ id }) => !inMemory.has(id)), ...held].toSorted((a, b) => b.createdAt - a.createdAt);
  useSavedRuns.setState({ runs, ready: true, unsaved: new Set(inMemory.keys()) });
}

const { inTurn, changing } = changeQueue("diestack-runs", refresh);

async function store(packed: PackedRun): Promise<void> {
  const { id } = packed.summary;
  const earlier = inMemory.get(id);
  const history = packed.history ?? earlier?.history;
  const latest = earlier ? { ...(packed.hasParts ? packed : earlier), summary: earlier.summary, history } : packed;
  try {
    await writePacked(latest);
    inMemory.delete(id);
  } catch (error) {
    inMemory.set(id, latest);
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    useSavedRuns.setState({ storage: full ? "full" : "unavailable" });
  }
}

async function find(id: string): Promise<PackedRun> {
  const packed = inMemory.get(id) ?? (await readPacked(id));
  if (!packed) throw new Error("This run is no longer kept.");
  return { ...packed, summary: upToDate(packed.summary).at(0) ?? packed.summary };
}

export const storeRun = (packed: PackedRun): Promise<void> => changing(() => store(packed));

export const fetchPacked = (id: string): Promise<PackedRun> => inTurn(() => find(id));

export function relabel(id: string, fields: Partial<Pick<RunSummary, "name" | "pinned">>): Promise<void> {
  return changing(async () => {
    const held = inMemory.get(id);
    if (held) inMemory.set(id, { ...held, summary: { ...held.summary, ...fields } });
    else await changeSummary(id, fields);
  });
}

let lastDeleted: PackedRun | null = null;

export function discard(id: string): Promise<void> {
  return changing(async () => {
    const packed = await find(id);
    inMemory.delete(id);
    if (stored.some((run) => run.id === id)) await removePacked(packed.summary);
    lastDeleted = packed;
    useSavedRuns.setState({ deleted: lastDeleted.summary });
    // There may be room now.
    for (const waiting of Array.from(inMemory.values())) await store(waiting);
  });
}

export function restore(): Promise<void> {
  return changing(async () => {
    if (lastDeleted) await store(lastDeleted);
    lastDeleted = null;
    useSavedRuns.setState({ deleted: null });
  });
}
