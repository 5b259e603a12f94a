import type { DelayDistribution, RetimingGraph } from "../../timing/retiming-graph.ts";
import { significant } from "../../wording.ts";
import type { Pmf } from "./pmf.ts";

/** A graph whose vertices' delays are independent and discrete. Wires do not vary. */
export interface ProbabilisticGraph {
  readonly graph: RetimingGraph;
  readonly distributions: readonly DelayDistribution[];
  /** The time that one step stands for, and the delays in steps. */
  readonly step: number;
  readonly gates: readonly Pmf[];
  readonly wires: readonly number[];
}

/** The binomial on −2 to 2, whose variance is 1. */
const BELL = [1 / 16, 4 / 16, 6 / 16, 4 / 16, 1 / 16];
/** A step is at least this share of the widest distribution, and of the longest delay. */
const FINEST_OF_WIDTH = 1 / 100;
const FINEST_OF_DELAY = 1e-6;
const SLIVER = 1e-6;

/**
 * A vertex with no distribution gets five possible delays, centred on its own and spaced by `variation` times it.
 * If the delays have no common step of a workable size, they are rounded up to multiples of the finest step allowed,
 * which errs on the safe side.
 */
export function probabilisticGraph(graph: RetimingGraph, variation: number): ProbabilisticGraph {
  const distributions = Array.from(
    graph.delays,
    (delay, vertex): DelayDistribution =>
      graph.distributions?.[vertex] ??
      (delay * variation > 0 ? BELL.map((chance, at) => [delay * (1 + (at - 2) * variation), chance]) : [[delay, 1]]),
  );
  const outcomes = distributions.map((distribution) => distribution.map(([delay]) => delay));
  const delays = [...new Set([...outcomes.flat(), ...graph.wireDelays])];
  const finest = Math.max(
    FINEST_OF_WIDTH * outcomes.reduce((most, own) => Math.max(most, Math.max(...own) - Math.min(...own)), 0),
    FINEST_OF_DELAY * delays.reduce((most, delay) => Math.max(most, delay), 0),
  );
  const step =
    Math.max(
      finest,
      significant(
        delays.reduce((a, b) => commonStep(a, b, finest), 0),
        10,
      ),
    ) || 1;
  const steps = (delay: number): number => Math.max(0, Math.ceil(delay / step - SLIVER));
  const gates = distributions.map((distribution, vertex): Pmf => {
    const first = steps(Math.min(...outcomes[vertex]));
    const masses = Array.from({ length: steps(Math.max(...outcomes[vertex])) - first + 1 }, () => 0);
    for (const [delay, probability] of distribution) masses[steps(delay) - first] += probability;
    return { first, masses };
  });
  return { graph, distributions, step, gates, wires: Array.from(graph.wireDelays, steps) };
}

/** Euclid's algorithm, ignoring remainders that are only rounding. */
function commonStep(a: number, b: number, finest: number): number {
  return b <= SLIVER * finest ? a : commonStep(b, Math.abs(a - b * Math.round(a / b)), finest);
}

/** The graph with each vertex's delay fixed, as at its mean or its worst. */
export function fixedAt(
  { graph, distributions }: ProbabilisticGraph,
  choose: (distribution: DelayDistribution) => number,
): RetimingGraph {
  return { ...graph, delays: Float64Array.from(distributions, choose) };
}

/** The longest delay that a distribution can give. */
export const worstDelay = (distribution: DelayDistribution): number =>
  Math.max(...distribution.map(([delay]) => delay));

/** The time that a number of steps stands for. */
export const timeOf = ({ step }: ProbabilisticGraph, steps: number): number => significant(steps * step, 12);

/** How many whole steps fit in a time. */
export const stepsIn = ({ step }: ProbabilisticGraph, time: number): number => Math.floor(time / step + SLIVER);
