import fc from "fast-check";
import { expect, it } from "vitest";
import { cSlowGraph, pipelineGraph } from "../../../src/engine/classroom/transforms.ts";
import { retimeDesign } from "../../../src/engine/flow/retime-design/retime-design.ts";
import { finish, finishAsync } from "../../../src/engine/jobs/job.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { tradeOffJob } from "../../../src/engine/retime/curve.ts";
import { RETIMING_METHODS } from "../../../src/engine/retime/methods.ts";
import { retimeGraph, retimeGraphJob } from "../../../src/engine/retime/retime.ts";
import { searchMatrix } from "../../../src/engine/retime/textbook/constraints.ts";
import { pathMatrices } from "../../../src/engine/retime/textbook/matrices.ts";
import { graphFile, readGraphJson, writeGraphJson } from "../../../src/engine/timing/files/graph-json.ts";
import { withFreePorts } from "../../../src/engine/timing/ports.ts";
import { retimedGraph, withTies } from "../../../src/engine/timing/retiming-graph.ts";
import { SequentialTiming } from "../../../src/engine/timing/sequential-timing.ts";
import { plainPeriod } from "../../helpers/retiming-graphs.ts";

const read = (file) => readGraphJson(JSON.stringify({ format: "diestack-graph", version: 1, ...file }), "graph.json");
const edge = (from, to, registers = 0) => ({ from, to, registers });
const CHAIN = {
  vertices: [
    { id: "a", delay: 3 },
    { id: "b", delay: 2 },
    { id: "in", delay: 0 },
    { id: "out", delay: 0 },
  ],
  edges: [edge("in", "a"), edge("a", "b"), edge("b", "out")],
};

/** Four to six vertices in any order, perhaps with a loop. The ports have delays for even seeds, and may have no edge. */
function randomFile(seed: number) {
  const random = new Random(seed);
  const count = 4 + random.below(3);
  const edges = Array.from({ length: count - 2 }, (_, at) => at + 2).flatMap((to) =>
    Array.from({ length: 1 + random.below(2) }, () => edge(`v${random.below(to)}`, `v${to}`, random.below(2))),
  );
  if (random.below(2)) edges.push(edge(`v${count - 2}`, "v2", 1));
  const ids = Array.from(random.permutation(count), (vertex) => `v${vertex}`);
  const ports = ids.filter((id) => edges.every(({ to }) => to !== id) || edges.every(({ from }) => from !== id));
  const vertices = ids.map((id) => ({ id, delay: ports.includes(id) && seed % 2 ? 0 : 1 + random.below(8) }));
  return { file: { vertices, edges }, ports };
}

/** Every legal retiming that leaves the named vertices at 0. */
function everyRetiming(graph, ports) {
  const range = Array.from({ length: 11 }, (_, at) => at - 5);
  const countsOf = (lags) =>
    Array.from(graph.from, (from: number, at) => graph.registers[at] + lags[graph.to[at]] - lags[from]);
  let found: number[][] = [[]];
  for (const id of graph.ids) {
    found = found
      .flatMap((lags) => (ports.includes(id) ? [0] : range).map((lag) => [...lags, lag]))
      .filter((lags) => !countsOf(lags).some((count) => count < 0));
  }
  return found.map((lags) => {
    const counts = countsOf(lags);
    const chains = graph.ids.map((_, vertex) => Math.max(0, ...counts.filter((__, at) => graph.from[at] === vertex)));
    return { lags, period: plainPeriod(graph, counts), registers: chains.reduce((a, b) => a + b) };
  });
}

const least = (all, key) => Math.min(...all.map((retiming) => retiming[key]));

