import { describe, expect, it } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { fastWireRetiming } from "../../../src/engine/retime/methods/wire-fast.ts";
import { incrementalWireRetiming } from "../../../src/engine/retime/methods/wire-incremental.ts";
import { wireRetiming } from "../../../src/engine/retime/methods/wire.ts";
import { ReducedGraph } from "../../../src/engine/retime/wires/reduction.ts";
import {
  createRetimingGraph,
  isLegal,
  retimedRegisters,
  withForbidden,
  withTies,
} from "../../../src/engine/timing/retiming-graph.ts";
import { retimeCircuitJob } from "../../../src/engine/retime/retime.ts";
import { clockedTrace } from "../../helpers/clocked-trace.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";
import { allRetimings, graphOf, randomRing } from "../../helpers/retiming-graphs.ts";

const run = (method, graph) => finish(method.run(graph, method.options.parse({})));

/** The paper's constraints, by bisection and plain Bellman-Ford. */
function slidingPeriod({ delays, from, to, wireDelays }, counts) {
  const meets = (period) => {
    const times = [...delays];
    for (let pass = 0; pass <= delays.length; pass++) {
      const before = times.join();
      counts.forEach((count, edge) => {
        const arrival = times[from[edge]] + wireDelays[edge] + delays[to[edge]] - period * count;
        times[to[edge]] = Math.max(times[to[edge]], arrival);
      });
      if (times.join() === before) return Math.max(...times) <= period;
    }
    return false;
  };
  let [low, high] = [0, 256];
  while (high - low > 1e-7) [low, high] = meets((low + high) / 2) ? [low, (low + high) / 2] : [(low + high) / 2, high];
  return high;
}

/** The longest stretch between registers that stand where the answer puts them. */
function periodAtPositions({ delays, from, to, wireDelays }, positions) {
  const arrival = (vertex) => {
    const reach = (edge) =>
      positions[edge].length > 0
        ? (1 - positions[edge].at(-1)) * wireDelays[edge]
        : arrival(from[edge]) + wireDelays[edge];
    return delays[vertex] + Math.max(0, ...[...to.keys()].filter((edge) => to[edge] === vertex).map(reach));
  };
  const stretches = positions.flatMap((places, edge) =>
    places.map((at, index) =>
      index > 0 ? (at - places[index - 1]) * wireDelays[edge] : arrival(from[edge]) + at * wireDelays[edge],
    ),
  );
  return Math.max(...stretches, ...[...delays.keys()].map(arrival));
}

/** Rings, some with real delays, some with ties, and some cut open so that only ties join their ends. */
function randomCase(seed) {
  const random = new Random(seed);
  let graph = randomRing(random, { wires: true });
  const ring = graph;
  const count = graph.ids.length;
  if (seed % 2)
    graph = { ...graph, wireDelays: graph.wireDelays.map((delay) => (delay * (1 + random.below(997))) / 499) };
  if (seed % 3 === 0)
    graph = withTies(
      graph,
      [0, 1].map(() => [random.below(count), random.below(count), random.below(2)]),
    );
  const retimings = [...allRetimings({ ...ring, ties: graph.ties })].map(({ lags }) => lags);
  if (seed % 5 === 0) {
    const kept = (values) => values.filter((_, edge) => edge !== count - 1);
    const [from, to, registers, wireDelays] = [graph.from, graph.to, graph.registers, graph.wireDelays].map(kept);
    const open = createRetimingGraph({ ...graph, from, to, registers, wireDelays, groups: from });
    graph = withTies(open, [[count - 1, 0, ring.registers[count - 1]]]);
  }
  const periods = retimings.map((lags) => slidingPeriod(graph, retimedRegisters(graph, lags)));
  const best = Math.min(...periods);
  const within = (period) => retimings.filter((_, index) => periods[index] < period + 1e-6);
  return { graph, best, optima: within(best), within };
}

const CASES = Array.from({ length: 300 }, (_, seed) => randomCase(seed));

