import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { addPort, connect, deleteVertex, setDelay, setPort } from "../../../src/app/retime/board/edits.ts";
import { excerptOf } from "../../../src/engine/classroom/excerpt.ts";
import { generateExercise } from "../../../src/engine/classroom/exercises.ts";
import { readBoardJson, writeBoardJson } from "../../../src/engine/classroom/files/board-json.ts";
import { BOARD_LINK, HAND_IN_LINK } from "../../../src/engine/classroom/files/classroom-links.ts";
import { graphSvg } from "../../../src/engine/classroom/files/graph-svg.ts";
import { graphTikz } from "../../../src/engine/classroom/files/graph-tikz.ts";
import { openLesson, readLessonJson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { refusalOf } from "../../../src/engine/classroom/moves.ts";
import { judge } from "../../../src/engine/classroom/problem.ts";
import { readFragment } from "../../../src/engine/io/fragment.ts";
import { withFreePorts, withInferredPorts } from "../../../src/engine/timing/ports.ts";

const fixture = (name: string): string => readFileSync(`test/fixtures/${name}`, "utf8");

/** A board and a hand-in on the chain in → a → b → out. Those of version 1 have moved a register across the input. */
function stored(version: number) {
  const [board, handIn] = fixture(`ports-links-v${version}.txt`).split("\n");
  return { board: readFragment(BOARD_LINK, board), handIn: readFragment(HAND_IN_LINK, handIn) };
}

it("a board of version 1 keeps its free ports, through saving and editing too", () => {
  const { board } = stored(1);
  for (const one of [board, readBoardJson(writeBoardJson(board))]) expect([...one.lags]).toEqual([-1, -1, 0, 0]);
  const { graph, lags } = readBoardJson(writeBoardJson(setDelay(board, 1, 4)));
  expect(refusalOf(graph, lags, { vertices: [0], direction: "forward" })).toBeNull();
});

it("a hand-in of version 1 is judged as it was, and would fail in version 2", () => {
  const { lesson, answers } = stored(1).handIn;
  expect([lesson.id, lesson.problems[0].text]).toEqual(["5d6e0c5917a3", "Reach 3."]);
  expect(judge(lesson.problems[0], answers[0]).correct).toBe(true);
  const [held] = openLesson({ ...lesson.file, version: 2 }).problems;
  expect(held.text).toBe("Reach 5.");
  expect(judge(held, answers[0])).toMatchObject({ correct: false, remark: "Move 1 is illegal." });
});

it("generated exercises keep the ids under which progress is stored", () => {
  const ids = (["period", "registers", "matrices", "impossible"] as const).map(
    (kind) => openLesson(generateExercise({ kind, difficulty: "medium", seed: 7 })).id,
  );
  expect(ids).toEqual(["f76491389323", "2a0b0f371ff6", "9459db50df97", "b724f7746d2c"]);
});

it("the frozen files of version 2 open with their ports and kinds", () => {
  const { board, handIn } = stored(2);
  expect(board.graph.ports).toEqual({ inputs: [0], outputs: [3], inferred: false, free: false });
  expect(board.graph.kinds).toEqual([undefined, "multiplier", "adder", undefined]);
  expect(judge(handIn.lesson.problems[0], handIn.answers[0]).correct).toBe(true);
  expect(readLessonJson(fixture("lesson-v2.json"), "lesson.json").id).toBe("406a19d7b6a2");
});

it("a port moves only in a cutset with all the others", () => {
  const { graph, lags } = stored(2).board;
  const refusal = (...vertices: number[]) => refusalOf(graph, lags, { vertices, direction: "forward" });
  expect(refusal(0)).toMatchObject({ held: [0], text: expect.stringContaining("in is an input") });
  expect(refusal(2, 3)?.text).toContain("out is an output");
  expect(refusal(0, 2, 3)).toBeNull();
});

it("the editor adds, marks and deletes ports", () => {
  const marked = stored(2).board;
  const board = { ...marked, graph: withInferredPorts(marked.graph) };
  const added = connect(addPort(board, { x: 0, y: 300 }, "input"), 4, 2);
  expect(added.graph.ids[4]).toBe("in2");
  expect(added.graph.ports).toMatchObject({ inputs: [0, 4], outputs: [3], inferred: false });
  expect(setPort(added, 0, undefined).graph.ports?.inputs).toEqual([4]);
  expect(deleteVertex(added, 0).graph.ports).toMatchObject({ inputs: [3], outputs: [2] });
  // A gate that was an input only for want of one becomes a gate again.
  expect(addPort(deleteVertex(board, 0), { x: 0, y: 300 }, "input").graph.ports?.inputs).toEqual([3]);
  expect(() => setPort(setPort(board, 0, undefined), 3, undefined)).toThrow("while no port is marked");
});

it("SVG and TikZ draw ports as ports, but not vertices that were inferred and let go", () => {
  const { graph: marked, layout } = stored(2).board;
  const graph = { ...excerptOf(withInferredPorts(marked), [0, 1, 2, 3]).graph, ids: ["x", "a", "b", "y"] };
  expect(graphSvg(graph, { layout }).source).toMatch(/>in<.*>out</s);
  expect(graphTikz(graph, { layout })).toMatch(/\{in\}.*\{out\}/s);
  expect(graphSvg(withFreePorts(withInferredPorts(graph)), { layout }).source).not.toContain(">in<");
});
