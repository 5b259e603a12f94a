// Each tab's values in IndexedDB. A change is one transaction, so a tab that is closed leaves all of it or none.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import * as z from "zod";

/** The version of a tab's records. A tab of another version is not read. */
const FORMAT_VERSION = 1;
/** What one tab may store. */
export const MOST_TAB_BYTES = 64 * 1024 * 1024;
/** Given to `writeTab` in place of a value that is known to be over the limit. */
export const TOO_LARGE = Symbol("too large");
/** How many closed tabs are remembered, and what they may take together. */
const MOST_CLOSED_TABS = 8;
const MOST_CLOSED_BYTES = 2 * MOST_TAB_BYTES;
const MOST_WAIT_MS = 10_000;

const tabSchema = z.object({ id: z.string(), version: z.number(), changedAt: z.number(), bytes: z.number() });
type Tab = z.infer<typeof tabSchema>;

interface Schema extends DBSchema {
  tabs: { key: string; value: Tab };
  values: { key: [tab: string, key: string]; value: { tab: string; key: string; value: unknown } };
}

const STORES = ["tabs", "values"] as const;

let opened: Promise<IDBPDatabase<Schema>> | null = null;

/** A browser may never answer a request to open a database, and the page must not stay empty for that. */
function inTime<Value>(request: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The browser's storage does not answer.")), MOST_WAIT_MS);
    request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function database(): Promise<IDBPDatabase<Schema>> {
  opened ??= openDB<Schema>("diestack-session", 1, {
    upgrade(created) {
      created.createObjectStore("tabs", { keyPath: "id" });
      created.createObjectStore("values", { keyPath: ["tab", "key"] });
    },
    // A newer release in another tab, or a deletion, waits until this tab lets go.
    blocking() {
      void opened?.then((held) => held.close());
      opened = null;
    },
    terminated: () => (opened = null),
  });
  try {
    return await inTime(opened);
  } catch (error) {
    opened = null;
    throw error;
  }
}

/** Every key of one tab. An array sorts after any string. */
const keysOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

/** The tabs that have stored something, the most recently changed first. */
async function allTabs(): Promise<Tab[]> {
  const tabs = await (await database()).getAll("tabs");
  return tabs.filter((tab) => tabSchema.safeParse(tab).success).toSorted((a, b) => b.changedAt - a.changedAt);
}

async function valuesOf(id: string): Promise<Map<string, unknown>> {
  const records = await (await database()).getAll("values", keysOf(id));
  return new Map(records.map(({ key, value }) => [key, value]));
}

/** The values of the tab `preferred` or, if it has none, of the tab that changed last. Null if there is neither. */
export async function readValues(preferred?: string): Promise<{ id: string; values: Map<string, unknown> } | null> {
  const tabs = (await allTabs()).filter(({ version }) => version === FORMAT_VERSION);
  const tab = tabs.find(({ id }) => id === preferred) ?? tabs.at(0);
  if (!tab) return null;
  return { id: tab.id, values: await valuesOf(tab.id) };
}

/** The values of every tab, open or closed, the most recently changed first. */
export async function readEveryTab(): Promise<{ changedAt: number; values: Map<string, unknown> }[]> {
  const tabs = (await allTabs()).filter(({ version }) => version === FORMAT_VERSION);
  return Promise.all(tabs.map(async ({ id, changedAt }) => ({ changedAt, values: await valuesOf(id) })));
}

/**
 * Stores values, and removes those that are undefined. `bytes` is the size of all the tab's values afterwards.
 * Resolves to whether the database knew the tab before.
 */
export async function writeValues(
  id: string,
  changes: ReadonlyMap<string, unknown>,
  bytes: number,
  changedAt: number = Date.now(),
): Promise<boolean> {
  const transaction = (await database()).transaction(STORES, "readwrite");
  const [tabs, values] = [transaction.objectStore("tabs"), transaction.objectStore("values")];
  const known = tabs.count(id);
  const requests: Promise<unknown>[] = [known, transaction.done];
  try {
    requests.push(tabs.put({ id, version: FORMAT_VERSION, changedAt, bytes }));
    for (const [key, value] of changes)
      requests.push(value === undefined ? values.delete([id, key]) : values.put({ tab: id, key, value }));
    // Committed at once, the change survives a reload that follows straight after it.
    transaction.commit();
  } catch (error) {
    transaction.abort();
    await Promise.allSettled(requests);
    throw error;
  }
  await Promise.all(requests);
  return (await known) > 0;
}

/** Removes the oldest of the tabs that are not in `open`, until the rest are within the limits. */
export async function removeOldTabs(open: ReadonlySet<string>): Promise<void> {
  const closed = (await allTabs()).filter(({ id }) => !open.has(id));
  let total = 0;
  for (const [rank, { id, bytes }] of closed.entries()) {
    total += bytes;
    if (rank < MOST_CLOSED_TABS && total <= MOST_CLOSED_BYTES) continue;
    const transaction = (await database()).transaction(STORES, "readwrite");
    const removals = [transaction.objectStore("tabs").delete(id), transaction.objectStore("values").delete(keysOf(id))];
    await Promise.all([...removals, transaction.done]);
  }
}
