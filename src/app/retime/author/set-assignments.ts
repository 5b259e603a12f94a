// The assignments that were set in this browser, so that grading can offer them and the editor can open them again.
import * as z from "zod";
import { create } from "zustand";
import type { Lesson } from "../../../engine/classroom/lesson.ts";
import { readJson } from "../../../engine/io/json.ts";

const STORAGE_KEY = "diestack.set-assignments";
/** Room for the largest lesson file, or for hundreds of usual ones. */
const MOST_CHARACTERS = 1_100_000;

const storeSchema = z.object({
  format: z.literal("diestack-set-assignments"),
  version: z.literal(1),
  /** The newest comes first. `setAt` is in milliseconds since 1970. */
  lessons: z.array(
    z.object({ id: z.string(), title: z.string(), setAt: z.number().min(0).max(8e15), file: z.unknown() }),
  ),
});

/** An assignment that was set here. Its file is unchecked until the worker opens it. */
export type SetAssignment = z.output<typeof storeSchema>["lessons"][number];

function read(text: string | null): SetAssignment[] {
  return text === null ? [] : readJson(text, "the assignments that were set", storeSchema, "bad-progress").lessons;
}

const stored = (): SetAssignment[] => read(localStorage.getItem(STORAGE_KEY));

function storedOrNone(): SetAssignment[] {
  try {
    return stored();
  } catch {
    return [];
  }
}

/** The assignments that were set in this browser, the newest first. */
export const useSetAssignments = create<{ readonly lessons: readonly SetAssignment[] }>(() => ({
  lessons: storedOrNone(),
}));

globalThis.addEventListener?.("storage", ({ key }) => {
  if (key === STORAGE_KEY) useSetAssignments.setState({ lessons: storedOrNone() });
});

/** Stores these, each once, and drops the oldest beyond the limit. Returns whether all had room. */
function store(all: readonly SetAssignment[]): boolean {
  const distinct = all.filter(({ id }, at) => all.findIndex((other) => other.id === id) === at);
  const lessons = distinct.toSorted((a, b) => b.setAt - a.setAt);
  while (lessons.length > 1 && JSON.stringify(lessons).length > MOST_CHARACTERS) lessons.pop();
  useSetAssignments.setState({ lessons });
  localStorage.setItem(STORAGE_KEY, JSON.stringify({ format: "diestack-set-assignments", version: 1, lessons }));
  return lessons.length === distinct.length;
}

/** Notes that a lesson was set. Returns false if the browser cannot store it. What cannot be read is left as it is. */
export function rememberSet({ id, title, file }: Lesson): boolean {
  try {
    store([{ id, title, setAt: Date.now(), file }, ...stored()]);
    return true;
  } catch {
    return false;
  }
}

/** Adds a backup's assignments to the browser's own. Throws if they cannot be read, or if some have no room. */
export function restoreSetAssignments(text: string): void {
  if (!store([...stored(), ...read(text)])) throw new RangeError("There is no room for every assignment.");
}
