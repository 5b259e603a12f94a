import type { Random } from "../../numeric/random.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import type { Kind, Level } from "../exercise-kind.ts";
import type { EdgeRow, TeachingGraph, VertexRow } from "../graphs.ts";
import { bestCutset, delayCutset } from "./cutsets.ts";
import { loopBounds } from "./loops.ts";

/**
 * A row of adders from x to y. Each has a multiplier, above or below it in turn, which `feed` gives its one edge in.
 * All the adders take one time, and all the multipliers another.
 */
function filter(count: number, random: Random, feed: (tap: number) => EdgeRow): TeachingGraph {
  const [addTime, multiplyTime] = [1 + random.below(3), 4 + random.below(6)];
  const taps = Array.from({ length: count }, (_, index) => index + 1);
  const [adder, multiplier] = ["a", "m"].map((letter) => taps.map((tap) => `${letter}${tap}`));
  const chain = ["x", ...adder, "y"];
  return {
    title: "",
    vertices: [
      ...chain.map((id, at): VertexRow => [id, adder.includes(id) ? addTime : 0, 1.3 * at, 0]),
      ...taps.map((tap): VertexRow => [`m${tap}`, multiplyTime, 1.3 * tap, tap % 2 === 1 ? -1.2 : 1.2]),
    ],
    edges: [
      ...chain.slice(1).map((id, at): EdgeRow => [chain[at], id, 0]),
      ...taps.flatMap((tap): EdgeRow[] => [feed(tap), [`m${tap}`, `a${tap}`, 0]]),
    ],
    kinds: { adder, multiplier },
  };
}

/** Each multiplier is fed back from its own adder or from one of the next two, so each closes one loop. */
function feedbackFilter({ vertices }: Level, random: Random): TeachingGraph {
  const count = vertices / 2;
  const source = (tap: number): number => Math.min(count, tap + random.below(3));
  return filter(count, random, (tap) => [`a${source(tap)}`, `m${tap}`, 1 + random.below(4)]);
}

/** Most multipliers are fed forward from an earlier vertex. Now and then one closes a loop, which no cutset may cross. */
function forwardFilter({ vertices }: Level, random: Random): TeachingGraph {
  const count = vertices / 2 + 1;
  const feed = (tap: number): EdgeRow => {
    if (random.below(4) === 0) return [`a${Math.min(count, tap + 1)}`, `m${tap}`, 1 + random.below(2)];
    const source = tap - 1 - random.below(2);
    return [source < 1 ? "x" : `a${source}`, `m${tap}`, random.below(3)];
  };
  return filter(count, random, feed);
}

const LEGEND = "Times are in brackets, and 2D stands for two registers.";

/** The kinds of exercise on data-flow graphs. */
export const DSP_EXERCISES: Readonly<Record<"bound" | "cutset" | "unfold", Kind>> = {
  bound: {
    title: "Find the iteration bound",
    draw: feedbackFilter,
    pose(graph) {
      const { loops } = loopBounds(graph);
      if (loops.length < 2 || loops[1].critical) return null;
      return {
        text: `What is this filter's iteration bound? ${LEGEND} You may type a fraction.`,
        hint: "It has {loopCount} loops. Divide the time round each by its registers, and take the greatest.",
        task: { kind: "number", answer: "iterationBound" },
      };
    },
  },
  cutset: {
    title: "Find a feed-forward cutset",
    draw: forwardFilter,
    pose(graph) {
      const side = bestCutset(graph);
      if (!side || graphPeriod(delayCutset(graph, side)) >= graphPeriod(graph)) return null;
      return {
        text: `The period is {period}. Pick the vertices on one side of a feed-forward cutset that brings it down to {bestCutsetPeriod}, with one more register on each of its edges. ${LEGEND}`,
        task: { kind: "cutset", period: "bestCutsetPeriod" },
        showTiming: true,
      };
    },
  },
  unfold: {
    title: "Unfold a filter",
    draw: feedbackFilter,
    pose({ ids, from, to, registers }, { work }, random) {
      const factor = 2 + random.below(work > 1 ? 2 : 1);
      const edge = registers.findIndex((count) => count % factor > 0);
      if (edge < 0) return null;
      const [start, end, copy] = [ids[from[edge]], ids[to[edge]], random.below(factor)];
      const rule =
        "An edge U → V with w registers becomes U_i → V_((i + w) mod J), with (i + w) / J registers, rounded down.";
      if (work > 2) {
        return {
          given: { J: factor },
          text: `Unfold this filter by J = {J}, and do not retime it. What is its sample period then: the clock period divided by J? ${LEGEND}`,
          hint: `${rule} Draw the copies, and find the slowest path without a register.`,
          task: { kind: "number", answer: "unfoldedSamplePeriod J" },
        };
      }
      const asksCopy = work > 1;
      const question = asksCopy
        ? `Which copy of ${end} does ${start}_${copy} feed? Give its number.`
        : `How many registers are on the edge from ${start}_${copy} to a copy of ${end}?`;
      return {
        given: { J: factor },
        text: `This filter is unfolded by J = {J}, with the copies numbered from 0. ${question} ${LEGEND}`,
        hint: rule,
        task: {
          kind: "number",
          answer: `${asksCopy ? "unfoldedTarget" : "unfoldedRegisters"} ${start} ${end} ${copy} J`,
        },
      };
    },
  },
};
