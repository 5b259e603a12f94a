import * as z from "zod";
import type { Job } from "../../jobs/job.ts";
import { rowLength } from "../../numeric/adjacency.ts";
import { numberOption } from "../../options.ts";
import { heldPorts, portTieCount } from "../../timing/ports.ts";
import { createRetimingGraph, type Lags, type RetimingGraph, withTies } from "../../timing/retiming-graph.ts";
import type { Explanation, Retiming, RetimingMethod, RetimingProgress } from "../method.ts";
import { LeastLags } from "../wires/least-lags.ts";
import { explainLimit, type Limit, reaches, shortNumber } from "../wires/limit.ts";
import { type Arcs, ReducedGraph } from "../wires/reduction.ts";
import { mirrored, solved, WireSearch } from "../wires/search.ts";

const options = z.strictObject({
  errorBound: numberOption({
    label: "Error bound",
    help: "The binary search stops when its ends are this close, as a fraction of the period.",
    min: 0.000001,
    max: 0.5,
    initial: 0.01,
  }),
});

/**
 * The near-optimal approach of Chu, Young, Tong and Dechu. Gates count as wires, which leaves a longest-path problem
 * for each period of a binary search; a register that lands in a gate moves to its nearer end; and the registers then
 * slide to their best positions. That last linear program is solved as a ratio problem (`SlidingTiming`), with the same
 * optimum. Beyond the paper, rounded lags are lowered until the ties hold, and dropped if the graph was faster before.
 * Registers are then minimised at the period found.
 */
export const fastWireRetiming: RetimingMethod<typeof options> = {
  id: "wire-fast",
  label: "Wires, near-optimal",
  summary: "Treats gates as wires and then moves registers out of them, which comes close to the shortest period.",
  citation: "Chu, Young, Tong and Dechu, “Retiming with Interconnect and Gate Delay”",
  options,
  needsWires: true,
  *run(graph, { errorBound }) {
    const search = new WireSearch(graph);
    return yield* search.from((lags) => relaxAndRound(search, lags, errorBound));
  },
};

function* relaxAndRound(search: WireSearch, legal: Lags, errorBound: number): Job<RetimingProgress, Retiming> {
  const { graph, floor } = search;
  const hosted = withPortsOnHost(graph);
  const { arcs, delays, registers } = gatesAsWires(hosted);
  const reduced = new ReducedGraph(arcs, hosted.host);
  const first = search.limitUnder(legal).period;
  let low = floor.period;
  let high = first;
  let rounded: Lags | undefined;
  while (high - low > errorBound * high) {
    const period = (low + high) / 2;
    yield search.progress(first, high);
    const times = reduced.longestPaths(delays.map((delay, arc) => delay / period - registers[arc]));
    if (times) {
      high = period;
      rounded = nearestLags(hosted, times, period);
    } else {
      low = period;
    }
  }
  let lags = legal;
  if (rounded) {
    // Rounding may have broken ties. The solver only raises lags, so it lowers them by working on the mirrored graph.
    const negated = rounded.map((lag) => -lag);
    const lowered = yield* solved(new LeastLags(mirrored(hosted)), Infinity, negated, search.progress(first, high));
    lags = lowered.slice(0, legal.length).map((lag) => -lag);
  }
  const figures = [{ key: "reducedVertices", label: "Reduced graph", unit: "vertices", value: reduced.heads.length }];
  const best = search.limitUnder(lags).period < first ? lags : legal;
  return yield* search.answer(best, (limit) => explainGap(graph, limit, low), figures);
}

/**
 * The graph with its ports tied to a new host, its last vertex, which takes no time and has no edge. A port with a
 * delay cannot stand in for it. Times start at the host's output and the clock ticks at its input, so every gate would
 * start that much later in its stage, and be rounded differently.
 */
function withPortsOnHost(graph: RetimingGraph): RetimingGraph {
  const ports = heldPorts(graph);
  if (ports.length === 0) return graph;
  const { ids, delays, from, to, registers, wireDelays } = graph;
  const host = ids.length;
  const own = (values: Int32Array): Int32Array => values.slice(portTieCount(graph));
  const ties = { from: own(graph.ties.from), to: own(graph.ties.to), limits: own(graph.ties.limits) };
  const vertices = { ids: [...ids, ""], delays: Float64Array.from([...delays, 0]), host };
  return withTies(
    createRetimingGraph({ ...vertices, from, to, registers, wireDelays, ties }),
    ports.flatMap((port) => [[port, host, 0] as const, [host, port, 0] as const]),
  );
}

function explainGap(graph: RetimingGraph, limit: Limit, bound: number): Explanation {
  const explanation = explainLimit(graph, limit);
  if (reaches(limit.period, bound)) return explanation;
  return {
    ...explanation,
    text: `${explanation.text} Another retiming may do better, but none beats ${shortNumber(bound)}.`,
  };
}

/**
 * The constraints on R, each vertex's lag plus its arrival time in periods. A gate's own wire has one way out, so it is
 * joined to the arcs that enter it. A tie binds lags only, so it allows the period that its start's arrival may take.
 * A host that no edge enters is known to arrive after its own delay.
 */
function gatesAsWires(graph: RetimingGraph): { arcs: Arcs; delays: Float64Array; registers: Int32Array } {
  const { ties, incoming, host } = graph;
  const joined = (first: Int32Array, second: Int32Array): Int32Array => Int32Array.from([...first, ...second]);
  const [from, to] = [joined(graph.from, ties.from), joined(graph.to, ties.to)];
  const takesTime = (vertex: number): boolean =>
    (vertex !== host && graph.delays[vertex] > 0) || rowLength(incoming, vertex) > 0;
  const between = (arc: number): number =>
    graph.wireDelays[arc] ?? (takesTime(from[arc]) ? 0 : -graph.delays[from[arc]]);
  const allowed = ties.limits.map((limit, tie) => limit + Number(takesTime(ties.from[tie])));
  return {
    arcs: { count: graph.ids.length, from, to },
    delays: new Float64Array(to).map((vertex, arc) => graph.delays[vertex] + between(arc)),
    registers: joined(graph.registers, allowed),
  };
}

/** The clock ticks at the host's input. A gate goes to the stage that holds its middle. */
function nearestLags({ delays, host }: RetimingGraph, times: Float64Array, period: number): Lags {
  const tick = times[host] - delays[host] / period;
  return Int32Array.from(times, (time, vertex) => Math.floor(time - tick - delays[vertex] / (2 * period) + 1e-9));
}
