import type { Random } from "../numeric/random.ts";
import type { RetimingGraph } from "../timing/retiming-graph.ts";
import type { TeachingGraph } from "./graphs.ts";
import type { Screen } from "./lesson.ts";

/** How large and how hard an exercise is. */
export interface Level {
  readonly vertices: number;
  readonly chords: number;
  /** The least that an exercise must take: moves, or entries of W and D. */
  readonly work: number;
}

/** A kind of exercise. */
export interface Kind {
  readonly title: string;
  /** Its own sort of random graph, in place of a ring with chords. */
  readonly draw?: (level: Level, random: Random) => TeachingGraph;
  /** Null if this graph would make a poor exercise. */
  pose(graph: RetimingGraph, level: Level, random: Random): Omit<Screen, "graph"> | null;
}
