// Retiming under a library's delays. A method takes each gate's delay as fixed, but loads and slews change when
// registers move. So the method only proposes, and the library's timer judges each circuit that is built.
import { type Job, mapProgress } from "../../jobs/job.ts";
import { allowing } from "../../timing/arrivals.ts";
import type { CircuitGraph } from "../../timing/circuit-graph.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { formatCount, formatTime } from "../../wording.ts";
import { timingConstraints } from "../hold/early-arrivals.ts";
import { extendByFixedRegisters, withRegisteredInputs } from "../hold/fixed-registers.ts";
import type { RegisterTimes, Retiming, RetimingMethod, RetimingProgress } from "../method.ts";
import { minArea } from "../methods/min-area.ts";
import { minPeriod } from "../methods/min-period.ts";
import { registerValues } from "../state/register-values.ts";
import { type RepairedRetiming, retimeWithState } from "../state/repair.ts";
import { explainTrial, fittedDelays, ownDelays, withDelays } from "./graph-delays.ts";
import type { NetTimes } from "./net-times.ts";
import { polish, trialCost } from "./polish.ts";
import { runTrial, type Surroundings, type Trial } from "./trial.ts";

type Run = (graph: RetimingGraph) => Job<RetimingProgress, Retiming>;

/** A method as the search needs it. */
export interface Proposer {
  readonly method: RetimingMethod;
  readonly times: RegisterTimes;
  /** The method with another limit on its period. One that has no such limit ignores it. */
  readonly within: (period: number) => Run;
}

/** What the timer made of a retiming. */
export interface TimerVerdict {
  /** The library's unit of time, which every period is in. */
  readonly unit: string;
  /** How many retimed circuits were built and timed. */
  readonly trials: number;
  /** Whether the circuit stays as it was given, since none of them was better. */
  readonly kept: boolean;
  /** How many registers are copies, made so that a critical path shares its register with fewer others. */
  readonly copies: number;
  /** The longest period that a result was allowed: the one asked for, or else the given circuit's, or else ∞. */
  readonly limit: number;
  /** The times that the method worked with, which have the clock-to-Q time folded in, and the library's own. */
  readonly methodTimes: RegisterTimes;
  readonly registerTimes: Pick<NetTimes, "clockToQ" | "setup" | "leastClockToQ" | "hold">;
}

/** The best circuit that the search found. It is the given one if the retiming is not feasible. */
export interface JudgedRetiming {
  /** With the delays that the gates have in the best circuit. */
  readonly circuit: CircuitGraph;
  readonly given: Trial;
  readonly best: Trial;
  /** With the timer's periods, and its critical path as the explanation. */
  readonly retiming: Retiming;
  readonly limited: readonly number[];
  readonly verdict: TimerVerdict;
}

/** How often the method is run with delays renewed from its last answer. */
const ROUNDS = 4;
/** A method that aims at a period may miss it, and gets more rounds to correct its aim. */
const AIMED_ROUNDS = 8;
/** The fewest registers are also tried at these multiples of the shortest period, as fewer registers are less load. */
const NEARBY = [1.04, 1.12];

/**
 * Runs a method again and again under delays from the library's timer, and keeps the circuit that the timer likes best.
 * That is never slower than the given circuit, unless a longer period was asked for or the given one breaks a hold time.
 */
