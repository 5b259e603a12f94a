import type { TeachingGraph } from "../graphs.ts";

/** A filter without feedback: its output is a weighted sum of the last four inputs. */
export const FIR_FILTER: TeachingGraph = {
  title: "An FIR filter",
  vertices: [
    ["x", 0, 0, 0],
    ["x1", 0, 1.3, 0],
    ["x2", 0, 2.6, 0],
    ["x3", 0, 3.9, 0],
    ["m0", 7, 0, 1],
    ["m1", 7, 1.3, 1],
    ["m2", 7, 2.6, 1],
    ["m3", 7, 3.9, 1],
    ["a1", 2, 1.3, 2],
    ["a2", 2, 2.6, 2],
    ["a3", 2, 3.9, 2],
    ["y", 0, 5, 2],
  ],
  edges: [
    ["x", "x1", 1],
    ["x1", "x2", 1],
    ["x2", "x3", 1],
    ["x", "m0", 0],
    ["x1", "m1", 0],
    ["x2", "m2", 0],
    ["x3", "m3", 0],
    ["m0", "a1", 0],
    ["m1", "a1", 0],
    ["a1", "a2", 0],
    ["m2", "a2", 0],
    ["a2", "a3", 0],
    ["m3", "a3", 0],
    ["a3", "y", 0],
  ],
  kinds: { adder: ["a1", "a2", "a3"], multiplier: ["m0", "m1", "m2", "m3"] },
};

/** A filter with two feedback loops. The loop that takes longer is not the critical one. */
export const IIR_FILTER: TeachingGraph = {
  title: "An IIR filter",
  vertices: [
    ["x", 0, 0, 1.1],
    ["a1", 2, 1, 1.1],
    ["a2", 2, 2.6, 1.1],
    ["y", 0, 3.8, 1.1],
    ["m1", 5, 2.6, 2.4],
    ["m2", 5, 1, 0],
  ],
  edges: [
    ["x", "a1", 0],
    ["a1", "a2", 0],
    ["a2", "y", 0],
    ["a2", "m1", 2],
    ["m1", "a2", 0],
    ["a2", "m2", 3],
    ["m2", "a1", 0],
  ],
  kinds: { adder: ["a1", "a2"], multiplier: ["m1", "m2"] },
};

/** An echo, y(n) = x(n) + c y(n − 3). Its multiplier takes longer than its iteration bound, which calls for unfolding. */
export const ECHO_FILTER: TeachingGraph = {
  title: "An echo filter, to unfold",
  vertices: [
    ["x", 0, 0, 0],
    ["a", 2, 1, 0],
    ["y", 0, 2, 0],
    ["m", 5, 1, 1.2],
  ],
  edges: [
    ["x", "a", 0],
    ["a", "y", 0],
    ["a", "m", 3],
    ["m", "a", 0],
  ],
  kinds: { adder: ["a"], multiplier: ["m"] },
};

/** The filters that the board offers as samples. */
export const FILTERS: readonly TeachingGraph[] = [FIR_FILTER, IIR_FILTER, ECHO_FILTER];
