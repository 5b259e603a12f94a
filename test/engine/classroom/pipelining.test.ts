import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateExercise } from "../../../src/engine/classroom/exercises.ts";
import { answersSchema } from "../../../src/engine/classroom/files/answers-json.ts";
import { openLesson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { teachingGraph } from "../../../src/engine/classroom/graphs.ts";
import { bestPipeline, pipelineChoices } from "../../../src/engine/classroom/pipelining/best-pipeline.ts";
import { addStage, applyDrawnContour, crosses } from "../../../src/engine/classroom/pipelining/contours.ts";
import { ASSEMBLY_LINE, TWO_LANES, withRegistersOn } from "../../../src/engine/classroom/pipelining/graphs.ts";
import { PIPELINE_LESSONS } from "../../../src/engine/classroom/pipelining/lessons.ts";
import { analysePipeline, pipelineDiagram } from "../../../src/engine/classroom/pipelining/pipeline.ts";
import { judge } from "../../../src/engine/classroom/problem.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { plainPeriod } from "../../helpers/retiming-graphs.ts";
import { writeWorksheetHtml } from "../../../src/engine/classroom/files/worksheet-html.ts";

const lanes = (registers = {}) => teachingGraph(withRegistersOn(TWO_LANES, registers)).graph;
const edgesNamed = ({ ids, from, to }, ...names) =>
  [...from.keys()].filter((edge) => names.includes(`${ids[from[edge]]} ${ids[to[edge]]}`));

/** Vertices 0 and 1 are inputs, 2 to 5 components, and 6 and 7 outputs. */
function randomCircuit(random, registers = () => 0) {
  const pairs = [2, 3, 4, 5].flatMap((at) => [
    [random.below(at), at],
    [at, at + 1 + random.below(7 - at)],
  ]);
  pairs.push([0, 2], [1, 2 + random.below(5)], [5, 6], [random.below(6), 7]);
  return teachingGraph({
    title: "",
    vertices: Array.from({ length: 8 }, (_, at) => [`v${at}`, at < 2 || at > 5 ? 0 : 1 + random.below(9), 0, 0]),
    edges: pairs.map(([from, to]) => [`v${from}`, `v${to}`, registers(), random.below(4) === 0 ? 2 : 0]),
  }).graph;
}

/** The registers on every path from a vertex to an output. */
const countsFrom = (graph, vertex) =>
  vertex > 5
    ? [0]
    : [...graph.from.keys()]
        .filter((edge) => graph.from[edge] === vertex)
        .flatMap((edge) => countsFrom(graph, graph.to[edge]).map((count) => count + graph.registers[edge]));
const pathCounts = (graph) => new Set([...countsFrom(graph, 0), ...countsFrom(graph, 1)]);
const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(new Random(seed))),
    { seed: 1, numRuns },
  );

describe("a pipeline's figures", () => {
  it("are the propagation delay with no stage, whatever a register would take", () => {
    const { figures } = analysePipeline(lanes(), { setup: 1, clockToQ: 2 });
    expect(figures).toEqual({ stages: 0, period: 14, latency: 14, throughput: 1 / 14 });
  });

  it("add setup and clock-to-Q to each stage, as the retiming methods do", () => {
    const graph = lanes({ "A B": 1, "C D": 1, "B E": 1, "D E": 1, "F out": 1 });
    const { figures, stageVertices } = analysePipeline(graph, { setup: 1, clockToQ: 2 });
    expect(figures).toEqual({ stages: 3, period: 8, latency: 24, throughput: 1 / 8 });
    expect(stageVertices.map((stage) => stage.map((at) => graph.ids[at]).join(""))).toEqual(["AC", "BD", "EF"]);
    const retimed = (method, methodOptions) => retimeGraph(graph, { method, methodOptions }).period;
    expect(retimed("setup-hold", { setup: 1, hold: 0 })).toBe(analysePipeline(graph, { setup: 1 }).figures.period);
    expect(retimed("race-free", { setup: 1, clockToQ: 2 })).toBe(figures.period);
  });

  it("are withheld, with the reason, from what is no K-pipeline", () => {
    const faultOf = (drawn) => analysePipeline(teachingGraph(drawn).graph).fault;
    const line = withRegistersOn(ASSEMBLY_LINE, { "C out": 1 });
    expect(faultOf(withRegistersOn(line, { "A B": 1 })).text).toContain("C → out has none");
    expect(faultOf({ ...line, vertices: line.vertices.with(4, ["out", 1, 0, 0]) }).kind).toBe("busy-output");
    expect(faultOf({ ...line, edges: [...line.edges, ["C", "B", 1]] }).text).toContain("B → C → B → C → out has 2");
    expect(faultOf({ ...line, edges: [...line.edges, ["C", "B", 0]] }).kind).toBe("untimed");
    expect(faultOf({ ...line, edges: [...line.edges, ["out", "in", 0]] }).kind).toBe("no-ports");
  });

  it("call a graph well formed just if every path has one count, and else show two that differ", () => {
    const seen = new Set();
    forSeeds(150, (random) => {
      const graph = randomCircuit(random, () => Number(random.below(12) === 0));
      const { wellFormed, fault } = analysePipeline(graph);
      seen.add(wellFormed);
      expect(wellFormed).toBe(pathCounts(graph).size === 1);
      if (wellFormed) return;
      expect(fault.paths[0].registers).toBeLessThan(fault.paths[1].registers);
      for (const { vertices, edges } of fault.paths) {
        expect([vertices[0] < 2, vertices.at(-1) > 5]).toEqual([true, true]);
        expect(edges.map((edge) => graph.from[edge])).toEqual(vertices.slice(0, -1));
      }
    });
    expect(seen.size).toBe(2);
  });

  it("have a diagram in which each input moves on a stage a cycle", () => {
    expect(pipelineDiagram(2, 4)).toEqual([
      [1, 2, 3, 4],
      [null, 1, 2, 3],
      [null, null, 1, 2],
    ]);
  });
});

