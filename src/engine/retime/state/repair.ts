import { type Job, mapProgress } from "../../jobs/job.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import type { CircuitGraph } from "../../timing/circuit-graph.ts";
import { type Lags, type RetimingGraph, withTies } from "../../timing/retiming-graph.ts";
import { fewestMoves } from "../area/fewest-moves.ts";
import { areaNetwork } from "../area/fewest-registers.ts";
import { type LazyConstraints, periodConstraints } from "../area/lazy-constraints.ts";
import type { Retiming, RetimingProgress } from "../method.ts";
import { slidingConstraints } from "../wires/sliding.ts";
import type { Blame } from "./initial-state.ts";
import { type RegisterValues, registerValues } from "./register-values.ts";

/** A method's answer once the backward moves that have no initial state are forbidden. */
export interface RepairedRetiming {
  /** The method's answer before initial values were considered, and its last. */
  readonly ideal: Retiming;
  readonly retiming: Retiming;
  /** The vertices across which some backward move had to be forbidden. */
  readonly limited: readonly number[];
  /** Null if the last answer is not feasible. */
  readonly values: RegisterValues | null;
}

/** For this many rounds a conflict forbids as little as it can. After that it forbids the move that began it. */
const GENTLE_ROUNDS = 4;

/** Runs a method, and again with backward moves forbidden, until its answer has initial and reset values. */
export function* retimeWithState(
  circuit: CircuitGraph,
  run: (graph: RetimingGraph) => Job<RetimingProgress, Retiming>,
): Job<RetimingProgress, RepairedRetiming> {
  let { graph } = circuit;
  const ideal = yield* run(graph);
  const limited = new Set<number>();
  for (let round = 0, retiming = ideal; ; round++) {
    if (!retiming.feasible) return { ideal, retiming, limited: [...limited], values: null };
    yield { stage: "Finding initial values", fraction: 1 };
    const state = registerValues(circuit, retiming.lags, blameFor(graph, retiming, round < GENTLE_ROUNDS));
    if ("values" in state) return { ideal, retiming, limited: [...limited], values: state };
    for (const { vertex } of state.impossible) limited.add(vertex);
    graph = withTies(
      graph,
      state.impossible.map(({ vertex, age }) => [vertex, graph.host, age - 1]),
    );
    retiming = yield* mapProgress(run(graph), (progress) => ({
      ...progress,
      stage: "Avoiding moves with no initial state",
    }));
  }
}

/** Spares the moves that the period depends on, where a conflict has any other. */
function blameFor(graph: RetimingGraph, { lags, period, positions }: Retiming, gentle: boolean): Blame {
  let needed: Lags | undefined;
  const timing = (): LazyConstraints =>
    positions ? slidingConstraints(graph, period) : periodConstraints(graph, graphPeriod(graph, lags));
  return (conflict) => {
    needed ??= fewestMoves(areaNetwork(graph, lags).network, graph, timing());
    const least = needed;
    const avoidable = conflict.filter(({ vertex, age }) => least[vertex] < age);
    const choice = avoidable.length > 0 ? avoidable : conflict;
    return choice[gentle ? choice.length - 1 : 0];
  };
}
