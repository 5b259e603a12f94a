import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { rememberSet, restoreSetAssignments, useSetAssignments } from "../../src/app/retime/author/set-assignments.ts";
import { generateExercise } from "../../src/engine/classroom/exercises.ts";
import { openLesson } from "../../src/engine/classroom/files/lesson-json.ts";
import { InputError } from "../../src/engine/diagnostics.ts";
import { Random } from "../../src/engine/numeric/random.ts";
import { mutateJson } from "../helpers/mutate-json.ts";

const frozen = readFileSync("test/fixtures/set-assignments-v1.json", "utf8");
const storage = new Map<string, string>();
const ids = () => useSetAssignments.getState().lessons.map(({ id }) => id);

beforeEach(() => {
  storage.clear();
  vi.stubGlobal("localStorage", { getItem: (key) => storage.get(key) ?? null, setItem: storage.set.bind(storage) });
});
afterEach(() => vi.unstubAllGlobals());

test("assignments stored at version 1 open as the lessons that were set", () => {
  restoreSetAssignments(frozen);
  const [{ id, title, file }] = useSetAssignments.getState().lessons;
  expect(openLesson(file)).toMatchObject({ id, title });
});

test("restoring a backup keeps what the browser has, and adds each assignment once", () => {
  const own = openLesson(generateExercise({ seed: 4 }));
  rememberSet(own);
  restoreSetAssignments(frozen);
  restoreSetAssignments(frozen);
  expect(ids()).toHaveLength(2);
  expect(ids()).toEqual(expect.arrayContaining([own.id, JSON.parse(frozen).lessons[0].id]));
});

test("a damaged backup is taken or refused with a reason, and loses nothing", () => {
  const own = openLesson(generateExercise({ seed: 4 }));
  const random = new Random(1);
  const refusals = [];
  for (let trial = 0; trial < 200; trial++) {
    storage.clear();
    rememberSet(own);
    try {
      restoreSetAssignments(JSON.stringify(mutateJson(JSON.parse(frozen), random)));
    } catch (error) {
      refusals.push(error);
    }
    expect(ids()).toContain(own.id);
  }
  expect(refusals.length).toBeGreaterThan(0);
  expect(refusals.filter((error) => !(error instanceof InputError))).toEqual([]);
});
