import type { Job } from "../jobs/job.ts";
import { exp } from "../numeric/portable-math.ts";
import type { Board } from "./board.ts";
import { Grower } from "./grower.ts";
import type { PathTimer } from "./routed-timing.ts";
import { type NetTree, treeSize } from "./routing.ts";

/** One per cent off the longest path is worth this many per cent more wire. */
const DELAY_WORTH = 1;
/** A path this share shorter than the longest weighs 1/e as much. */
const SOFTNESS = 0.03;
/** A net whose sinks' delays are worth less than this many steps of wire keeps its tree. */
const NEGLIGIBLE = 0.5;
const WORK_BETWEEN_YIELDS = 20_000;

/**
 * Trades wire for delay where the longest path needs it, and delay for wire where there is slack. A pass weighs each sink
 * by the near-critical paths through it, averaged over the passes so far, and offers each net new trees grown for those
 * weights. The best pass is kept. This is no part of Pathak and Lim's method, which treats all sinks alike.
 */
export function* improveTiming(board: Board, passes: number): Job<number, void> {
  const { pins, trees, lattice, elmore, timer } = board;
  const grower = new Grower(lattice, elmore.parasitics);
  const lengthOf = (tree: NetTree): number => {
    const { wirelength, vias } = treeSize(lattice.grid, tree);
    return wirelength + lattice.viaSteps * vias;
  };
  const totalLength = (): number => trees.reduce((total, tree) => total + lengthOf(tree), 0);
  const pinDelays = elmore.atPins(pins, trees);
  let { maxDelay } = timer.analyse(pinDelays);
  if (maxDelay === 0) return;
  const stepsPerPs = (DELAY_WORTH * totalLength()) / maxDelay;
  const score = (): number => totalLength() + stepsPerPs * maxDelay;
  const weights = new Float64Array(pinDelays.length);
  let best = { score: score(), trees: [...trees] };
  let work = 0;
  for (let pass = 0; pass < passes; pass++) {
    const shares = pathShares(timer, pinDelays, maxDelay * SOFTNESS * (1 + 4 / (pass + 1)));
    const blend = pass === 0 ? 1 : 1 / (pass + 1);
    shares.forEach((share, pin) => (weights[pin] += blend * (stepsPerPs * share - weights[pin])));
    for (let net = 0; net < trees.length; net++) {
      const first = pins.start[net];
      const count = pins.start[net + 1] - first;
      if (count < 3) continue;
      let atStake = 0;
      for (let pin = first + 1; pin < first + count; pin++) atStake += weights[pin] * pinDelays[pin];
      if (pass > 0 && atStake < NEGLIGIBLE) continue;
      const own = weights.subarray(first, first + count);
      const costOf = (tree: NetTree): number => {
        const delays = elmore.atPoints(tree);
        return tree.pinPoints.reduce((total, point, pin) => total + own[pin] * delays[point], lengthOf(tree));
      };
      const heaviest = own.reduce((a, b) => Math.max(a, b));
      // Passes differ in which sinks go first, so a net is offered many shapes in all.
      for (const urgent of atStake < NEGLIGIBLE ? [Infinity] : [Infinity, heaviest / (1 << (2 * (pass % 4)))]) {
        const tree = grower.grow(board.nodesOf(net), own, urgent);
        if (costOf(tree) < costOf(trees[net])) board.set(net, tree);
        work += count * tree.nodes.length + 100;
      }
      elmore.write(trees[net], pinDelays, first);
      if (work < WORK_BETWEEN_YIELDS) continue;
      work = 0;
      yield (pass + net / trees.length) / passes;
    }
    ({ maxDelay } = timer.analyse(pinDelays));
    if (score() < best.score) best = { score: score(), trees: [...trees] };
  }
  best.trees.forEach((tree, net) => board.set(net, tree));
}

/** By pin: the share of all paths that run through it, where a path counts e times more for each `scale` ps of delay. */
function pathShares(timer: PathTimer, pinDelays: Float64Array, scale: number): Float64Array {
  const { netOrder, isGate, gateDelays } = timer;
  const { start, items } = timer.pins;
  // By cell: its latest arrival, and the paths to it, counted against that one so that nothing overflows.
  const [latest, counts, flows] = [0, 1, 2].map(() => new Float64Array(isGate.length));
  const [times, shares] = [0, 1].map(() => new Float64Array(items.length));
  const pathsFrom = (driver: number): number => (isGate[driver] && counts[driver] > 0 ? counts[driver] : 1);
  let longest = 0;
  for (const net of netOrder) {
    const driver = items[start[net]];
    for (let pin = start[net] + 1; pin < start[net + 1]; pin++) {
      const cell = items[pin];
      const time = (times[pin] = (isGate[driver] ? latest[driver] : 0) + pinDelays[pin] + gateDelays[cell]);
      const fade = exp(-Math.abs(time - latest[cell]) / scale);
      counts[cell] =
        time > latest[cell] ? counts[cell] * fade + pathsFrom(driver) : counts[cell] + pathsFrom(driver) * fade;
      latest[cell] = Math.max(latest[cell], time);
      longest = Math.max(longest, time);
    }
  }
  const readers = new Uint8Array(isGate.length);
  for (const net of netOrder)
    if (start[net + 1] - start[net] > 1) readers[items[start[net]]] = isGate[items[start[net]]];
  let total = 0;
  for (let cell = 0; cell < flows.length; cell++) {
    if (!readers[cell]) total += flows[cell] = counts[cell] * exp((latest[cell] - longest) / scale);
  }
  for (const net of netOrder.toReversed()) {
    const driver = items[start[net]];
    for (let pin = start[net] + 1; pin < start[net + 1]; pin++) {
      const cell = items[pin];
      const flow = (flows[cell] * pathsFrom(driver) * exp((times[pin] - latest[cell]) / scale)) / counts[cell];
      if (isGate[driver]) flows[driver] += flow;
      shares[pin] = flow / total;
    }
  }
  return shares;
}
