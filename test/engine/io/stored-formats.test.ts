import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readDraftJson } from "../../../src/engine/classroom/authoring/draft.ts";
import { readBoardJson, writeBoardJson } from "../../../src/engine/classroom/files/board-json.ts";
import { readLessonJson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { readProgressJson } from "../../../src/engine/classroom/files/progress-json.ts";
import {
  gradeClass,
  graphSvg,
  readGraph,
  readHotspot,
  readNetlist,
  readRowsCase,
  readRowsResult,
  readRunFile,
  readStackJson,
  variantFor,
  writeRunFile,
  writeWorksheetHtml,
} from "../../../src/engine/index.ts";
import { MOST_FILE_BYTES } from "../../../src/engine/netlist/limits.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { readPlacementFile } from "../../../src/engine/place/files/read-placement.ts";
import { readRowsRunFile } from "../../../src/engine/runs/rows/rows-run-file.ts";
import { diagnosticOf } from "../../helpers/diagnostic-of.ts";
import { asFiles, HOTSPOT, NAMED } from "../../helpers/hotspot-texts.ts";
import { mutateJson } from "../../helpers/mutate-json.ts";

const fixture = (name: string): string => readFileSync(`test/fixtures/${name}`, "utf8");
const json = (name: string) => JSON.parse(fixture(name));

/** It takes no memory until it is read, and a reader must refuse it before that. */
const HUGE = "a".repeat(MOST_FILE_BYTES + 1);
const huge = (name: string) => ({ name, content: HUGE });
const rowsCase = readRowsCase({ name: "case.txt", content: fixture("rows/case.txt") });

test.each<[string, (name: string) => unknown]>([
  ...["a.v", "a.aag", "a.aig", "a.graph", "a.json"].map((name) => [name, () => readNetlist(huge(name))]),
  ["a.lib", (name) => readNetlist([{ name: "a.bench", content: "INPUT(a)\nOUTPUT(a)\n" }, huge(name)])],
  ...Object.keys(NAMED).map((name) => [name, () => readHotspot(asFiles({ ...NAMED, [name]: HUGE }))]),
  ["two.lcf", (name) => readHotspot(asFiles({ ...HOTSPOT, [name]: HUGE }))],
  ["a stack", (name) => readStackJson(HUGE, name)],
  ...["a.dot", "a.csv", "a.txt"].map((name) => [name, () => readGraph(HUGE, name)]),
  ["a class list", (name) => gradeClass(huge(name))],
  ["a placement", (name) => readPlacementFile(huge(name))],
  ["a case", (name) => readRowsCase(huge(name))],
  ["a result", (name) => readRowsResult(huge(name), rowsCase)],
  ["a run on rows", (name) => readRowsRunFile(HUGE, name)],
  ["a lesson", (name) => readLessonJson(HUGE, name)],
  ["a draft", () => readDraftJson(HUGE)],
  ["a board", () => readBoardJson(HUGE)],
  ["progress", () => readProgressJson(HUGE)],
])("%s has a size limit", async (name, read) => {
  await expect(async () => read(name)).rejects.toMatchObject({ diagnostic: { code: "too-large" } });
});

test("the frozen board of version 2 opens with its ports, kinds and lags", () => {
  const { graph, lags } = readBoardJson(fixture("board-v2.json"));
  expect(graph.ports).toMatchObject({ inputs: [0], outputs: [3], free: false });
  expect([graph.kinds?.[1], ...lags]).toEqual(["multiplier", 0, -1, 0, 0]);
});

const useLesson = (text: string) => writeWorksheetHtml([variantFor(readLessonJson(text, "a.json"), "Ada")]);

function useBoard(text: string): void {
  const board = readBoardJson(text);
  graphSvg(board.graph);
  readBoardJson(writeBoardJson(board));
}

test.each<[string, number, unknown, (text: string) => unknown]>([
  ["lesson of version 2", 100, json("lesson-v2.json"), useLesson],
  ["lesson with variants", 60, json("variants-v1.json").lesson, useLesson],
  ...json("variants-dsp-v1.json").map(({ lesson }) => [`lesson "${lesson.title}"`, 60, lesson, useLesson]),
  ["board of version 2", 150, json("board-v2.json"), useBoard],
  ["record of progress", 150, json("progress-course-v1.json"), readProgressJson],
  [
    "run of a mapped netlist",
    100,
    { ...json("mapped-run-v1.json"), checksum: undefined },
    (text) => writeRunFile(readRunFile(text, "a.json")),
  ],
])("a changed %s can be used, or gives a diagnostic (%i trials)", (_, trials, frozen, use) => {
  use(JSON.stringify(frozen));
  const random = new Random(1);
  const texts = Array.from({ length: trials }, () => JSON.stringify(mutateJson(frozen, random)));
  const refused = texts.filter((text) => diagnosticOf(() => use(text)));
  expect(refused.length).toBeGreaterThan(trials / 10);
  expect(refused.length).toBeLessThan(texts.length);
});
