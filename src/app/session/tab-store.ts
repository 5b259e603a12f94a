// Values that belong to one tab and outlast a reload. A new tab starts with a copy of those that changed last.
import type * as z from "zod";
import { create, type StoreApi } from "zustand";
import { shallow } from "zustand/shallow";
import { MOST_TAB_BYTES, readValues, removeOldTabs, TOO_LARGE, writeValues } from "./tab-database.ts";
import { holdTabId, newTabId, openTabs, previousPage } from "./tab-identity.ts";

/** Why a value is not stored. */
export type StorageProblem = "full" | "unavailable" | "too-large";

/** The keys whose latest value could not be stored, each with the reason. */
export const useUnstored = create<{ problems: ReadonlyMap<string, StorageProblem> }>(() => ({ problems: new Map() }));

/** Stands for a value whose promise was rejected, as when a file can no longer be read. */
const UNREADABLE = Symbol("unreadable");

const values = new Map<string, unknown>();
const sizes = new Map<string, number>();
/** The last value given for each key, which overrules an earlier one that is still being prepared. */
const latest = new Map<string, unknown>();
const writing = new Set<Promise<void>>();

/** About how many bytes a value takes in storage. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
  if (value instanceof Blob) return value.size;
  const parts: unknown[] = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
  return parts.reduce<number>((sum, part) => sum + sizeOf(part), 8);
}

const totalBytes = (): number => [...sizes.values()].reduce((sum, size) => sum + size, 0);

function report(key: string, problem: StorageProblem | null): void {
  const problems = new Map(useUnstored.getState().problems);
  if ((problems.get(key) ?? null) === problem) return;
  if (problem) problems.set(key, problem);
  else problems.delete(key);
  useUnstored.setState({ problems });
}

function track(work: Promise<void>): void {
  writing.add(work);
  void work.finally(() => writing.delete(work));
}

/** Brings the database up to date with some keys. Never rejects. */
async function store(id: string, keys: readonly string[]): Promise<void> {
  try {
    const known = await writeValues(id, new Map(keys.map((key) => [key, values.get(key)])), totalBytes());
    for (const key of keys) if (sizes.has(key)) report(key, null);
    // The tab's records are gone if the site's data was cleared, or if another tab took this one for closed.
    const others = [...values.keys()].filter((key) => !keys.includes(key));
    if (!known && others.length > 0) await store(id, others);
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    for (const key of keys) if (sizes.has(key)) report(key, full ? "full" : "unavailable");
    // An outdated value would come back beside the newer values of other keys.
    await writeValues(id, new Map(keys.map((key) => [key, undefined])), totalBytes()).catch(() => {});
  }
}

async function arrive(): Promise<{ id: string; cutOff: boolean }> {
  const previous = previousPage();
  // That storage cannot be read is told when it matters: as soon as something is to be kept.
  const [found, open] = await Promise.all([readValues(previous?.id).catch(() => null), openTabs()]);
  const reloaded = previous !== null && previous.released && previous.id === found?.id && !open.has(previous.id);
  const id = reloaded ? previous.id : newTabId();
  holdTabId(id);
  for (const [key, value] of found?.values ?? []) {
    values.set(key, value);
    sizes.set(key, sizeOf(value));
  }
  const copied = found && !reloaded ? store(id, [...values.keys()]) : Promise.resolve();
  track(copied.then(() => removeOldTabs(new Set([...open, id]))).catch(() => {}));
  return { id, cutOff: found !== null && !reloaded && !open.has(found.id) };
}

const arrived = arrive();

/** Whether the values come from a page that is gone, and that may have crashed: it was not simply reloaded. */
export const mayHaveCrashed = async (): Promise<boolean> => (await arrived).cutOff;

/** This tab's value for a key. Undefined if there is none, or if it does not fit the schema. Never rejects. */
export async function readTab<Value>(key: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
  await arrived;
  return schema.safeParse(values.get(key)).data;
}

async function write(key: string, given: unknown): Promise<void> {
  const [{ id }, value] = await Promise.all([arrived, Promise.resolve(given).catch(() => UNREADABLE)]);
  if (!Object.is(latest.get(key), given)) return;
  if (Object.is(values.get(key), value) && !useUnstored.getState().problems.has(key)) return;
  values.set(key, value);
  sizes.set(key, sizeOf(value));
  if (value === UNREADABLE || value === TOO_LARGE || totalBytes() > MOST_TAB_BYTES) {
    values.delete(key);
    sizes.delete(key);
    report(key, value === UNREADABLE ? "unavailable" : "too-large");
  }
  await store(id, [key]);
  // What was refused earlier may be taken this time.
  const { problems } = useUnstored.getState();
  const refused = [...problems.keys()].filter((other) => sizes.has(other));
  if (refused.length > 0 && !problems.has(key)) await store(id, refused);
}

/**
 * Keeps a structured-cloneable value, or what a promise gives, for this tab. Undefined removes the key. A failure is
 * shown in the header, and never thrown.
 */
export function writeTab(key: string, value: unknown): void {
  latest.set(key, value);
  track(write(key, value));
}

/** Resolves once everything that was given to `writeTab` is written, or has been refused. Never rejects. */
export async function flushSession(): Promise<void> {
  await arrived;
  while (writing.size > 0) await Promise.all(writing);
}

/**
 * Keeps those fields of a store that the schema names, or all of them if it is that of a record. Resolves once they are
 * restored, which they are not if they change first.
 */
export async function keepInTab<State extends object>(
  key: string,
  state: StoreApi<State>,
  schema: z.ZodType<Partial<State>> & { readonly shape?: object },
): Promise<void> {
  const { shape } = schema;
  const pick = (from: State): object =>
    Object.fromEntries(Object.entries(from).filter(([name]) => !shape || name in shape));
  state.subscribe((now, before) => {
    if (!shallow(pick(now), pick(before))) writeTab(key, pick(now));
  });
  const stored = await readTab<Partial<State>>(key, schema);
  if (stored && !latest.has(key)) state.setState(stored);
}
