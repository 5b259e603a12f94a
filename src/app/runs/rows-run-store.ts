// Where runs on rows are kept: in a database of their own or, when that fails, in this tab's memory. Each change is one
// transaction. The other runs' database is left as it is, so that a tab of an earlier release can still open it.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { create } from "zustand";
import type { KeptRowsRun, PackedRowsRun } from "../../engine/runs/rows/packed-rows-run.ts";
import { useLaterSteps } from "../state/workspace.ts";
import { changeQueue } from "./change-queue.ts";
import { useSavedRuns } from "./run-store.ts";

interface Schema extends DBSchema {
  summaries: { key: string; value: KeptRowsRun };
  bodies: { key: string; value: Uint8Array };
}

interface RowsRuns {
  /** Newest first. */
  readonly runs: readonly KeptRowsRun[];
  /** The run that `restoreRowsRun` would bring back. */
  readonly deleted: PackedRowsRun | null;
  /** The runs that the browser would not store, and that go when the tab does, by id. */
  readonly unsaved: ReadonlyMap<string, PackedRowsRun>;
}

const NAME = "diestack-rows-runs";
const STORES = ["summaries", "bodies"] as const;

/** The runs on rows that are kept. */
export const useRowsRuns = create<RowsRuns>(() => ({ runs: [], deleted: null, unsaved: new Map() }));

const inMemory = new Map<string, PackedRowsRun>();

/** The database is closed again after `work`, so it never holds up a newer release or a deletion. */
async function withDatabase<Result>(work: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const database = await openDB<Schema>(NAME, 1, {
    upgrade(created) {
      created.createObjectStore("summaries", { keyPath: "id" });
      created.createObjectStore("bodies");
    },
  });
  try {
    return await work(database);
  } finally {
    database.close();
  }
}

async function refresh(): Promise<void> {
  // That storage cannot be read is told when it matters: as soon as a run is to be kept.
  const stored = await withDatabase((database) => database.getAll("summaries")).catch(() => []);
  for (const { id } of stored) inMemory.delete(id);
  const held = Array.from(inMemory.values(), ({ summary }) => summary);
  const runs = [...stored, ...held].toSorted((a, b) => b.createdAt - a.createdAt);
  useRowsRuns.setState({ runs, unsaved: new Map(inMemory) });
  useLaterSteps.setState({ runsOnRows: runs.length });
}

const { inTurn, changing } = changeQueue(NAME, refresh);

async function store(given: PackedRowsRun): Promise<void> {
  const { id, name } = given.summary;
  const packed = inMemory.get(id) ?? given;
  try {
    await withDatabase(async (database) => {
      const transaction = database.transaction(STORES, "readwrite");
      const write = async (): Promise<void> => {
        if ((await transaction.objectStore("summaries").count(id)) > 0) return;
        // The body goes first, so that no run is listed without one.
        await transaction.objectStore("bodies").put(packed.body, id);
        await transaction.objectStore("summaries").put(packed.summary);
      };
      await Promise.all([write(), transaction.done]);
    });
  } catch (error) {
    if (inMemory.has(id)) return;
    inMemory.set(id, packed);
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    const title = `The browser's storage is ${full ? "full" : "unavailable"}`;
    const message = `“${name}” lasts only until this tab is closed or reloaded. Export its run file to keep it.`;
    useSavedRuns.setState({ failure: { title, message } });
  }
}

async function find(id: string): Promise<PackedRowsRun> {
  const read = async (database: IDBPDatabase<Schema>): Promise<PackedRowsRun | undefined> => {
    const [summary, body] = await Promise.all([database.get("summaries", id), database.get("bodies", id)]);
    return summary && body && { summary, body };
  };
  const packed = inMemory.get(id) ?? (await withDatabase(read));
  if (!packed) throw new Error("This run is no longer kept.");
  return packed;
}

/** Keeps a run. One that is kept already keeps its name and pin. */
export const storeRowsRun = (packed: PackedRowsRun): Promise<void> => changing(() => store(packed));

/** Rejects if the run is no longer kept. */
export const fetchRowsRun = (id: string): Promise<PackedRowsRun> => inTurn(() => find(id));

/** The kept runs, once every change that was asked for is made. */
export const listRowsRuns = (): Promise<readonly KeptRowsRun[]> => inTurn(async () => useRowsRuns.getState().runs);

/** Renames, pins or unpins a run. */
export function relabelRowsRun(id: string, fields: Partial<Pick<KeptRowsRun, "name" | "pinned">>): Promise<void> {
  return changing(async () => {
    const held = inMemory.get(id);
    if (held) return void inMemory.set(id, { ...held, summary: { ...held.summary, ...fields } });
    await withDatabase(async (database) => {
      const { store: summaries, done } = database.transaction("summaries", "readwrite");
      const summary = await summaries.get(id);
      await Promise.all([summary && summaries.put({ ...summary, ...fields }), done]);
    });
  });
}

/** Deletes a run. The last one can be brought back while the tab is open. */
export function discardRowsRun(id: string): Promise<void> {
  return changing(async () => {
    const deleted = await find(id);
    if (!inMemory.delete(id)) {
      await withDatabase(async (database) => {
        const transaction = database.transaction(STORES, "readwrite");
        await Promise.all([...STORES.map((name) => transaction.objectStore(name).delete(id)), transaction.done]);
      });
    }
    useRowsRuns.setState({ deleted });
    // There may be room now.
    for (const waiting of inMemory.values()) await store(waiting);
  });
}

/** Brings back the run that was deleted last. */
export function restoreRowsRun(): Promise<void> {
  return changing(async () => {
    const { deleted } = useRowsRuns.getState();
    if (deleted) await store(deleted);
    useRowsRuns.setState({ deleted: null });
  });
}
