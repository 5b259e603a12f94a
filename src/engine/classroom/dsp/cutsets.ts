import * as z from "zod";
import { InputError } from "../../diagnostics.ts";
import { listNames } from "../../netlist/warning-list.ts";
import { numberOption, parseOptions } from "../../options.ts";
import { Arrivals, graphPeriod } from "../../timing/arrivals.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { formatCount } from "../../wording.ts";
import { edgeName } from "../moves.ts";
import { applyCut, cutAround } from "../pipelining/contours.ts";
import { reachFrom, terminalsOf } from "../pipelining/stages.ts";

/** The option of `delayCutset`. */
export const cutsetSchema = z.strictObject({
  cutsetDelays: numberOption({
    label: "Cutset delays",
    help: "Add this many registers on every edge of the cutset, so that results come as many cycles later.",
    min: 1,
    max: 100,
    initial: 1,
    integer: true,
  }),
});

/** Whether the edges between some vertices and the rest are a feed-forward cutset. */
export interface CutsetTest {
  /** The side that the cutset's edges leave. It is the one given, or all the other vertices. */
  readonly before: readonly number[];
  /** The edges that leave that side, and those that run back into it. */
  readonly edges: readonly number[];
  readonly against: readonly number[];
  /** Whether there are edges between the sides, and all point one way. */
  readonly feedForward: boolean;
  /** Whether registers may be added on it: it must also part all the inputs from all the outputs. */
  readonly canDelay: boolean;
  /** The verdict, with its reason. */
  readonly text: string;
}

/** Of a side and the rest, the one that data comes from: by the edges if they agree, and otherwise by the ports. */
function sideBefore(graph: RetimingGraph, side: ReadonlySet<number>): ReadonlySet<number> {
  const { inputs, outputs } = terminalsOf(graph);
  const { forward, backward } = cutAround(graph, side);
  const inside = (ports: readonly number[]): number => ports.filter((vertex) => side.has(vertex)).length;
  const byPorts = forward.length > 0 && backward.length > 0 ? inside(inputs) - inside(outputs) : 0;
  const isBefore = (byPorts || forward.length - backward.length) >= 0;
  return isBefore ? side : new Set([...graph.ids.keys()].filter((vertex) => !side.has(vertex)));
}

/** Tells whether the edges between these vertices and the rest are a feed-forward cutset, and if not, why. O(V + E). */
export function testCutset(graph: RetimingGraph, side: readonly number[]): CutsetTest {
  const { ids } = graph;
  const before = sideBefore(graph, new Set(side));
  const { forward: edges, backward: against } = cutAround(graph, before);
  const feedForward = edges.length > 0 && against.length === 0;
  const verdict = (canDelay: boolean, text: string): CutsetTest => ({
    before: [...before],
    edges,
    against,
    feedForward,
    canDelay,
    text,
  });
  if (side.some((vertex) => ids[vertex] === undefined))
    return verdict(false, "One of those vertices is not in the graph.");
  if (edges.length === 0) return verdict(false, "That is no cutset: no edge joins the picked vertices to the rest.");
  if (!feedForward) {
    const [along, back] = [edges[0], against[0]].map((edge) => edgeName(graph, edge));
    return verdict(false, `That cutset is not feed-forward: ${along} crosses it one way, and ${back} the other.`);
  }
  const { inputs, outputs } = terminalsOf(graph);
  const [input, output] = [inputs.find((vertex) => !before.has(vertex)), outputs.find((vertex) => before.has(vertex))];
  const stray = input ?? output;
  if (stray !== undefined) {
    const where = stray === input ? `the input ${ids[stray]} lies after it` : `the output ${ids[stray]} lies before it`;
    return verdict(false, `That cutset is feed-forward, but ${where}, and delays on it would put that out of step.`);
  }
  const { refusal } = applyCut(graph, before);
  if (refusal) return verdict(false, `That cutset is feed-forward. ${refusal.text}`);
  const listed = listNames(edges, (edge) => edgeName(graph, edge));
  return verdict(true, `That is a feed-forward cutset of ${formatCount(edges.length, "edge")}: ${listed}.`);
}

/**
 * Adds registers on every edge of the feed-forward cutset that has these vertices on one side. The outputs stay what
 * they were, and come that many cycles later.
 *
 * @throws `InputError`, with the reason, if `testCutset` says that no delays may be added.
 */
export function delayCutset(graph: RetimingGraph, side: readonly number[], delays: number = 1): RetimingGraph {
  const { cutsetDelays } = parseOptions(cutsetSchema, { cutsetDelays: delays });
  const { before, canDelay, text } = testCutset(graph, side);
  const outcome = canDelay ? applyCut(graph, new Set(before), cutsetDelays) : { refusal: { text } };
  if (!outcome.refusal) return outcome.graph;
  const hint = "Put the inputs on one side and the outputs on the other, and cut through no loop.";
  throw new InputError({ code: "bad-cutset", message: outcome.refusal.text, hint });
}

/**
 * The smaller side of a feed-forward cutset on which one register gives the shortest period, if there is any such
 * cutset. To reach a period, every vertex that settles later must lie after the cut, with all that it feeds, and
 * nothing is gained by putting more there. So each arrival time is tried as that period. O(V(V + E)).
 */
export function bestCutset(graph: RetimingGraph): number[] | undefined {
  const vertices = [...graph.ids.keys()];
  const { outputs } = terminalsOf(graph);
  const arrivals = new Arrivals(graph);
  arrivals.update(new Int32Array(vertices.length));
  const late = [...new Set(arrivals.times)].map((time) => vertices.filter((vertex) => arrivals.times[vertex] > time));
  // Where no cutset shortens the period and there is no output, one must still be found.
  const starts = outputs.length > 0 ? late : [...late, ...vertices.map((vertex) => [vertex])];
  let best: { side: number[]; period: number } | undefined;
  for (const start of starts) {
    const after = [...reachFrom(graph, [...outputs, ...start], true).keys()].toSorted((a, b) => a - b);
    const { before, canDelay } = testCutset(graph, after);
    const period = canDelay ? graphPeriod(delayCutset(graph, after)) : Infinity;
    if (period < (best?.period ?? Infinity))
      best = { side: before.length < after.length ? [...before] : after, period };
  }
  return best?.side;
}
