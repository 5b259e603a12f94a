import { expect, test } from "vitest";
import { readAddress, pageTitle, VIEW_PATHS, writeAddress } from "../../src/app/links/addresses.ts";
import { generateExercise } from "../../src/engine/classroom/exercises.ts";
import { openLesson } from "../../src/engine/classroom/files/lesson-json.ts";
import { lessonNamed, namedCourse, nameLesson } from "../../src/engine/classroom/lesson-names.ts";
import { LESSONS } from "../../src/engine/classroom/lessons.ts";
import { fragmentKind } from "../../src/engine/io/fragment.ts";

test("every view has a title of its own, and an address that leads back to it and is no link", () => {
  for (const view of VIEW_PATHS) {
    expect(readAddress(writeAddress(view))).toEqual({ view, detail: "", known: true });
    expect(fragmentKind(writeAddress(view))).toBeUndefined();
  }
  expect(new Set(VIEW_PATHS.map((view) => pageTitle(view))).size).toBe(VIEW_PATHS.length);
});

test.each([
  ["", "place", "", true],
  ["#/", "place", "", true],
  ["#retime/board", "retime/board", "", true],
  ["#/compare/", "compare/runs", "", true],
  ["#/retime/lessons/feas/2", "retime/lessons", "feas/2", true],
  ["#/retime/boards", "retime/optimise", "", false],
  ["#/compare/thermal/3", "compare/thermal", "", false],
  ["#/constructor", "place", "", false],
  ["#%E0%A4%A", "place", "", false],
])("the fragment %j leads to %s", (fragment, view, detail, known) => {
  expect(readAddress(fragment)).toEqual({ view, detail, known });
});

test("the course keeps the names that bookmarks hold", () => {
  expect(namedCourse().map(({ name }) => name)).toMatchInlineSnapshot(`
    [
      "clock-period-and-critical-path",
      "one-move-and-what-never-changes",
      "the-correlator",
      "w-d-and-difference-constraints",
      "feas",
      "the-cycle-ratio-bound-and-c-slowing",
      "fewest-registers",
      "initial-states-and-a-move-that-has-none",
      "hold-times",
      "wires-why-placement-and-retiming-belong-together",
      "useful-skew",
      "races",
      "fan-out-loading",
      "yield-when-no-two-chips-are-alike",
      "latency-and-throughput",
      "pipelining-with-contours",
      "filters-loops-and-the-iteration-bound",
      "feed-forward-cutsets",
      "unfolding",
    ]
  `);
  for (const { name, id } of namedCourse()) expect(lessonNamed(name)?.id).toBe(id);
});

test("a lesson or exercise that comes by link gets its name, unless it was edited", () => {
  for (const kind of ["period", "registers", "matrices", "impossible"] as const) {
    const file = generateExercise({ kind, seed: 7 });
    expect(nameLesson(openLesson(file)).name).toBe(`${kind}-easy-7`);
    const edited = openLesson({ ...file, screens: [{ ...file.screens[0], text: "Another task." }] });
    expect(nameLesson(edited)).toEqual({ ...edited, name: edited.id });
  }
  expect(nameLesson(openLesson(LESSONS[2])).name).toBe("the-correlator");
});

test.each([
  "",
  "period",
  "period-easy",
  "period-easy-",
  "period-easy-07",
  "period-easy-1e99",
  "period-easy-1-2",
  "x-easy-1",
])("%j names no lesson", (name) => expect(lessonNamed(name)).toBeUndefined());
