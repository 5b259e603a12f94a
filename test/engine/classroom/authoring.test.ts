import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  assignmentTasks,
  buildAssignment,
  checkScreen,
  createAssignment,
  draftOfLesson,
  offeredTasks,
} from "../../../src/engine/classroom/authoring/assignment.ts";
import {
  joinDrafts,
  readDraftJson,
  withScreens,
  writeDraftJson,
} from "../../../src/engine/classroom/authoring/draft.ts";
import { TASK_OFFERS } from "../../../src/engine/classroom/authoring/offers.ts";
import { layOutGraph } from "../../../src/engine/classroom/drawing/layered-layout.ts";
import { FILTERS } from "../../../src/engine/classroom/dsp/filters.ts";
import { graphSvg } from "../../../src/engine/classroom/files/graph-svg.ts";
import { openLesson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { writeWorksheetHtml } from "../../../src/engine/classroom/files/worksheet-html.ts";
import { CORRELATOR, FORK_BLIF, TEACHING_GRAPHS, teachingGraph } from "../../../src/engine/classroom/graphs.ts";
import { LESSONS } from "../../../src/engine/classroom/lessons.ts";
import { judge } from "../../../src/engine/classroom/problem.ts";
import { variantFor } from "../../../src/engine/classroom/student/variants.ts";
import { InputError } from "../../../src/engine/diagnostics.ts";
import { readBlif } from "../../../src/engine/read/blif/read-blif.ts";
import { circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import { readGraphJson } from "../../../src/engine/timing/files/graph-json.ts";
import { MOST_CODE_BYTES, qrCodeOf } from "../../../workers/classroom/qr-code.ts";

const correlator = teachingGraph(CORRELATOR).graph;

/** An input, three components of delay 2, 5 and 3, and an output, with these registers on the four edges. */
function chain(registers, ids = ["in", "a", "b", "c", "out"]) {
  const vertices = ids.map((id, at) => ({ id, delay: [0, 2, 5, 3, 0][at] }));
  const edges = registers.map((count, at) => ({ from: ids[at], to: ids[at + 1], registers: count }));
  return readGraphJson(JSON.stringify({ format: "diestack-graph", version: 1, vertices, edges }), "chain.json");
}

it("the usual task on the correlator is to reach its best period, 13", () => {
  expect(createAssignment(correlator).problems[0].text).toBe("Retime the graph to a clock period of 13 or less.");
});

it("offers only what suits: a circuit without registers is pipelined, and a pipeline has a latency", () => {
  const unpipelined = assignmentTasks(chain([0, 0, 0, 0]));
  expect(unpipelined[0]).toBe("pipeline");
  for (const task of ["period", "registers", "impossible", "iteration-bound", "matrices"])
    expect(unpipelined).not.toContain(task);
  expect(assignmentTasks(correlator)).not.toContain("pipeline");
  const { problems } = createAssignment(chain([0, 0, 1, 1]), { tasks: ["latency", "throughput"] });
  expect(problems.map(({ solution }) => solution.numbers)).toEqual([[2 * 7], [1 / 7]]);
});

it("every task is offered on some graph, takes work, and can be done in a student's variant too", () => {
  const sources = [
    ...[...TEACHING_GRAPHS, ...FILTERS].map(teachingGraph),
    { graph: chain([0, 0, 0, 0]) },
    { graph: chain([0, 0, 1, 1]), lags: Int32Array.of(0, 0, 1, 0, 0) },
  ];
  const firstOffers = new Map(
    sources.toReversed().flatMap((source) => offeredTasks(source).map((offer) => [offer.name, offer])),
  );
  expect(new Set(firstOffers.keys())).toEqual(new Set(Object.keys(TASK_OFFERS)));
  for (const { name, draft } of firstOffers.values()) {
    const lesson = buildAssignment({ ...draft, rules: { variants: true } });
    for (const problem of [lesson.problems[0], variantFor(lesson, "student 7").problems[0]]) {
      expect(problem.text, name).not.toMatch(/[{}]/);
      expect([judge(problem, {}).correct, judge(problem, problem.solution).correct], name).toEqual([false, true]);
    }
  }
});

it("students start from the board as it stands, or from before the moves that they are to repeat", () => {
  const offers = offeredTasks({ graph: chain([0, 0, 1, 1]), lags: Int32Array.of(0, 0, 1, 0, 0) });
  const [path, lags] = ["path", "lags"].map((name) => offers.find((offer) => offer.name === name).draft);
  const lesson = buildAssignment(joinDrafts(path, lags));
  expect(lesson.problems.map(({ stage }) => [...stage.graph.registers])).toEqual([
    [0, 1, 0, 1],
    [0, 0, 1, 1],
  ]);
  expect(Object.keys(lesson.file.graphs)).toHaveLength(1);
  expect(withScreens(path, []).graphs).toEqual({});
});

it("a circuit keeps its logic, and each gate its position", () => {
  const circuit = circuitGraph(readBlif(FORK_BLIF, "fork").netlist);
  const positions = circuit.graph.ids.map((_, x) => ({ x, y: 0 }));
  const { stage } = buildAssignment(offeredTasks({ graph: circuit.graph, circuit, positions })[0].draft).problems[0];
  expect(stage.circuit).toBeDefined();
  expect(stage.positions.map(({ x }) => circuit.graph.ids[x])).toEqual(stage.graph.ids);
});

it("a target goes into the text, and one that cannot be met is refused with its screen", () => {
  const set = (target) => createAssignment(correlator, { tasks: ["path", { task: "period", target }] });
  expect(set(17).problems[1].text).toContain("period of 17 or");
  expect(() => set(12)).toThrow("question 2: its task has no answer");
  expect(() => createAssignment(correlator, { tasks: ["latency"] })).toThrow("does not suit");
  expect(() => createAssignment(correlator, { tasks: ["toString"] })).toThrow("is unknown");
  expect(() => createAssignment(correlator, { tasks: [{ task: "path", target: 1 }] })).toThrow("has no target");
  const { draft } = offeredTasks({ graph: correlator })[0];
  const remarkAt = (period) => checkScreen(draft, { ...draft.screens[0], task: { kind: "retime", period } }).remark;
  expect(remarkAt(24)).toContain("nothing to do");
  expect(remarkAt(12)).toContain("cannot be set");
});

it("a teacher's braces and names stay as they were typed, and come back so in the editor", () => {
  const { draft } = offeredTasks({ graph: correlator }).find(({ name }) => name === "path");
  const pieces = ["{", "}", "(", ")", "{v1, v2}", "{3}", "{W}", "{period of v1}", "{toString}", "$&", "\\", " ", "é"];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), (typed) => {
      const text = typed.join("");
      const lesson = buildAssignment({ ...draft, screens: [{ ...draft.screens[0], text }] });
      expect(lesson.problems[0].text).toBe(text);
      expect(draftOfLesson(lesson).screens[0].text).toBe(text);
    }),
    { seed: 1, numRuns: 150 },
  );
  const text = "{{period}} and {delay v5}";
  expect(createAssignment(correlator, { tasks: [{ task: "path", text }] }).problems[0].text).toBe("{24} and 7");
  const graph = chain([0, 0, 1, 1], ["in", "a b", "{b", "c}", "out"]);
  const offers = offeredTasks({ graph, lags: Int32Array.of(0, 0, 1, 0, 0) });
  expect(offers.find(({ name }) => name === "lags").text).toContain("r({b) = 1");
  expect(offers.map(({ name }) => name)).toContain("matrices");
});

