import { type Job, mapProgress } from "../../jobs/job.ts";
import { Arrivals } from "../../timing/arrivals.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import { fewestRegisters } from "../area/fewest-registers.ts";
import type { Explanation, Retiming, RetimingFigure, RetimingProgress } from "../method.ts";
import { LeastLags } from "./least-lags.ts";
import { explainLimit, type Limit, periodFloor } from "./limit.ts";
import { slidingConstraints, SlidingTiming } from "./sliding.ts";

/** What the three methods for wires share: a legal start, the period of any lags, and the finished answer. */
export class WireSearch {
  readonly graph: RetimingGraph;
  readonly floor: Limit;
  readonly solver: LeastLags;
  private readonly arrivals: Arrivals;

  constructor(graph: RetimingGraph) {
    this.graph = graph;
    this.solver = new LeastLags(graph);
    this.arrivals = new Arrivals(graph);
    this.floor = new SlidingTiming(graph, new Int32Array(graph.ids.length), this.arrivals).certify(periodFloor(graph));
  }

  /** Runs `method` from the least legal lags, which are all 0 unless a tie demands a move. */
  *from(method: (lags: Lags) => Job<RetimingProgress, Retiming>): Job<RetimingProgress, Retiming> {
    const lags = new Int32Array(this.graph.ids.length);
    const legal = yield* this.solver.solve(Infinity, lags, { fraction: 0, stage: "Checking the constraints" });
    if ("lags" in legal) return yield* method(legal.lags);
    const { paths, vertices } = explainLimit(this.graph, legal.conflict);
    const names = vertices.slice(0, 6).map((vertex) => this.graph.ids[vertex]);
    const text = `No retiming is legal: the limits on moving registers across ${names.join(", ")} contradict each other.`;
    return { feasible: false, period: this.limitUnder(lags).period, lags, explanation: { text, paths, vertices } };
  }

  /** The shortest period of these lags, with the registers in their best positions. */
  limitUnder(lags: Lags, guess?: number): Limit {
    return new SlidingTiming(this.graph, lags, this.arrivals).shortest(this.floor, guess);
  }

  /** How far a search has come from `first` to `period`. */
  progress(first: number, period: number): RetimingProgress {
    const fraction = (0.9 * (first - period)) / (first - this.floor.period) || 0;
    return { fraction, stage: "Shortening the period" };
  }

  /**
   * Of all retimings with the period that `found` meets, one with the fewest shared registers, and among those the
   * fewest moves. `explain` is given what limits the lags that are finally chosen.
   */
  *answer(
    found: Lags,
    explain: (limit: Limit) => Explanation,
    figures: readonly RetimingFigure[],
  ): Job<RetimingProgress, Retiming> {
    const constraints = slidingConstraints(this.graph, this.limitUnder(found).period);
    const progress = { fraction: 0.95, stage: "Removing registers" };
    const lags = yield* mapProgress(fewestRegisters(this.graph, found, constraints), () => progress);
    const limit = this.limitUnder(lags);
    const bound = { key: "lowerBound", label: "Gate and cycle bound", unit: "", value: this.floor.period };
    return {
      feasible: true,
      period: limit.period,
      lags,
      explanation: explain(limit),
      positions: earliestPositions(this.graph, lags, limit.period),
      figures: [bound, ...figures],
    };
  }
}

/** Each register as near its driver as the period lets it be, where branches can most often share it. */
function earliestPositions(graph: RetimingGraph, lags: Lags, period: number): number[][] {
  const mirror = new SlidingTiming(
    mirrored(graph),
    lags.map((lag) => -lag),
  );
  return mirror.latestPositions(period).map((places) => places.map((place) => 1 - place).toReversed());
}

/** For a period that is known to be within reach. */
export function* solved(
  solver: LeastLags,
  period: number,
  least: Lags,
  progress: RetimingProgress,
): Job<RetimingProgress, Lags> {
  const attempt = yield* solver.solve(period, least, progress);
  if ("conflict" in attempt) throw new Error(`the period ${period} was met before, and now is not`);
  return attempt.lags;
}

/** Every edge and tie turned round. Only its timing has a meaning, not its groups. */
export function mirrored(graph: RetimingGraph): RetimingGraph {
  const { from, to, outgoing, incoming, ties } = graph;
  const turned = { ...ties, from: ties.to, to: ties.from };
  return { ...graph, from: to, to: from, outgoing: incoming, incoming: outgoing, ties: turned };
}
