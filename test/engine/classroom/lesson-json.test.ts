import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../../src/engine/diagnostics.ts";
import { BOARD_LINK, HAND_IN_LINK, LESSON_LINK } from "../../../src/engine/classroom/files/classroom-links.ts";
import { readFragment, writeFragment } from "../../../src/engine/io/fragment.ts";
import { gradeLinks, writeGradesCsv } from "../../../src/engine/classroom/grading/grades.ts";
import { readLessonJson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { readProgressJson } from "../../../src/engine/classroom/files/progress-json.ts";
import { writeWorksheetHtml } from "../../../src/engine/classroom/files/worksheet-html.ts";

const fixture = (name) => readFileSync(`test/fixtures/${name}`, "utf8");
const frozen = fixture("lesson-v1.json");
const [boardLink, lessonLink, handInLink] = fixture("classroom-links-v1.txt").split("\n");
const read = (text) => readLessonJson(text, "a.json");

it("version 1 of the file, the links and the stored progress open whole, under one id", () => {
  const lesson = read(frozen);
  expect(lesson.file).toEqual(JSON.parse(frozen));
  expect(lesson.problems[0]).toMatchObject({
    text: "The period is 12.",
    after: "Ratio 6.",
    hints: ["Count.", "It is 1."],
  });
  expect(readFragment(LESSON_LINK, lessonLink)).toEqual(lesson);
  expect(readFragment(BOARD_LINK, boardLink).graph.ids.length).toBeGreaterThan(1);
  const progress = readProgressJson(fixture("progress-v1.json"));
  expect(progress).toEqual(JSON.parse(fixture("progress-v1.json")));
  expect(progress.work[lesson.id].answers).toEqual(readFragment(HAND_IN_LINK, handInLink).answers);
});

it("grades links wherever they stand, and says why it cannot grade the rest", () => {
  const list = `name,link\nA,"https://example.org/app/${handInLink}",late\n${lessonLink}\n${handInLink.slice(0, 80)}`;
  const csv = writeGradesCsv(gradeLinks(list, "list.csv")).split("\n");
  expect(csv[1]).toMatch(/^2,'=1\+1,Every task,\w+,7,8,\d+,"1 of 2 are right. Look again at D\(a, c\)."$/);
  expect(csv[2]).toContain("holds no answers");
  expect(csv[3]).toContain("damaged or cut short");
  expect(() => gradeLinks("nothing", "list.csv")).toThrow("no link");
});

it.each([
  ['"version":1,"title"', '"version":3,"title"', "version must be 1 or 2"],
  ["{period}", "{speed}", 'question 1: there is no quantity "speed"'],
  ["W a d", "W a z", 'question 1: its graph has no vertex "z"'],
  ['"registers":9', '"registers":1', "question 8: its task has no answer"],
  ['"start":{"a":-1}', '"start":{"b":-1}', "question 4: its start is no legal retiming"],
  ['"graph":"fork"', '"graph":"toString"', 'question 7: there is no graph "toString"'],
  ['"kind":"path"', '"kind":"essay"', "screens[3].task.kind must be one of"],
])("refuses %s changed to %s", (from, to, message) => {
  expect(() => read(frozen.replace(from, to))).toThrow(message);
});

const mutations = (text) =>
  fc
    .tuple(fc.nat(text.length), fc.nat(2), fc.constantFrom("", "0", "9", "-", "a", "{", '"', "null"))
    .map(([at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut));

it("a damaged file gives a lesson or a diagnostic", () => {
  fc.assert(
    fc.property(mutations(frozen), (text) => {
      try {
        return read(text).problems.length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

it("made-up answers are graded, never thrown at", () => {
  const vertices = fc.array(fc.nat(6), { maxLength: 4 });
  const moves = fc.array(fc.record({ vertices, direction: fc.constantFrom("forward", "backward", "up") }), {
    maxLength: 3,
  });
  const answer = fc.record(
    { moves, picked: vertices, numbers: fc.array(fc.option(fc.integer())) },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(fc.array(answer, { maxLength: 9 }), (answers) => {
      const [{ solved, remark }] = gradeLinks(
        writeFragment(HAND_IN_LINK, { student: "", lesson: JSON.parse(frozen), answers }),
        "list",
      );
      return solved < 8 && remark !== "";
    }),
    { seed: 1, numRuns: 30 },
  );
});

it("a worksheet has every question and its answer, and a lesson's words stay text", () => {
  const html = writeWorksheetHtml([read(frozen.replace("Every task", "<img onerror=x>").replace("Ratio", "<script>"))]);
  expect(html.match(/<svg/g)).toHaveLength(16);
  expect(html.split("Answer key")[1]).toContain("It is 1.");
  expect(html.split("Answer key")[0]).not.toContain("It is 1.");
  expect(html).not.toMatch(/<img|<script/);
});