it("the best K-pipeline is the best of every way to give the components stages", () => {
  forSeeds(25, (random) => {
    const graph = randomCircuit(random);
    let staged = graph;
    for (const stages of [3, 1, 2]) {
      let best = Infinity;
      for (let code = 0; code < stages ** 4; code++) {
        const stageOf = (at) => (at < 2 ? 0 : at > 5 ? stages : Math.floor(code / stages ** (at - 2)) % stages);
        const counts = graph.from.map((from, edge) => stageOf(graph.to[edge]) - stageOf(from));
        if (counts.every((count) => count >= 0)) best = Math.min(best, plainPeriod(graph, counts));
      }
      staged = bestPipeline(staged, stages);
      expect(analysePipeline(staged).figures).toMatchObject({ stages, period: best, latency: stages * best });
    }
  });
  expect(pipelineChoices(lanes()).map(({ latency }) => latency)).toEqual([14, 14, 18, 15]);
});

describe("a contour", () => {
  const draw = (...names) => applyDrawnContour(lanes(), edgesNamed(lanes(), ...names));

  it("is taken just if it crosses every path once", () => {
    const graph = lanes();
    for (let bits = 0; bits < 1 << graph.from.length; bits++) {
      const edges = [...graph.from.keys()].filter((edge) => (bits >> edge) & 1);
      const paths = [
        ["x A", "A B", "B E"],
        ["x A", "A C", "C D", "D E"],
        ["y C", "C D", "D E"],
      ].map((path) => edgesNamed(graph, ...path, "E F", "F out"));
      const once = paths.every((path) => path.filter((edge) => edges.includes(edge)).length === 1);
      const added = applyDrawnContour(graph, edges).graph?.registers;
      expect(added).toEqual(once ? graph.registers.map((_, edge) => (bits >> edge) & 1) : undefined);
    }
  });

  it("is refused with the path that it misses, or the edge that crosses it the wrong way", () => {
    expect(draw("A B").refusal.text).toMatch(/misses .* → C → D → E → F → out/);
    expect(draw("x A", "A C", "C D").refusal).toMatchObject({ edges: edgesNamed(lanes(), "A C") });
    expect(() => addStage(lanes(), ["C"])).toThrow("A → C crosses it the other way");
    expect(() => addStage(lanes(), ["Z"])).toThrow("no vertex");
  });

  it("crosses an edge once however the hand wobbles, and not if it turns back", () => {
    const line = (...points) => points.map(([x, y]) => ({ x, y }));
    const edge = line([0, 0], [5, 0], [10, 0]);
    expect(crosses(line([5, -1], [5, 0], [5, 1]), edge)).toBe(true);
    expect(crosses(line([2, -1], [3, 1], [4, -1], [6, 1]), edge)).toBe(true);
    expect(crosses(line([2, -1], [3, 1], [4, -1]), edge)).toBe(false);
    expect(crosses(line([11, -1], [11, 1]), edge)).toBe(false);
  });
});

it("the lessons ask for what their delays come to", () => {
  const answers = PIPELINE_LESSONS.map((file) =>
    openLesson(file).problems.map(({ solution }) => solution.numbers?.[0] ?? solution.contours.length),
  );
  expect(answers).toEqual([
    [3 + 2 + 5, 1 / 10, 2, 1, 3 * 5, 2 * 5 + 9 * 5],
    [1, 1, 2, 5, 3, 2 + 5 + 1],
  ]);
});

it("a worksheet prints the diagram that a question speaks of", () => {
  const page = writeWorksheetHtml([openLesson(PIPELINE_LESSONS[0])]);
  expect(page.replaceAll("\n", "")).toContain("<th>Stage 2</th><td></td><td>1</td>");
});

it("a pipelining task is failed by a stage too many, a bare output or an illegal contour", () => {
  const problem = openLesson(PIPELINE_LESSONS[1]).problems[4];
  const [{ contours }] = answersSchema.parse([problem.solution]);
  expect(judge(problem, { contours: contours.toReversed() }).correct).toBe(true);
  expect(judge(problem, { contours: [...contours, []] }).remark).toContain("latency is too long");
  expect(judge(problem, { contours: contours.slice(1) }).remark).toContain("F → out has none");
  expect(judge(problem, { contours: [[99]] }).remark).toBe("Contour 1 is illegal.");
});

it.each(["pipeline", "latency"])("%s exercises are solvable, unsolved, and differ by seed", (kind) => {
  for (const difficulty of ["easy", "medium", "hard"]) {
    const files = [1, 2, 3, 1].map((seed) => generateExercise({ kind, difficulty, seed }));
    expect(new Set(files.map(({ graphs }) => JSON.stringify(graphs))).size).toBe(3);
    for (const [problem] of files.map((file) => openLesson(file).problems))
      expect([judge(problem, {}).correct, judge(problem, problem.solution).correct]).toEqual([false, true]);
  }
});
