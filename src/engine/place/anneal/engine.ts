import { simplify } from "../../hypergraph/contract.ts";
import { type Job, mapProgress } from "../../jobs/job.ts";
import { followFirstTask } from "../../jobs/task.ts";
import { connectivity } from "../../netlist/connectivity.ts";
import { rowLength } from "../../numeric/adjacency.ts";
import { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import { loadSensitivities } from "../goals/library-period.ts";
import { timingPaths } from "../goals/paths.ts";
import { measureResponse, type Response } from "../goals/response.ts";
import type { GoalOptions } from "../goals/weights.ts";
import { type Grid, slotCount } from "../grid.ts";
import type { PlacementProblem, PlacementProgress } from "../method.ts";
import { lazyScatter } from "../scatter.ts";
import { Challenger } from "../starts/challenger.ts";
import { createLattice, type Lattice } from "./lattice.ts";
import { type AnnealModel, annealPass, type Candidate, type Pass, passWork } from "./passes.ts";
import { binsOf, passPicture, spreadOverBins } from "./picture.ts";
import type { Pilot } from "./pilot.ts";
import { planRounds, type Round } from "./plan.ts";

/** The part of a round's progress that is left for showing the candidate that won it. */
const CHOOSING_SHARE = 0.04;

/**
 * Diestack's own placer: multilevel annealing on ever finer lattices. Each round runs several independent passes from
 * the better half of the candidates so far, and the best candidate of the last round is the placement. Given a legal
 * `start`, it runs only the cool rounds on the real grid. Progress follows the first pass of each round, which starts
 * from the best candidate, and then shows the round's winner.
 */
export function* annealPlacement(
  problem: PlacementProblem,
  weights: GoalOptions,
  start?: Uint16Array,
  pilot?: Pilot,
): Job<PlacementProgress, Uint16Array> {
  const { grid, effort, seed, pool } = problem;
  const cellCount = problem.design.powerShares.length;
  if (slotCount(grid) === 1 || cellCount === 0) return new Uint16Array(cellCount);
  const model = annealModel(problem, weights);
  const latticeOf = ({ block }: Round | Candidate): Lattice =>
    createLattice(grid, model.bounds, model.axisCosts, block);
  const random = new Random(seed);
  const usual = planRounds(model, effort, start !== undefined);
  const rounds = pilot?.plan?.(usual) ?? usual;
  const work = rounds.map((round) => round.passCount * sum(passWork(round, cellCount, latticeOf(round).most.length)));
  const scatter = lazyScatter(problem.design.netlist.cellAreas, problem);
  let candidates = [firstCandidate(grid, cellCount, start)];
  const challenger = new Challenger(model, problem);
  let response: Response | undefined;
  for (const [index, round] of rounds.entries()) {
    const [before, whole] = [sum(work.slice(0, index)), sum(work)];
    const fractionAt = (part: number): number => (before + part * work[index]) / whole;
    const showBest = (part: number, caption: string): PlacementProgress => {
      const [best] = candidates;
      return {
        stage: round.stage,
        fraction: fractionAt(part),
        level: 0,
        annealingTemperature: null,
        snapshot: () => spreadOverBins(best.slots, latticeOf(best), scatter()),
        idea: () => ({ caption, ...binsOf(latticeOf(best)) }),
      };
    };
    if (model.cells.power && (!response || round.block.join() !== candidates[0].block.join())) {
      const waiting = showBest(0, "Working out how heat spreads through the stack");
      response = yield* mapProgress(measureResponse(latticeOf(round), problem.technology), () => waiting);
    }
    if (!start) yield* challenger.prepare(candidates[0], (caption) => showBest(0, caption));
    const planned = challenger.join(planPasses({ model, response }, round, candidates, random));
    const passes = pilot?.steer?.(round, planned) ?? planned;
    if (passes.length === 0) continue;
    const children = yield* mapProgress(followFirstTask(annealPass, passes, pool), (step) => ({
      ...passPicture(step, scatter),
      stage: round.stage,
      fraction: fractionAt((1 - CHOOSING_SHARE) * step.fraction),
      level: step.level,
      annealingTemperature: step.annealingTemperature,
      waitingFor: step.waitingFor,
    }));
    candidates = pilot?.rank(round, children) ?? children.toSorted((a, b) => a.score - b.score);
    if (passes.length > 1) yield showBest(1, keepingCaption(passes.length, candidates[0]));
  }
  return candidates[0].slots;
}

function keepingCaption(tries: number, { spectral }: Candidate): string {
  return `Keeping the best of ${tries} tries${spectral ? ", from the spectral start" : " made side by side"}`;
}

/** The start on the real grid or, without one, every cell in one bin that spans the stack. */
function firstCandidate(grid: Grid, cellCount: number, start?: Uint16Array): Candidate {
  const unjudged = { rates: null, learntWeights: {}, score: 0, cost: 0 };
  if (start)
    return { ...unjudged, block: [1, 1, 1], slots: start, multipliers: new Float64Array(slotCount(grid)), given: true };
  return {
    ...unjudged,
    block: [grid.x, grid.y, grid.z],
    slots: new Uint16Array(cellCount),
    multipliers: new Float64Array(1),
  };
}

function annealModel(
  { design, grid, bounds, zones, viaCost, trueScale }: PlacementProblem,
  { wireCost, period, ...weights }: GoalOptions,
): AnnealModel {
  const { netlist, activity } = design;
  const nets = connectivity(netlist);
  const timed = netlist.hasLogic && weights.periodWeight > 0;
  const library =
    timed && trueScale ? { netlist, scale: trueScale, sensitivities: loadSensitivities(netlist) } : undefined;
  const paths = timed && !library ? timingPaths(netlist, period === "retimed") : undefined;
  const switching =
    weights.powerWeight > 0 ? activity.map((toggles, net) => toggles * rowLength(netlist.fanout, net)) : undefined;
  const netWeighting = (paths ?? library ?? switching) && { nets, paths, library, switching };
  const cells = {
    graph: simplify(nets),
    power: weights.gradientWeight > 0 || weights.peakWeight > 0 ? design.powerShares : undefined,
    innerWires: weights.localWeight > 0 ? new Float64Array(design.powerShares.length) : undefined,
    zones,
  };
  return { cells, netWeighting, grid, bounds, weights, axisCosts: [1, 1, viaCost / wireCost] };
}

/**
 * The passes of a round. Each starts from one of the best `candidates`, which are sorted best first, and takes another
 * at random as its mate.
 */
function planPasses(
  shared: Pick<Pass, "model" | "response">,
  { passCount, stage: _stage, ...work }: Round,
  candidates: Candidate[],
  random: Random,
): Pass[] {
  const parentCount = Math.min(candidates.length, Math.ceil(passCount / 2));
  return Array.from({ length: passCount }, (_, index) => {
    const parent = candidates[index % parentCount];
    const others = candidates.filter((other) => other !== parent && other.block.join() === work.block.join());
    const mate = others.at(random.below(others.length));
    return { ...shared, ...work, parent, mate, seed: random.bits() };
  });
}
