import { InputError } from "../diagnostics.ts";
import { sum } from "../numeric/sum.ts";
import { parseOptions } from "../options.ts";
import { retimeGraph } from "../retime/retime.ts";
import { registerFreeCycle } from "../timing/arrivals.ts";
import type { RetimingGraph } from "../timing/retiming-graph.ts";
import { area, feas, hold } from "./traces/incremental.ts";
import type { Algorithm, Step } from "./traces/step.ts";
import { constraints, matrices, search } from "./traces/textbook.ts";
import { traceSchema, type TraceOptions } from "./trace-options.ts";

const ALGORITHMS: Readonly<Record<Required<TraceOptions>["algorithm"], Algorithm>> = {
  matrices,
  constraints,
  search,
  feas,
  area,
  hold,
};

/** No more can be followed, and each step holds a copy of the state. */
const MOST_VERTICES = 30;
const MOST_REGISTERS = 100;

/** An algorithm's run on a graph, as pseudo-code and the steps taken through it. */
export interface Trace {
  /** The graph as it was traced, without wire delays. */
  readonly graph: RetimingGraph;
  readonly code: readonly string[];
  readonly steps: readonly Step[];
}

/** The engine's own run of an algorithm, step by step. The textbook algorithms know no wires, so those are left out. */
export function traceAlgorithm(given: RetimingGraph, options: TraceOptions = {}): Trace {
  const { algorithm, period, hold: holdTime } = parseOptions(traceSchema, options);
  if (given.ids.length > MOST_VERTICES || sum(given.registers) > MOST_REGISTERS) {
    const message = `algorithms are shown on at most ${MOST_VERTICES} vertices and ${MOST_REGISTERS} registers`;
    throw new InputError({ code: "too-large", message, hint: "Choose a smaller graph." });
  }
  if (registerFreeCycle(given)) {
    throw new InputError({
      code: "combinational-loop",
      message: "a cycle of the graph has no register",
      hint: "Put one on it.",
    });
  }
  const graph = { ...given, wireDelays: given.wireDelays.map(() => 0) };
  const chosen = ALGORITHMS[algorithm];
  return {
    graph,
    code: chosen.code,
    steps: chosen.steps(graph, algorithm === "hold" ? holdTime : period || retimeGraph(graph).period),
  };
}
