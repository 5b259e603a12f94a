import fc from "fast-check";
import { expect, test } from "vitest";
import { readGraphJson, writeGraphJson } from "../../../src/engine/timing/files/graph-json.ts";
import { readNetlist } from "../../../src/engine/read/read-netlist.ts";
import { retimeCircuit, retimeGraph } from "../../../src/engine/retime/retime.ts";
import { isLegal, retimedRegisters, withTies } from "../../../src/engine/timing/retiming-graph.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { analyzeNets } from "../../../src/engine/retime/coupled/analyze-nets.ts";
import { LoadedTiming } from "../../../src/engine/retime/coupled/loaded-timing.ts";
import { allRetimings, randomRing } from "../../helpers/retiming-graphs.ts";

const upTo = (max) => fc.integer({ min: 0, max });
const electrical = fc.record({ clockDelay: upTo(6), setup: upTo(1), clockToQ: upTo(2), load: upTo(4) });
const link = fc.record({ from: upTo(3), to: upTo(3), registers: upTo(1), delay: upTo(1), electrical });
const read = (vertices, edges) =>
  readGraphJson(JSON.stringify({ format: "diestack-graph", version: 1, vertices, edges }), "graph.json");

/** A ring of four vertices with up to three more edges. */
const graphs = fc
  .tuple(fc.array(upTo(7), { minLength: 4, maxLength: 4 }), fc.array(link, { minLength: 4, maxLength: 7 }))
  .map(([delays, links]) =>
    read(
      delays.map((delay, id) => ({ id, delay, minDelay: delay >> 1 })),
      links
        .map((edge, at) => (at < 4 ? { ...edge, from: at, to: (at + 1) % 4 } : edge))
        .map((edge) => ({ ...edge, registers: edge.registers + Number(edge.to <= edge.from) })),
    ),
  );
const samples = fc.sample(graphs, { seed: 1, numRuns: 200 });

function bruteForce(graph, periodOf) {
  let best = Infinity;
  for (let code = 0; code < 11 ** 3; code++) {
    const lags = Int32Array.of(5, code % 11, Math.floor(code / 11) % 11, Math.floor(code / 121));
    if (isLegal(graph, lags)) best = Math.min(best, periodOf(graph, lags));
  }
  return best;
}

const leaving = (graph, vertex) => [...graph.from.keys()].filter((edge) => graph.from[edge] === vertex);

/** Every path from register to register, walked one by one. */
function allPaths(graph, lags) {
  const counts = retimedRegisters(graph, lags);
  const found = [];
  const end = (edge, late, early) => {
    const { setup, clockDelay } = graph.electrical[edge];
    found.push({ late: late + setup - clockDelay, early: early + setup - clockDelay });
  };
  const walk = (edge, late, early) => {
    const [vertex, wire] = [graph.to[edge], graph.wireDelays[edge]];
    for (const next of leaving(graph, vertex)) {
      (counts[next] > 0 ? end : walk)(next, late + wire + graph.delays[vertex], early + wire + graph.minDelays[vertex]);
    }
  };
  graph.electrical.forEach(({ clockDelay, clockToQ }, edge) => {
    if (counts[edge] > 0) walk(edge, clockDelay + clockToQ, clockDelay + clockToQ);
    if (counts[edge] > 1) end(edge, clockDelay + clockToQ, clockDelay + clockToQ);
  });
  return found;
}

function raceFreePeriod(graph, lags) {
  const paths = allPaths(graph, lags);
  return paths.some(({ early }) => early < 2) ? Infinity : Math.max(...paths.map(({ late }) => late));
}

const LOADS = { loadDelay: 0.5, setup: 1, clockToQ: 1 };

function loadedPeriod(graph, lags) {
  const counts = retimedRegisters(graph, lags);
  const drive = (vertex, depth) => {
    const edges = leaving(graph, vertex);
    const pins = edges.filter((edge) => counts[edge] === depth);
    const load = pins.reduce((sum, edge) => sum + graph.electrical[edge].load + graph.wireDelays[edge], 0);
    return 0.5 * (load + Number(edges.some((edge) => counts[edge] > depth)));
  };
  const onward = (edge) => {
    const vertex = graph.to[edge];
    const rest = Math.max(...leaving(graph, vertex).map((next) => (counts[next] > 0 ? 1 : onward(next))));
    return graph.wireDelays[edge] + graph.delays[vertex] + drive(vertex, 0) + rest;
  };
  return Math.max(...[...counts].map((count, edge) => (count ? 1 + drive(graph.from[edge], count) + onward(edge) : 0)));
}

test("the race-free period is that of brute force, and the L matrices span the paths", () => {
  const outcomes = new Set();
  for (const graph of samples) {
    const result = retimeGraph(graph, { method: "race-free", methodOptions: { raceMargin: 2 } });
    const best = bruteForce(graph, raceFreePeriod);
    outcomes.add(result.feasible);
    expect(result.feasible ? result.period : Infinity).toBe(best);
    expect(isLegal(graph, result.lags)).toBe(true);
    expect(raceFreePeriod(graph, result.lags)).toBe(best);
    const paths = allPaths(graph, new Int32Array(4));
    const { worst, best: quickest } = result.pathTables.before;
    const entries = (matrix) => matrix.flat().filter((entry) => entry !== null);
    expect(Math.max(...entries(worst))).toBe(Math.max(...paths.map(({ late }) => late)));
    expect(Math.min(...entries(quickest))).toBeCloseTo(Math.min(...paths.map(({ early }) => early)));
  }
  expect(outcomes.size).toBe(2);
});

