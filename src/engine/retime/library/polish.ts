// A local search on a retiming, in which the library's timer judges every step. A retiming graph cannot show that a
// register is slow because it drives much, or that paths from inputs pay no clock-to-Q time. The timer can.
import type { Job } from "../../jobs/job.ts";
import { NONE } from "../../netlist/netlist.ts";
import { type Adjacency, indicesByKey, row } from "../../numeric/adjacency.ts";
import { clamp } from "../../numeric/clamp.ts";
import { exp, log } from "../../numeric/portable-math.ts";
import { Random } from "../../numeric/random.ts";
import type { CircuitGraph } from "../../timing/circuit-graph.ts";
import { type Lags, retimedRegisters } from "../../timing/retiming-graph.ts";
import { registerValues } from "../state/register-values.ts";
import { type Blueprint, builtNets, runTrial, type Surroundings, type Trial } from "./trial.ts";

/** The search builds about this many cells in all, within these numbers of steps. */
const CELLS_BUILT = 300_000;
const FEWEST_STEPS = 8;
const MOST_STEPS = 240;
/** It ends after this many steps in a row that gain nothing. */
const PATIENCE = 60;
/** At first a step may raise the cost by this much, so that the search can leave a dead end. It falls to 0. */
const LEEWAY = 0.006;
/** A step works on the paths that come within one of these shares of the period. */
const WINDOWS = [0.005, 0.03, 0.08, 0.15];
/** The kinds of step, in the order in which they take turns. */
const TURNS = ["copy", "back", "forward", "copy", "back", "forward", "merge"] as const;
/** In the smoothed period, a net whose slack is this share of the period counts e times less. */
const SMOOTHING = 0.015;
/** The percent of period that 1% more registers must gain. */
const REGISTER_WEIGHT = 0.08;

/** The lags and the sharing that a step proposes. */
interface Change {
  readonly lags: Lags;
  readonly copies: Int32Array;
}

/** Lower is better: the logarithm of the period, and a little for the registers. */
export function trialCost({ times, registers }: Trial): number {
  return log(times.period) + REGISTER_WEIGHT * log(1 + registers);
}

/** As `trialCost`, but it also falls when paths that are nearly critical get shorter. */
function smoothedCost(trial: Trial): number {
  const { period, slacks } = trial.times;
  const scale = SMOOTHING * period;
  const crowd = slacks.reduce((total, slack) => (slack < 8 * scale ? total + exp(-slack / scale) : total), 1);
  return trialCost(trial) + SMOOTHING * log(crowd);
}

/**
 * Improves a retiming by three kinds of step on its critical paths: moving the registers at their ends back, moving
 * those at their starts forward, and giving them copies of the registers that they share with other branches. A fourth
 * takes back copies that are no longer needed. Each step builds and times the circuit, in O(pins). It yields the share
 * of its steps that are done, and returns the best trial, which may be `start`.
 */
export function* polish(
  circuit: CircuitGraph,
  start: Trial & { readonly blueprint: Blueprint },
  around?: Surroundings,
): Job<number, Trial> {
  const affordable = Math.floor(CELLS_BUILT / circuit.netlist.cellKinds.length);
  const steps = clamp(affordable, FEWEST_STEPS, MOST_STEPS);
  const mover = new Mover(circuit);
  let best: Trial = start;
  let { blueprint } = start;
  let cost = smoothedCost(start);
  let lowest = cost;
  let step = 0;
  mover.standAt(start, blueprint);
  for (let idle = 0, turn = 0; step < steps && idle < PATIENCE; idle++, turn++) {
    const change = mover.propose(turn);
    if (!change) continue;
    yield step / steps;
    step++;
    const { lags, copies } = change;
    const values = lags === blueprint.retiming.lags ? blueprint.values : registerValues(circuit, lags);
    if ("impossible" in values) continue;
    // The method's positions along the wires were for its own lags.
    const positions = lags === blueprint.retiming.lags ? blueprint.retiming.positions : undefined;
    const proposed = { retiming: { ...blueprint.retiming, lags, positions }, values, copies };
    const trial = runTrial(circuit, proposed, around);
    if (trialCost(trial) < trialCost(best)) best = trial;
    const trialsCost = smoothedCost(trial);
    if (trialsCost >= cost + LEEWAY * (1 - step / steps)) continue;
    if (trialsCost < lowest) idle = 0;
    lowest = Math.min(lowest, trialsCost);
    cost = trialsCost;
    blueprint = proposed;
    mover.standAt(trial, blueprint);
  }
  return best;
}

/** Proposes changes to the current trial, which `standAt` sets. */
class Mover {
  private readonly circuit: CircuitGraph;
  private readonly random = new Random(1);
  private readonly tiesFrom: Adjacency;
  private readonly tiesTo: Adjacency;
  private present: Change = { lags: new Int32Array(0), copies: new Int32Array(0) };
  private counts: Int32Array = new Int32Array(0);
  /** By edge: the net at its end, and the slack of the longest path into that pin as a share of the period. */
  private ends: Int32Array = new Int32Array(0);
  private slacks: Float64Array = new Float64Array(0);
  /** By vertex: the slack of a path that ends at a register just after it, likewise. */
  private endSlacks: Float64Array = new Float64Array(0);
  private copiesMade = 0;

  constructor(circuit: CircuitGraph) {
    const { ties, ids } = circuit.graph;
    this.circuit = circuit;
    this.tiesFrom = indicesByKey(ties.from, ids.length);
    this.tiesTo = indicesByKey(ties.to, ids.length);
  }