/** Each vertex's edges share one chain of registers. */
function registersUnder(graph, lags) {
  const counts = [...retimedRegisters(graph, lags)];
  const chain = (vertex) => Math.max(0, ...counts.filter((_, edge) => graph.from[edge] === vertex));
  return graph.ids.reduce((total, _, vertex) => total + chain(vertex), 0);
}

function expectSound(graph, answer) {
  expect(isLegal(graph, answer.lags)).toBe(true);
  expect(answer.lags[0]).toBe(0);
  expect(answer.positions.map((places) => places.length)).toEqual([...retimedRegisters(graph, answer.lags)]);
  expect(periodAtPositions(graph, answer.positions)).toBeCloseTo(answer.period, 6);
  for (const path of answer.explanation.paths) {
    expect(path.slice(1).map((edge) => graph.from[edge])).toEqual(path.slice(0, -1).map((edge) => graph.to[edge]));
  }
}

describe.each([wireRetiming, incrementalWireRetiming])("$id", (method) => {
  it("agrees with brute force on the period, then the registers, and makes no needless move", () => {
    for (const { graph, best, optima } of CASES) {
      const answer = run(method, graph);
      expectSound(graph, answer);
      expect(answer.period).toBeCloseTo(best, 5);
      const fewest = Math.min(...optima.map((lags) => registersUnder(graph, lags)));
      expect(registersUnder(graph, answer.lags)).toBe(fewest);
      const smallest = optima.filter((lags) => registersUnder(graph, lags) === fewest);
      const isNearer = (lags) =>
        lags.every((lag, vertex) => lag * (answer.lags[vertex] - lag) >= 0) && lags.join() !== answer.lags.join();
      expect(smallest.filter(isNearer)).toEqual([]);
    }
  });

  it("agrees with brute force when edges are forbidden", () => {
    const random = new Random(7);
    for (let trial = 0; trial < 100; trial++) {
      const ring = randomRing(random, { wires: true });
      const forbidden = Uint8Array.from(ring.from, () => Number(random.below(4) === 0));
      const untouched = (counts) => counts.every((count, edge) => !forbidden[edge] || count === ring.registers[edge]);
      const allowed = [...allRetimings(ring)].filter(({ counts }) => untouched(counts));
      const answer = run(method, withForbidden(ring, forbidden));
      expect(untouched(retimedRegisters(ring, answer.lags))).toBe(true);
      const periods = allowed.map(({ counts }) => slidingPeriod(ring, counts));
      expect(answer.period).toBeCloseTo(Math.min(...periods), 5);
      const optima = allowed.filter((_, index) => periods[index] < answer.period + 1e-6);
      expect(registersUnder(ring, answer.lags)).toBe(Math.min(...optima.map(({ lags }) => registersUnder(ring, lags))));
    }
  });

  it("ends on cycles whose ratios all but agree", () => {
    const vertices = Array.from({ length: 40 }, (_, vertex) => [`v${vertex}`, 0]);
    for (const excess of [1e-12, 1e-10, 9e-10, 2e-9, 1e-8]) {
      const ring = vertices.map((_, at) => [at, (at + 1) % 40, Number(at === 39), 0.025 + excess]);
      expect(run(method, graphOf(vertices, [[0, 0, 1, 1], ...ring])).period).toBeCloseTo(1 + 40 * excess, 8);
    }
  });

  it("spreads registers along a long wire, and blames the cycle", () => {
    const answer = run(
      method,
      graphOf(
        [
          ["a", 1],
          ["b", 1],
        ],
        [
          [0, 1, 0, 28],
          [1, 0, 3, 0],
        ],
      ),
    );
    expect(answer.period).toBe(10);
    const [first, second] = answer.positions[0];
    expect((second - first) * 28).toBeCloseTo(10, 9);
    expect(answer.explanation.text).toMatch(/cycle .* takes 30 and has 3 registers/);
  });

  it("blames the path between tied ends", () => {
    const line = graphOf(
      [
        ["in", 0],
        ["g", 2],
        ["out", 0],
      ],
      [
        [0, 1, 1, 1],
        [1, 2, 0, 10],
      ],
    );
    const answer = run(
      method,
      withTies(line, [
        [0, 2, 0],
        [2, 0, 0],
      ]),
    );
    expect([answer.period, ...answer.lags]).toEqual([6.5, 0, -1, 0]);
    expect(answer.explanation.text).toContain("in → g → out takes 13 and would need 2 registers");
  });
});