export function* retimeByTimer(
  circuit: CircuitGraph,
  proposer: Proposer,
  around?: Surroundings,
): Job<RetimingProgress, JudgedRetiming> {
  const search = new Search(circuit, proposer, around);
  const { given } = search;
  const best = yield* search.run();
  const trial = best ?? given;
  const timed = withDelays(circuit, ownDelays(circuit, trial));
  const { period, unit } = trial.times;
  const path = explainTrial(circuit, trial);
  const { trials, refusal } = search;
  const lags = new Int32Array(circuit.graph.ids.length);
  const own = trial.blueprint?.retiming ?? { feasible: best !== undefined, lags };
  const tried = `${formatCount(trials, "retiming")} that the library's timer judged`;
  const asked = proposer.times.longestPeriod;
  const standing = trials === 1 ? "The library's timer judged no other retiming" : `That is the best of ${tried}`;
  let explanation = { ...path, text: `${path.text} ${standing}, so a better one may exist.` };
  if (best === given) explanation = { ...path, text: `${path.text} None of ${tried} was better.` };
  else if (!best && refusal && !(asked && trials > 0)) explanation = refusal.explanation;
  else if (!best) {
    const text = `None of ${tried} meets a period of ${formatTime(asked ?? 0)} ${unit}. The fastest has ${formatTime(search.fastest, 5)} ${unit}.`;
    explanation = { text, paths: [], vertices: [] };
  }
  const { blueprint } = trial;
  const shared = blueprint?.copies && runTrial(circuit, { ...blueprint, copies: undefined }, around);
  const { clockToQ, setup, leastClockToQ, hold } = given.times;
  return {
    circuit: timed,
    given,
    best: trial,
    retiming: { ...own, period, periodBefore: given.times.period, explanation },
    limited: search.limited.get(trial.blueprint?.retiming.explanation) ?? [],
    verdict: {
      unit,
      trials,
      kept: best === given,
      copies: trial.registers - (shared?.registers ?? trial.registers),
      limit: search.limit,
      methodTimes: proposer.times,
      registerTimes: { clockToQ, setup, leastClockToQ, hold },
    },
  };
}

class Search {
  readonly given: Trial;
  trials = 0;
  /** The shortest period of any trial, and the method's last answer that was not feasible. */
  fastest: number;
  refusal: Retiming | undefined;
  /** By the explanation of a method's answer, which polishing keeps: the gates that initial values limited. */
  readonly limited = new Map<Retiming["explanation"] | undefined, readonly number[]>();
  private readonly circuit: CircuitGraph;
  private readonly proposer: Proposer;
  private readonly around: Surroundings | undefined;
  /** The longest period that a result may have. */
  readonly limit: number;
  private best: Trial | undefined;
  private delays: Float64Array;
  private fraction = 0;

  constructor(circuit: CircuitGraph, proposer: Proposer, around?: Surroundings) {
    this.circuit = circuit;
    this.proposer = proposer;
    this.around = around;
    this.given = runTrial(circuit, null, around);
    this.fastest = this.given.times.period;
    this.delays = ownDelays(circuit, this.given);
    const { method, times } = proposer;
    // Races under clock delays are known only to their method, so its answer stands whatever it costs.
    const sound =
      meetsHold(times.inputHold ? withRegisteredInputs(circuit.graph) : circuit.graph, times.hold) &&
      !method.accountsFor?.includes("clock-delays");
    this.limit = times.longestPeriod || (sound ? this.fastest : Infinity);
    if (sound) this.consider(this.given);
  }

  /** Undefined if no circuit meets the method's demands. */
  *run(): Job<RetimingProgress, Trial | undefined> {
    const { method, times } = this.proposer;
    const plain =
      times.hold === 0 && (method.accountsFor ?? []).every((effect) => ["half-cycles", "hold"].includes(effect));
    if (method.savesArea) {
      yield* this.saveArea();
      // The graph's estimate may miss a period that the search for the shortest one can reach.
      if (!this.best && plain) yield* this.shorten(() => (graph) => minPeriod.run(graph, {}));
    } else if (plain) yield* this.shorten(this.proposer.within);
    else
      yield* this.iterate(
        this.proposer.within(times.longestPeriod ?? 0),
        method.isQuick || times.hold > 0 ? ROUNDS : 1,
      );
    return this.best;
  }

  /** Aims at the limit, and corrects the aim by how far the timer finds each answer from it. */
  private *saveArea(): Job<RetimingProgress, void> {
    const { limit, given } = this;
    const { clockToQ, setup } = given.times;
    // A method with a setup time was given the registers' own delays as that.
    const overhead = clockToQ + setup - this.proposer.times.setup;
    let aim = limit - overhead;
    this.delays = fittedDelays(this.circuit, given);
    for (let round = 0; round < AIMED_ROUNDS && aim > this.proposer.times.setup; round++) {
      const trial = yield* this.attempt(this.proposer.within(Number.isFinite(aim) ? aim * (1 + 1e-9) : 0));
      const over = trial ? trial.times.period - limit : 0;
      if (trial && over <= 0 && (round > 0 || !Number.isFinite(aim) || -over < 0.02 * limit)) return;
      if (!trial && !Number.isFinite(aim)) return;
      if (trial) this.learnFrom(trial, round);
      aim += trial ? -over / 2 - 0.005 * limit * Math.sign(over) : 0.03 * limit;
    }
  }

