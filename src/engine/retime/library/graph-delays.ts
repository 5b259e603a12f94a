import { NONE } from "../../netlist/netlist.ts";
import { listNames } from "../../netlist/warning-list.ts";
import { row } from "../../numeric/adjacency.ts";
import { Arrivals } from "../../timing/arrivals.ts";
import type { CircuitGraph } from "../../timing/circuit-graph.ts";
import { type Lags, retimedRegisters } from "../../timing/retiming-graph.ts";
import { formatTime } from "../../wording.ts";
import type { Explanation } from "../method.ts";
import { builtNets, type Trial } from "./trial.ts";

function lagsOf({ graph }: CircuitGraph, { blueprint }: Trial): Lags {
  return blueprint?.retiming.lags ?? new Int32Array(graph.ids.length);
}

/** By vertex: how long after its last input a gate settles in a trial, less its wires in the graph. O(pins). */
export function ownDelays(circuit: CircuitGraph, { built, times: { arrivals } }: Trial): Float64Array {
  const { incoming, wireDelays } = circuit.graph;
  const { outputs, ends } = builtNets(circuit, built);
  return Float64Array.from(outputs, (net, vertex) => {
    if (net === NONE) return 0;
    let last = 0;
    for (const edge of row(incoming, vertex)) last = Math.max(last, arrivals[ends[edge]] + wireDelays[edge]);
    return Math.max(0, arrivals[net] - last);
  });
}

/**
 * By vertex: the delays under which the graph's gates settle when the trial's do, less the clock-to-Q time. Where a
 * register is slow under its load, the gates that it feeds get the extra time. A path from an input pays no clock-to-Q
 * time, so its first gates get less delay, or none. O(pins).
 */
export function fittedDelays(circuit: CircuitGraph, trial: Trial): Float64Array {
  const { graph } = circuit;
  const { arrivals, clockToQ } = trial.times;
  const { outputs } = builtNets(circuit, trial.built);
  const lags = lagsOf(circuit, trial);
  const counts = retimedRegisters(graph, lags);
  const sorter = new Arrivals(graph);
  sorter.update(lags);
  const delays = new Float64Array(outputs.length);
  const settles = new Float64Array(outputs.length);
  for (const vertex of sorter.order) {
    if (outputs[vertex] === NONE) continue;
    let last = 0;
    for (const edge of row(graph.incoming, vertex)) {
      last = Math.max(last, (counts[edge] > 0 ? 0 : settles[graph.from[edge]]) + graph.wireDelays[edge]);
    }
    settles[vertex] = Math.max(last, arrivals[outputs[vertex]] - clockToQ);
    delays[vertex] = settles[vertex] - last;
  }
  return delays;
}

/** The circuit with other greatest delays. No least delay is left above them. */
export function withDelays(circuit: CircuitGraph, delays: Float64Array): CircuitGraph {
  const minDelays = circuit.graph.minDelays.map((least, vertex) => Math.min(least, delays[vertex]));
  return { ...circuit, graph: { ...circuit.graph, delays, minDelays } };
}

/** The trial's critical path, by the graph's edges, with a sentence on it. */
export function explainTrial(circuit: CircuitGraph, trial: Trial): Explanation {
  const { graph } = circuit;
  const { period, arrivals, slacks, unit } = trial.times;
  const { outputs, ends } = builtNets(circuit, trial.built);
  const counts = retimedRegisters(graph, lagsOf(circuit, trial));
  const isCritical = (net: number): boolean => net !== NONE && slacks[net] <= 1e-9 * period;
  const latest = (items: Iterable<number>, nets: Int32Array): number | undefined =>
    [...items]
      .filter((item) => isCritical(nets[item]))
      .toSorted((one, other) => arrivals[nets[other]] - arrivals[nets[one]])
      .at(0);
  const vertices: number[] = [];
  const path: number[] = [];
  for (let vertex = latest(outputs.keys(), outputs); vertex !== undefined;) {
    vertices.unshift(vertex);
    const edge = latest(row(graph.incoming, vertex), ends);
    if (edge === undefined || counts[edge] > 0) break;
    path.unshift(edge);
    vertex = graph.from[edge];
  }
  const through = vertices.length > 0 ? `, through ${listNames(vertices, (vertex) => graph.ids[vertex])}` : "";
  const text = `The longest path needs a period of ${formatTime(period, 5)} ${unit}, with any clock-to-Q and setup time${through}.`;
  return { text, paths: path.length > 0 ? [path] : [], vertices };
}
