import type { Job } from "../../jobs/job.ts";
import { sum } from "../../numeric/sum.ts";
import { type Lags, retimedRegisters, type RetimingGraph, sharedRegisters } from "../../timing/retiming-graph.ts";
import type { RetimingProgress } from "../method.ts";
import { asStage } from "./common.ts";
import { fewestRegisters } from "../area/fewest-registers.ts";
import { timingConstraints } from "./early-arrivals.ts";
import { freedoms } from "./freedom.ts";
import { leastPadding, type PaddingRules } from "./padding.ts";
import { relocateBuffers } from "./relocation.ts";
import { meetLimits } from "./search.ts";
import { cutAtRegisters, type Stages } from "./stages.ts";

/** The rules of padding, with what a register costs. */
export interface AreaRules extends PaddingRules {
  /** In buffers. */
  readonly registerArea: number;
}

/** A retiming with the buffers that mend its short paths. */
export interface PaddedRetiming {
  readonly lags: Lags;
  readonly stages: Stages;
  /** By wire, after relocation. Null if the retiming could not be padded within the period. */
  readonly buffers: Int32Array | null;
  /** How many buffers there were before relocation, and whether that is known to be the least. */
  readonly padded: number;
  readonly proven: boolean;
  /** Of registers and buffers, in buffers. Infinite if there is no padding. */
  readonly area: number;
}

/** The fewest registers that meet the period, and hold on the watched edges, then padding and buffer relocation. */
export function* retimeAndPad(
  graph: RetimingGraph,
  start: Lags,
  rules: AreaRules,
  [low, high]: readonly [number, number],
): Job<RetimingProgress, PaddedRetiming> {
  const lags = yield* asStage(
    fewestRegisters(graph, start, timingConstraints(graph, rules)),
    "Removing registers",
    low,
    high,
  );
  const stages = cutAtRegisters(graph, lags);
  const { buffers, proven } = yield* leastPadding(stages, rules, { stage: "Padding short paths", fraction: high });
  if (!buffers) return { lags, stages, buffers, padded: 0, proven, area: Infinity };
  const relocated = relocateBuffers(stages, buffers);
  const registers = sharedRegisters(graph, retimedRegisters(graph, lags));
  const area = rules.registerArea * registers + sharedRegisters(stages.graph, relocated);
  return { lags, stages, buffers: relocated, padded: sum(buffers), proven, area };
}

/**
 * MARSH III: hold is met by retiming where registers are free to move, and by buffers elsewhere. A vertex's freedom is
 * the range of lags that it can take. Hold constraints are kept only where the freedom reaches a threshold, and the
 * search bisects on that threshold, between keeping every constraint and keeping none. `traditional` is the answer
 * with none kept. It retimes and pads O(log V) times.
 *
 * It departs from the paper in four ways:
 * - A path is constrained when each of its edges has an end whose freedom reaches the threshold. The paper looks only
 *   at the two ends of the path.
 * - The thresholds tried are the freedoms that occur in the graph.
 * - Each step drops the end of the range with the greater area. The paper, as printed, drops the other.
 * - It returns the best retiming that it saw.
 */
export function* searchFreedom(
  graph: RetimingGraph,
  traditional: PaddedRetiming,
  rules: AreaRules,
): Job<RetimingProgress, PaddedRetiming> {
  // With the fewest registers and no buffer, nothing is left to gain.
  if (traditional.buffers && traditional.padded === 0) return traditional;
  const vertices = yield* asStage(freedoms(graph, rules.longest), "Bounding the lags", 0.3, 0.3);
  const edges = Float64Array.from(graph.from, (from, edge) => Math.max(vertices[from], vertices[graph.to[edge]]));
  const levels = [...new Set(edges)].toSorted((a, b) => a - b);
  const share = 0.7 / (33 - Math.clz32(levels.length));
  let [best, fraction] = [traditional, 0.3];
  function* areaAt(level: number): Job<RetimingProgress, number> {
    const watched = Uint8Array.from(edges, (freedom, edge) =>
      Number(freedom >= levels[level] && !rules.settling.starts.has(edge)),
    );
    const relaxed = { ...rules, watched };
    const { best: start } = yield* asStage(meetLimits(graph, relaxed), "Meeting hold", fraction, fraction);
    if (!start) return Infinity;
    const tried = yield* retimeAndPad(graph, start.lags, relaxed, [fraction, fraction + share]);
    fraction += share;
    if (tried.area < best.area) best = tried;
    return tried.area;
  }
  let low = { level: 0, area: yield* areaAt(0) };
  let high = { level: levels.length, area: traditional.area };
  while (high.level - low.level > 1) {
    const level = (low.level + high.level) >> 1;
    const middle = { level, area: yield* areaAt(level) };
    if (high.area > low.area) high = middle;
    else low = middle;
  }
  return best;
}
