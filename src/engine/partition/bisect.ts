import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../jobs/job.ts";
import type { Random } from "../numeric/random.ts";
import { multilevel } from "./multilevel.ts";
import { better, FREE, type Solution } from "./problem.ts";

export interface BisectOptions {
  readonly maxWeights: readonly [number, number];
  /** Each vertex's side, or −1 to leave it free. */
  readonly fixed?: Int8Array;
  /** Independent runs, of which the best is kept. */
  readonly starts?: number;
}

/** Each vertex's side, by multilevel FM. If it finds no way to keep to the limits, it gives the nearest it found. */
export function* bisect(
  graph: Hypergraph,
  options: BisectOptions,
  random: Random,
): Job<{ fraction: number }, Uint8Array> {
  const { maxWeights, fixed = new Int8Array(graph.vertexWeights.length).fill(FREE), starts = 1 } = options;
  let best: Solution | undefined;
  let start = 0;
  do {
    const progress = { fraction: start / Math.max(1, starts) };
    best = better(best, yield* mapProgress(multilevel({ graph, fixed, maxWeights }, random), () => progress));
  } while (++start < starts);
  return best.sides;
}