  standAt({ built, times }: Trial, { retiming: { lags }, copies }: Blueprint): void {
    const { graph } = this.circuit;
    const { period, arrivals, slacks, setup } = times;
    const { outputs, ends } = builtNets(this.circuit, built);
    this.present = { lags, copies: copies ?? new Int32Array(ends.length) };
    this.counts = retimedRegisters(graph, lags);
    this.ends = ends;
    const latest = new Float64Array(outputs.length);
    ends.forEach((net, edge) => (latest[graph.to[edge]] = Math.max(latest[graph.to[edge]], arrivals[net] ?? 0)));
    this.slacks = Float64Array.from(ends, (net, edge) => {
      if (net === NONE) return Infinity;
      const reader = graph.to[edge];
      if (outputs[reader] === NONE) return (period - arrivals[net]) / period;
      // A pin has its gate's slack, and the time by which it is ahead of the gate's last input.
      return Math.max(slacks[net], slacks[outputs[reader]] + latest[reader] - arrivals[net]) / period;
    });
    this.endSlacks = Float64Array.from(outputs, (net) =>
      net === NONE ? Infinity : Math.max(slacks[net], period - setup - arrivals[net]) / period,
    );
  }

  /** Null if this turn's kind of step has nothing to change. */
  propose(turn: number): Change | null {
    const window = WINDOWS[this.random.below(WINDOWS.length)];
    const kind = TURNS[turn % TURNS.length];
    if (kind === "merge") return this.merge();
    if (kind === "copy") return this.copy(window);
    return kind === "back" ? this.moveBack(window) : this.moveForward(window);
  }

  /** All of the items, about a third, or one. Changing only some may help where changing all does harm. */
  private someOf<Item>(items: readonly Item[]): readonly Item[] {
    const draw = this.random.fraction();
    if (draw < 0.5 || items.length < 2) return items;
    const part = draw < 0.8 ? items.filter(() => this.random.fraction() < 1 / 3) : [];
    return part.length > 0 ? part : [items[this.random.below(items.length)]];
  }

  /** The edges that have registers, for which `wanted` holds. */
  private registeredEdges(wanted: (edge: number) => boolean): number[] {
    return [...this.counts.keys()].filter((edge) => this.counts[edge] > 0 && wanted(edge));
  }

  /** Gives the more critical branches of a register a copy to themselves: at most half of its branches. */
  private copy(window: number): Change | null {
    const { ends, slacks } = this;
    const branches = new Map<number, number[]>();
    for (const edge of this.registeredEdges((other) => ends[other] !== NONE)) {
      if (!branches.get(ends[edge])?.push(edge)) branches.set(ends[edge], [edge]);
    }
    const loaded = [...branches.values()].filter(
      (edges) => edges.length > 2 && edges.some((edge) => slacks[edge] < window),
    );
    if (loaded.length === 0) return null;
    const copies = this.present.copies.slice();
    for (const edges of this.someOf(loaded)) {
      const urgent = edges.toSorted((one, other) => slacks[one] - slacks[other]).slice(0, edges.length >> 1);
      this.copiesMade++;
      for (const edge of urgent) if (slacks[edge] < 2 * window) copies[edge] = this.copiesMade;
    }
    return { ...this.present, copies };
  }

  /** Lets some of the copies' branches share again. */
  private merge(): Change | null {
    const { copies } = this.present;
    const needed = new Set(copies.filter((_, edge) => this.slacks[edge] < WINDOWS[2]));
    const spare = new Set(this.someOf([...new Set(copies)].filter((copy) => copy > 0 && !needed.has(copy))));
    return spare.size > 0 ? { ...this.present, copies: copies.map((copy) => (spare.has(copy) ? 0 : copy)) } : null;
  }

  private moveBack(window: number): Change | null {
    const { from } = this.circuit.graph;
    const edges = this.registeredEdges((edge) => this.endSlacks[from[edge]] < window);
    return this.shift(this.someOf([...new Set(edges.map((edge) => from[edge]))]), 1);
  }

  private moveForward(window: number): Change | null {
    const { to } = this.circuit.graph;
    const edges = this.registeredEdges((edge) => this.slacks[edge] < window);
    return this.shift(this.someOf([...new Set(edges.map((edge) => to[edge]))]), -1);
  }

  /** Moves one register across each of the vertices that allow it: backward if `sign` is 1, forward if it is −1. */
  private shift(vertices: readonly number[], sign: 1 | -1): Change | null {
    const lags = this.present.lags.slice();
    const moved = vertices.filter(
      (vertex) => lags[vertex] === this.present.lags[vertex] && this.push(lags, vertex, sign),
    );
    return moved.length > 0 ? { ...this.present, lags } : null;
  }

  /** Changes one lag, and all that must change with it to stay legal. If the host is among them, it changes none. */
  private push(lags: Lags, first: number, sign: 1 | -1): boolean {
    const { from, to, registers, incoming, outgoing, ties, host } = this.circuit.graph;
    const [edgesOf, tiesOf] = sign > 0 ? [outgoing, this.tiesFrom] : [incoming, this.tiesTo];
    const changed = [first];
    const follow = (tail: number, head: number, limit: number): void => {
      if (lags[tail] - lags[head] <= limit) return;
      const other = sign > 0 ? head : tail;
      lags[other] += sign;
      changed.push(other);
    };
    lags[first] += sign;
    for (let turn = 0; turn < changed.length && lags[host] === this.present.lags[host]; turn++) {
      for (const edge of row(edgesOf, changed[turn])) follow(from[edge], to[edge], registers[edge]);
      for (const tie of row(tiesOf, changed[turn])) follow(ties.from[tie], ties.to[tie], ties.limits[tie]);
    }
    if (lags[host] === this.present.lags[host]) return true;
    for (const vertex of changed) lags[vertex] -= sign;
    return false;
  }
}
