import type { Design } from "../../netlist/design.ts";
import { exp, log } from "../../numeric/portable-math.ts";
import { sum } from "../../numeric/sum.ts";
import { Board } from "../board.ts";
import { Lattice } from "../lattice.ts";
import { type Routing, treeSize, unpackTrees } from "../routing.ts";
import { edgesOf, withLeg } from "./legs.ts";
import type { Move } from "./moves.ts";
import { Slack } from "./slack.ts";

/** Cells within about this share of the peak rise count as hot spots. */
const HOT_BAND = 0.01;

export type Verdict = "kept" | "no-cooler" | "slower";

/** A routing whose vias move a round at a time. The full solver and the timer judge each round, and may undo it. */
export class Rounds {
  readonly board: Board;
  /** The longest path at the start, in ps. */
  readonly maxDelay: number;
  readonly peakRiseBefore: number;
  readonly wirelengthBefore: number;
  slack: Slack;
  wireAdded = 0;
  /** The coolest so far. */
  best: Routing;

  constructor(design: Design, routing: Routing) {
    const { settings, technology, grid, cellNodes, trees } = routing;
    const board = new Board(design, { settings, technology, grid, cellNodes }, trees.pins, new Lattice(grid, 1));
    unpackTrees(trees).forEach((tree, net) => board.set(net, tree));
    board.capacities.set(routing.capacities);
    board.setHeat(routing.temperatures);
    this.board = board;
    this.best = routing;
    this.slack = new Slack(board);
    this.maxDelay = this.slack.timing.maxDelay;
    this.peakRiseBefore = peakOf(routing) - technology.ambientK;
    this.wirelengthBefore = sum(board.trees.map((tree) => treeSize(grid, tree).wirelength));
  }

  /** By cell: its part in a smooth stand-in for the peak, which also feels the spots that are nearly as hot. */
  hotSpots(): { weights: Float64Array; smoothPeak: number } {
    const peak = peakOf(this.board);
    const band = HOT_BAND * this.peakRiseBefore || 1;
    const terms = this.board.temperatures.kelvin.map((kelvin) => exp((kelvin - peak) / band));
    const total = sum(terms);
    return { weights: terms.map((term) => term / total), smoothPeak: peak + band * log(total) };
  }

  /** Makes those of the moves, one a net at most, that still fit together. Keeps them only if the stack is better. */
  attempt(moves: readonly Move[], wireLimit: number): Verdict {
    const { board } = this;
    const before = { trees: [...board.trees], heat: board.temperatures, ...this.hotSpots() };
    const made = this.make(moves, wireLimit);
    if (made.length === 0) return "no-cooler";
    board.refreshHeat();
    const slack = new Slack(board, this.maxDelay);
    const cooler = this.hotSpots().smoothPeak < before.smoothPeak;
    if (cooler && slack.timing.maxDelay <= this.maxDelay) {
      this.slack = slack;
      this.wireAdded += sum(made.map(({ wire }) => wire));
      const { conflictingNets, reroutedNets } = this.best;
      if (peakOf(board) < peakOf(this.best)) this.best = { ...board.snapshot(), conflictingNets, reroutedNets };
      return "kept";
    }
    for (const { net } of made) board.set(net, before.trees[net]);
    board.setHeat(before.heat);
    this.slack = new Slack(board, this.maxDelay);
    return cooler ? "slower" : "no-cooler";
  }

  private make(moves: readonly Move[], wireLimit: number): Move[] {
    const { board, slack } = this;
    const { grid } = board.site;
    const byNet = new Map(moves.map((move) => [move.net, move]));
    const made: Move[] = [];
    let wire = this.wireAdded;
    const make = (move: Move): boolean => {
      const own = new Set(edgesOf(grid, move.leg.path));
      const fits = edgesOf(grid, move.path).every(
        (edge) => own.has(edge) || board.usage[edge] < board.capacities[edge],
      );
      const tree = withLeg(board.trees[move.net], move.leg, move.path);
      if (!fits || wire + move.wire > wireLimit || !slack.allows(move.net, tree)) return false;
      board.set(move.net, tree);
      wire += move.wire;
      made.push(move);
      return true;
    };
    slack.sweep((net) => {
      const move = byNet.get(net);
      return move !== undefined && make(move);
    });
    return made;
  }
}

const peakOf = ({ temperatures }: Pick<Routing, "temperatures">): number =>
  temperatures.kelvin.reduce((a, b) => Math.max(a, b));