it("the exact methods, W and D, the curve and the cycle ratio agree with brute force", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { file, ports } = randomFile(seed);
      const graph = read(file);
      const all = everyRetiming(graph, ports);
      const best = least(all, "period");
      for (const method of ["min-period", "wire", "wire-incremental"]) {
        expect(retimeGraph(graph, { method }).period, method).toBeCloseTo(best, 5);
      }
      const fastest = all.filter(({ period }) => period === best);
      expect(retimeGraph(graph, { method: "wire" }).registers).toBe(least(fastest, "registers"));
      const methodOptions = { hold: 0 };
      expect(retimeGraph(graph, { method: "setup-hold", methodOptions }).period).toBe(best);
      expect(retimeGraph(graph, { method: "marsh", methodOptions }).registers).toBe(least(all, "registers"));
      expect(retimeGraph(graph, { method: "min-area" }).registers).toBe(least(all, "registers"));
      expect(finish(searchMatrix(graph, pathMatrices(graph))).period).toBe(best);
      expect(new SequentialTiming(graph).criticalCycle().ratio).toBeLessThanOrEqual(best);
      for (const { period, registers } of finish(tradeOffJob(graph))) {
        expect(registers).toBe(
          least(
            all.filter((retiming) => retiming.period <= period),
            "registers",
          ),
        );
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

it.each(RETIMING_METHODS.map(({ id }) => id))("%s gives a retiming that leaves every port at 0", async (method) => {
  for (let seed = 0; seed < 8; seed++) {
    const { file, ports } = randomFile(seed);
    const graph = read(file);
    const { lags } = await finishAsync(retimeGraphJob(graph, { method }));
    expect(everyRetiming(graph, ports).map((retiming) => retiming.lags)).toContainEqual(
      [...lags].map((lag) => lag + 0),
    );
  }
});

it("wire-fast gives ports with delays the period that it gives them when tied to a host", () => {
  for (let seed = 0; seed < 250; seed++) {
    const { file, ports } = randomFile(2 * seed);
    const ties = ports.flatMap((port) => [
      { from: port, to: "host", limit: 0 },
      { from: "host", to: port, limit: 0 },
    ]);
    const tied = { ...file, vertices: [{ id: "host", delay: 0 }, ...file.vertices], host: "host", ties };
    const [own, hosted] = [file, tied].map((one) => retimeGraph(read(one), { method: "wire-fast" }).period);
    expect(own, `seed ${2 * seed}`).toBeCloseTo(hosted, 6);
  }
});

it("a route from an input with a delay bounds the period, and no more than it should", () => {
  const vertices = CHAIN.vertices.map((vertex) => ({ ...vertex, delay: vertex.delay || 4 }));
  expect(new SequentialTiming(pipelineGraph(read({ ...CHAIN, vertices }), 2)).criticalCycle().ratio).toBe(13 / 3);
});

it("a pipeline keeps its stages, unless the ports are freed", async () => {
  const graph = read(CHAIN);
  expect(retimeGraph(graph).period).toBe(5);
  expect(retimeGraph(graph, { freePorts: true }).period).toBe(3);
  expect(retimeGraph(pipelineGraph(graph, 1))).toMatchObject({ period: 3, registers: 1 });
  expect(retimeGraph(pipelineGraph(graph, 2), { method: "min-area" }).registers).toBe(2);
  expect((await retimeDesign({ graph })).notes).toMatchObject([{ code: "ports-inferred", cells: ["in", "out"] }]);
  expect((await retimeDesign({ graph }, { freePorts: true })).notes).toMatchObject([{ code: "ports-free" }]);
});

it("marks and ties each end inference, and only marked inputs are pipelined", () => {
  const vertices = [...CHAIN.vertices, { id: "one", delay: 0 }].map((vertex) => ({
    ...vertex,
    port: { in: "input", out: "output" }[vertex.id],
  }));
  const marked = read({ vertices, edges: [...CHAIN.edges, edge("one", "b")] });
  expect(marked.ports).toEqual({ inputs: [2], outputs: [3], inferred: false, free: false });
  expect([...pipelineGraph(marked, 1).registers]).toEqual([1, 0, 0, 0]);
  expect(read({ ...CHAIN, ties: [{ from: "a", to: "b", limit: 1 }] }).ports).toBeUndefined();
  const looped = read({ vertices, edges: [...CHAIN.edges, edge("b", "in", 1)] });
  expect(() => pipelineGraph(looped, 1)).toThrow("needs inputs that no edge enters");
  expect(() => read({ ...CHAIN, vertices: [{ id: "a", delay: 1, port: "in" }] })).toThrow('"input" or "output"');
});

it("a graph is written back with its ports as they were, and never as ties", () => {
  const graph = read(CHAIN);
  expect(graphFile(cSlowGraph(retimedGraph(graph, new Int32Array(4)), 2))).toEqual({
    format: "diestack-graph",
    version: 1,
    ...CHAIN,
  });
  const tied = graphFile(withTies(graph, [[0, 1, 1]]));
  expect(tied.ties).toEqual([{ from: "a", to: "b", limit: 1 }]);
  expect(tied.vertices.map(({ port }) => port)).toEqual([undefined, undefined, "input", "output"]);
  for (const one of [graph, withFreePorts(graph), read(tied), read({ ...CHAIN, host: "a" })]) {
    expect(readGraphJson(writeGraphJson(one), "again.json")).toEqual(one);
  }
  expect(withFreePorts(withFreePorts(graph), false)).toEqual(graph);
});
