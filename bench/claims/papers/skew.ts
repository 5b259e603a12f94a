import { CellKind, type Netlist } from "../../../src/engine/netlist/netlist.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { graphPeriod } from "../../../src/engine/timing/arrivals.ts";
import { type CircuitGraph, circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import type { RetimingGraph } from "../../../src/engine/timing/retiming-graph.ts";
import { changeIn, type Figures, meanOf, type Paper, totalChange } from "../paper.ts";

/** The a and b of a + b × fan-out. They come near the periods of the paper's Table I. */
const [INTRINSIC, PER_PIN] = [0.3, 0.15];
/** The periods at which tolerance is sought, as shares of the period as given. */
const TARGETS = [1, 0.95, 0.85, 0.75, 0.65];

/** The paper's delays, and its model in which no two edges share a register. */
function withPaperDelays(graph: RetimingGraph): RetimingGraph {
  const random = new Random(1);
  const spreads = graph.delays.map(() => random.fraction());
  const delays = (sign: number): Float64Array =>
    graph.delays.map((fanout, vertex) => fanout && INTRINSIC + PER_PIN * (fanout + sign * spreads[vertex]));
  return { ...graph, delays: delays(1), minDelays: delays(-1), groups: Int32Array.from(graph.from.keys()) };
}

/** Puts a second register behind each one that feeds itself through logic alone. It takes O(E) for each register. */
export function doubleLoops(graph: RetimingGraph): RetimingGraph {
  const { from, to, registers, outgoing } = graph;
  const readers = (vertex: number, count: number): number[] =>
    Array.from(outgoing.items.subarray(outgoing.start[vertex], outgoing.start[vertex + 1]))
      .filter((edge) => registers[edge] === count)
      .map((edge) => to[edge]);
  const feedsItself = graph.ids.map((_, driver) => {
    const reached = new Set(readers(driver, 1));
    for (const vertex of reached) for (const next of readers(vertex, 0)) reached.add(next);
    return reached.has(driver);
  });
  return { ...graph, registers: registers.map((count, edge) => count + Number(count > 0 && feedsItself[from[edge]])) };
}

/** A path from an input to an output has one cycle, like a loop of one register. This gives it a second. */
function registerOutputs(graph: RetimingGraph, { netlist, cellOf }: CircuitGraph): RetimingGraph {
  const endsAtOutput = (edge: number): boolean => netlist.cellKinds[cellOf[graph.to[edge]]] === CellKind.output;
  return { ...graph, registers: graph.registers.map((count, edge) => count + Number(endsAtOutput(edge))) };
}

function measure(netlist: Netlist): Figures {
  const circuit = circuitGraph(netlist, { model: { delays: "fanout", minDelayShare: 1 } });
  const given = withPaperDelays(circuit.graph);
  const loopsOnly = doubleLoops(given);
  const doubled = registerOutputs(loopsOnly, circuit);
  const period = (graph: RetimingGraph, method: string): number => {
    const found = retimeGraph(graph, { method });
    return found.feasible ? found.period : Infinity;
  };
  const eitherAlone = (graph: RetimingGraph): number => Math.min(period(graph, "min-period"), period(graph, "skew"));
  // As in the paper, tolerance is a share of the period, and counts as 0 where the period cannot be met.
  const tolerance = (methods: readonly string[]): number => {
    const shares = TARGETS.map((target) => {
      const methodOptions = { objective: "tolerance", period: target * graphPeriod(given) };
      const found = methods.map((method) => retimeGraph(doubled, { method, methodOptions }).schedule?.tolerance ?? 0);
      return Math.max(...found) / methodOptions.period;
    });
    return (100 * shares.reduce((total, share) => total + share)) / TARGETS.length;
  };
  return {
    "As given": graphPeriod(given),
    "Either alone, loops only": eitherAlone(loopsOnly),
    "SGR, loops only": period(loopsOnly, "skew-sgr"),
    "Either alone": eitherAlone(doubled),
    "In turn": period(doubled, "retime-skew"),
    SGR: period(doubled, "skew-sgr"),
    "Tolerance (%), others": tolerance(["skew", "retime-skew"]),
    "Tolerance (%), SGR": tolerance(["skew-sgr"]),
  };
}

/** Section VI. Its results by circuit are in figures, not tables. */
export const skew: Paper = {
  id: "skew",
  citation: "Liu, Papaefthymiou and Friedman, Retiming and Clock Scheduling for Digital Circuit Optimization",
  setup:
    "Each register that feeds itself through logic alone is doubled. Each output gets a register too: the text does " +
    "not say so, but its Table II halves the periods of circuits whose longest path runs from an input to an output. " +
    "The state machines should be mapped to gates. Branches share no registers, and a gate takes " +
    "a + b × (fan-out ± a random fraction). The paper has a and b from a cell library; ours are 0.3 and 0.15 for " +
    "every gate. Tolerance is the mean over five periods, from 0.65 of the period as given up to it.",
  circuits: (
    "lion daio dk27 tav bbtas dk17 dk512 s208 beecount dk15 s420 bbara dk14 ex4 opus sse ex6 dk16 s208.1 s298 s386 " +
    "ex1 s444 s344 s349 s382 s400 s526n s420.1 s526 s641 s713 s838 s838.1 s953 s1238 s1196 s1423 sbc"
  ).split(" "),
  measure,
  claims: [
    {
      what: "Speed of both together, against the better of retiming and scheduling",
      claimed: 8,
      unit: "change",
      kind: "gain",
      ours: meanOf((row) => changeIn(row, "Either alone", "SGR")),
    },
    {
      what: "The same with no register at the outputs",
      claimed: 8,
      unit: "change",
      kind: "gain",
      ours: meanOf((row) => changeIn(row, "Either alone, loops only", "SGR, loops only")),
    },
    {
      what: "Their speed, against one after the other",
      claimed: 1.6,
      unit: "change",
      kind: "gain",
      ours: meanOf((row) => changeIn(row, "In turn", "SGR")),
    },
    {
      what: "Their tolerance, against the best other way",
      claimed: 12,
      unit: "change",
      kind: "gain",
      ours: totalChange("Tolerance (%), SGR", "Tolerance (%), others"),
    },
  ],
};