  /** The method's rounds, then nearby periods, then a local search from the best of them. */
  private *shorten(within: Proposer["within"]): Job<RetimingProgress, void> {
    const trials = yield* this.iterate(within(0), ROUNDS);
    const shortest = (trials.at(-1)?.blueprint?.retiming.period ?? 0) - this.proposer.times.setup;
    for (const factor of shortest > 0 ? NEARBY : []) {
      const trial = yield* this.attempt((graph) => minArea.run(graph, { period: factor * shortest }));
      if (trial) trials.push(trial);
    }
    const start = [...trials, ...this.unmoved()].toSorted((one, other) => trialCost(one) - trialCost(other)).at(0);
    if (!start?.blueprint) return;
    const from = this.fraction;
    const polishing = polish(this.circuit, { ...start, blueprint: start.blueprint }, this.around);
    const polished = yield* mapProgress(polishing, (part) => {
      this.trials++;
      return { stage: "Shortening the critical paths under load", fraction: from + part * (1 - from) };
    });
    this.consider(polished);
  }

  /** The circuit rebuilt with no register moved, which a local search can start from. */
  private unmoved(): Trial[] {
    const lags = new Int32Array(this.circuit.graph.ids.length);
    const values = registerValues(this.circuit, lags);
    if ("impossible" in values) return [];
    const retiming = { feasible: true, period: 0, lags, explanation: { text: "", paths: [], vertices: [] } };
    return [runTrial(this.circuit, { retiming, values }, this.around)];
  }

  private *iterate(run: Run, rounds: number): Job<RetimingProgress, Trial[]> {
    const trials: Trial[] = [];
    for (let round = 0; round < rounds; round++) {
      if (round > 0) this.learnFrom(trials[round - 1], round - 1);
      const trial = yield* this.attempt(run);
      if (!trial) break;
      trials.push(trial);
    }
    return trials;
  }

  /** Delays from the last trial alone would make the registers swing to and fro, so they are a running mean. */
  private learnFrom(trial: Trial, round: number): void {
    const fitted = fittedDelays(this.circuit, trial);
    const pace = round === 0 ? 0.6 : 0.4;
    this.delays = this.delays.map((delay, vertex) => delay + pace * (fitted[vertex] - delay));
  }

  /** Runs a method under the present delays, and builds and times its answer if it has one. */
  private *attempt(run: Run): Job<RetimingProgress, Trial | undefined> {
    const from = this.fraction;
    this.fraction += (0.6 - from) / 4;
    const circuit = withDelays(this.circuit, this.delays);
    const repaired: RepairedRetiming = yield* mapProgress(retimeWithState(circuit, run), (progress) => ({
      ...progress,
      fraction: from,
    }));
    const { retiming, values, limited } = repaired;
    if (!values) {
      this.refusal = retiming;
      return undefined;
    }
    this.limited.set(retiming.explanation, limited);
    const trial = runTrial(this.circuit, { retiming, values }, this.around);
    this.trials++;
    this.consider(trial);
    return trial;
  }

  private consider(trial: Trial): void {
    this.fastest = Math.min(this.fastest, trial.times.period);
    if (trial.times.period > allowing(this.limit) || trial.times.period === Infinity) return;
    if (!this.best || this.cost(trial) < this.cost(this.best) - 1e-12) this.best = trial;
  }

  private cost(trial: Trial): number {
    if (!this.proposer.method.savesArea) return trialCost(trial);
    // The period only breaks ties.
    return trial.registers + trial.times.period / (1 + trial.times.period);
  }
}

/** Whether the registers as they stand leave no path quicker than `hold`. */
function meetsHold(given: RetimingGraph, hold: number): boolean {
  if (hold === 0) return true;
  const graph = extendByFixedRegisters(given);
  let broken = 0;
  timingConstraints(graph, { longest: Infinity, hold })(new Int32Array(graph.ids.length), () => broken++);
  return broken === 0;
}