it("a lesson that is opened in the editor and set again asks and answers the same", () => {
  const frozen = JSON.parse(readFileSync("test/fixtures/lesson-v1.json", "utf8"));
  const played = ({ problems }) =>
    problems.map(({ text, after, hints, task, solution }) => [text, after, hints, task, solution]);
  for (const lesson of [frozen, ...LESSONS].map(openLesson))
    expect(played(buildAssignment(readDraftJson(writeDraftJson(draftOfLesson(lesson))))), lesson.title).toEqual(
      played(lesson),
    );
});

it("ports that were free in a lesson of version 1 stay free in the editor", () => {
  const { file } = createAssignment(chain([0, 0, 0, 0]), { tasks: ["path"] });
  const screens = [{ ...file.screens[0], task: { kind: "number", answer: "bestPeriod" } }];
  const best = (version) =>
    buildAssignment(draftOfLesson(openLesson({ ...file, screens, version }))).problems[0].solution.numbers;
  expect([best(1), best(2)]).toEqual([[5], [10]]);
});

it("a stored draft of version 1 opens, and a damaged one gives a draft or a diagnostic", () => {
  const frozen = readFileSync("test/fixtures/draft-v1.json", "utf8");
  expect(buildAssignment(readDraftJson(frozen)).problems[0].text).toBe("Pipeline {a, b, c} to 5.");
  const damage = fc.tuple(fc.nat(frozen.length), fc.nat(2), fc.constantFrom("", "0", "9", "-", "a", "{", '"', "null"));
  fc.assert(
    fc.property(damage, ([at, cut, put]) => {
      try {
        buildAssignment(readDraftJson(frozen.slice(0, at) + put + frozen.slice(at + cut)));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(() => readDraftJson(" ".repeat(2_000_001))).toThrow("at most 2 MB");
});

it("a worksheet without its key holds no answer", () => {
  const lesson = createAssignment(correlator, { tasks: ["best-period"] });
  expect(writeWorksheetHtml([lesson])).toContain("It is 13.");
  expect(writeWorksheetHtml([lesson], { key: false })).not.toMatch(/It is 13|Answer key/);
});

it("a link has a QR code up to the most that the largest code holds", () => {
  // Version 40 has 177 modules a side, and the quiet zone adds four at each edge.
  expect(qrCodeOf("a".repeat(MOST_CODE_BYTES)).size).toBe(185);
  expect(qrCodeOf("a".repeat(MOST_CODE_BYTES + 1))).toBeNull();
});

it("keeps the teacher's drawing, with its bends, in drafts, variants and worksheets", () => {
  const { graph, positions: placed } = teachingGraph(CORRELATOR);
  const positions = placed.map(({ x, y }) => ({ x: Math.round(200 * x), y: Math.round(200 * y) }));
  const bends = Array.from(graph.from, (_, edge) => (edge === 2 ? [{ x: 333, y: 777 }] : []));
  const layout = { positions, bends };
  const lesson = createAssignment(graph, {
    ...layout,
    title: "Week 1",
    tasks: ["period", "path"],
    rules: { variants: true },
  });
  const edited = buildAssignment(readDraftJson(writeDraftJson(draftOfLesson(lesson))));
  for (const { problems } of [lesson, edited, variantFor(lesson, "Ada")])
    expect(problems[0].stage.layout).toEqual(layout);
  const sheet = writeWorksheetHtml([lesson]);
  expect(sheet).toContain(graphSvg(graph, { layout }).source);
  expect(sheet).toMatch(/<h1>Week 1<.*<h2>Question 2</s);
  const [[name, drawn]] = Object.entries(lesson.file.graphs);
  const short = { ...lesson.file, graphs: { [name]: { ...drawn, bends: bends.slice(1) } } };
  expect(() => openLesson(short)).toThrow("do not fit it");
});

it("keeps each bend of a circuit on its own edge", () => {
  const circuit = circuitGraph(readBlif(FORK_BLIF, "fork").netlist);
  const { graph } = circuit;
  const bends = Array.from(graph.from, (from, edge) => [{ x: from, y: graph.to[edge] }]);
  const [{ draft }] = offeredTasks({ graph, circuit, positions: layOutGraph(graph).positions, bends });
  const { stage } = buildAssignment(draft).problems[0];
  const ends = stage.layout?.bends.map(([{ x, y }]) => [graph.ids[x], graph.ids[y]]);
  const { ids, from, to } = stage.graph;
  expect(stage.circuit).toBeDefined();
  expect(ends).toEqual(Array.from(from, (source, edge) => [ids[source], ids[to[edge]]]));
});

it("explains D boxes on a filter's worksheet", () => {
  const sheet = writeWorksheetHtml([createAssignment(teachingGraph(FILTERS[1]).graph)]);
  expect(sheet).toContain("A box D on an edge");
  expect(sheet).not.toContain("a bar on an edge");
});