const figure = ({ figures }, key) => figures.find((one) => one.key === key).value;

test("coupled agrees with brute force, FEAS_CTM alone is near it, and the early abort changes only the work", () => {
  const gaps = [];
  let saved = 0;
  for (const graph of samples) {
    const [on, off] = ["on", "off"].map((earlyAbort) =>
      retimeGraph(graph, { method: "coupled", methodOptions: { ...LOADS, earlyAbort } }),
    );
    const best = bruteForce(graph, loadedPeriod);
    expect(on.lags).toEqual(off.lags);
    expect(isLegal(graph, on.lags)).toBe(true);
    expect(on.period).toBeCloseTo(loadedPeriod(graph, on.lags), 9);
    expect(on.period).toBeCloseTo(best, 9);
    expect(on.explanation.text).toContain("No retiming is faster");
    gaps.push(figure(on, "periodByFeasCtm") / best - 1);
    saved += figure(off, "rounds") - figure(on, "rounds");
  }
  expect(saved).toBeGreaterThan(0);
  expect(gaps.reduce((sum, gap) => sum + gap) / gaps.length).toBeLessThan(0.02);
});

test("coupled is exact under ties, with unshared branches, and when loads or register times are 0", () => {
  const random = new Random(2);
  for (let trial = 0; trial < 300; trial++) {
    const ring = randomRing(random, { wires: trial % 2 === 0 });
    const count = ring.ids.length;
    const groups = ring.from.map((vertex) => 2 * vertex + Number(random.below(4) === 0));
    const loads = Array.from(ring.from, () => ({ load: random.below(5) }));
    const graph = withTies({ ...ring, groups, electrical: loads }, [[random.below(count), random.below(count), 0]]);
    const [loadDelay, registerLoad, wireLoad, setup, clockToQ] = [3, 4, 2, 3, 3].map((most) => random.below(most));
    const methodOptions = { loadDelay, registerLoad, wireLoad, setup, clockToQ };
    const timing = new LoadedTiming(graph, methodOptions);
    const best = Math.min(...[...allRetimings(graph)].map(({ lags }) => timing.update(lags)));
    const { period, lags } = retimeGraph(graph, { method: "coupled", methodOptions });
    expect([period, isLegal(graph, lags)]).toEqual([best, true]);
  }
});

test("analyze_nets retimes the fewest sinks that bring a net in time, whatever its size", () => {
  const random = new Random(3);
  const outcomes = new Set();
  for (let trial = 0; trial < 200; trial++) {
    const sinks = Array.from({ length: 2 + (trial % 9) }, () => ({ delay: random.below(9), load: random.below(6) }));
    const graph = read(
      [{ id: 0, delay: 2 }, ...sinks.map(({ delay }, at) => ({ id: at + 1, delay }))],
      sinks.map(({ load }, at) => ({ from: 0, to: at + 1, registers: 0, electrical: { load } })),
    );
    const timing = new LoadedTiming(graph, { loadDelay: 1, registerLoad: 2, wireLoad: 0, setup: 1, clockToQ: 0 });
    const limit = random.below(timing.update(new Int32Array(sinks.length + 1)));
    // When the last branch is ready, if the sinks in `mask` gain a register.
    const ready = (mask) => {
      const direct = sinks.filter((_, at) => !(mask & (1 << at)));
      return 2 + 2 + direct.reduce((sum, { load }) => sum + load, 0) + Math.max(1, ...direct.map(({ delay }) => delay));
    };
    const size = (mask) => mask.toString(2).replaceAll("0", "").length;
    const fitting = Array.from({ length: 2 ** sinks.length - 1 }, (_, at) => at + 1).filter((at) => ready(at) <= limit);
    const fewest = Math.min(sinks.length, ...fitting.map(size));
    const chosen = analyzeNets(timing, limit).reduce((mask, vertex) => mask | (1 << (vertex - 1)), 0);
    expect(size(chosen)).toBe(fewest);
    expect(fitting.includes(chosen)).toBe(fitting.length > 0);
    const tightest = Math.max(...fitting.filter((mask) => size(mask) === fewest).map(ready));
    expect(sinks.length > 6 || fitting.length === 0 || ready(chosen) === tightest).toBe(true);
    outcomes.add(`${sinks.length > 6} ${fitting.length > 0}`);
  }
  expect(outcomes.size).toBe(4);
});

test("a graph file keeps its edges' electrical values, and refuses bad ones", () => {
  expect(readGraphJson(writeGraphJson(samples[0]), "graph.json").electrical).toEqual(samples[0].electrical);
  const edge = { from: "a", to: "a", registers: 1, electrical: { load: -1 } };
  expect(() => read([{ id: "a", delay: 1 }], [edge])).toThrow(/load/);
});

test("the early abort also stops at a path from port to port", async () => {
  const gates = Array.from({ length: 9 }, (_, at) => `n${at + 1} = NOT(n${at})`).join("\n");
  const content = `INPUT(a)\nOUTPUT(n9)\nb = DFF(a)\nn0 = DFF(b)\n${gates}\n`;
  const { netlist } = await readNetlist({ name: "chain.bench", content });
  const [on, off] = ["on", "off"].map((earlyAbort) =>
    retimeCircuit(netlist, { method: "coupled", methodOptions: { earlyAbort } }),
  );
  // Three gates a stage, each driving one pin, as does the input or register before them.
  expect(on.period).toBeCloseTo(3 + 4 * 0.2);
  expect(on.lags).toEqual(off.lags);
  expect(on.figures[1].value).toBeLessThan(off.figures[1].value);
});