describe.each([wireRetiming, incrementalWireRetiming, fastWireRetiming])("$id at the extremes", (method) => {
  const pair = (delay, wire) =>
    graphOf(
      [
        ["a", delay],
        ["b", delay],
      ],
      [[0, 1, 0, wire]],
    );

  it("takes a graph with no delay, or with nothing to bound it", () => {
    expect(run(method, pair(0, 0)).period).toBe(0);
    expect(run(method, pair(0, 5)).period).toBeLessThan(0.01);
  });

  it("obeys a tie that demands a move, and reports ties that conflict", () => {
    expect(run(method, withTies(pair(1, 0), [[0, 1, -2]])).lags[1]).toBe(2);
    const answer = run(method, withTies(pair(1, 0), [[1, 0, -1]]));
    expect(answer).toMatchObject({ feasible: false, period: 2 });
    expect(answer.explanation.text).toContain("contradict");
  });
});

describe("wire-fast", () => {
  it("is legal, near the optimum, and has the fewest registers for its period", () => {
    const gaps = CASES.map(({ graph, best, within }) => {
      const answer = run(fastWireRetiming, graph);
      expectSound(graph, answer);
      const counts = within(answer.period).map((lags) => registersUnder(graph, lags));
      expect(registersUnder(graph, answer.lags)).toBe(Math.min(...counts));
      return answer.period / best - 1;
    });
    expect(Math.min(...gaps)).toBeGreaterThan(-1e-6);
    expect(gaps.reduce((a, b) => a + b) / gaps.length).toBeLessThan(0.03);
  });

  it("moves a register that lands inside a gate to the gate's nearer end", () => {
    // Evenly spaced, the second register falls at 10, just inside the end of b. Put before b, it would give 18.
    const ring = graphOf(
      [
        ["a", 2],
        ["b", 9],
        ["c", 3],
        ["d", 3],
        ["e", 3],
      ],
      [
        [0, 1, 0],
        [1, 2, 0],
        [2, 3, 0],
        [3, 4, 0],
        [4, 0, 2],
      ],
    );
    expect(run(fastWireRetiming, ring).period).toBeCloseTo(11);
  });

  it("finds the same longest paths on the reduced graph as plain Bellman-Ford", () => {
    const random = new Random(1);
    for (const { graph } of CASES) {
      const { from, to, ids } = graph;
      const lengths = Float64Array.from(from, () => random.below(9) - 5);
      const plain = ids.map(() => 0);
      const pass = () =>
        lengths.forEach((length, arc) => (plain[to[arc]] = Math.max(plain[to[arc]], plain[from[arc]] + length)));
      ids.forEach(pass);
      const settled = lengths.every((length, arc) => plain[from[arc]] + length <= plain[to[arc]]);
      const found = new ReducedGraph({ count: ids.length, from, to }, 0).longestPaths(lengths);
      expect(found && [...found]).toEqual(settled ? plain : null);
    }
  });
});

it.each([17, 18, 27])("a saving that has no initial values is given up, and the period is not: seed %i", (seed) => {
  const netlist = randomNetlist(seed, 40);
  const result = finish(retimeCircuitJob(netlist, { method: "wire" }, { delay: (from, to) => (from + 2 * to) % 4 }));
  expect(result.limitedGates).not.toEqual([]);
  expect(result.period).toBeCloseTo(result.ideal.period, 6);
  expect(clockedTrace(result.netlist)).toEqual(clockedTrace(netlist));
});
