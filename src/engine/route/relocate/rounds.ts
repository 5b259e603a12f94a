import type { Design } from "../../netlist/design.ts";
import { exp, log } from "../../numeric/portable-math.ts";
import { sum } from "../../numeric/sum.ts";
import { RoutingState } from "../routing-state.ts";
import { TreeBuilder } from "../tree-builder.ts";
import { type Routing, treeSize, unpackTrees } from "../routing.ts";
import { edgesOf, withLeg } from "./legs.ts";
import type { Move } from "./moves.ts";
import { Slack } from "./slack.ts";

/** Cells within about this share of the peak rise count as hot spots. */
const HOT_BAND = 0.01;

/** Whether a round of moves was kept, or why it was undone. */
export type RoundOutcome = "kept" | "no-cooler" | "slower";

/** A routing whose vias move a round at a time. The full solver and the timer judge each round, and may undo it. */
export class Rounds {
  readonly state: RoutingState;
  /** The longest path at the start, in ps. */
  readonly maxDelay: number;
  readonly peakRiseBefore: number;
  readonly wirelengthBefore: number;
  slack: Slack;
  wireAdded = 0;
  /** The coolest so far. */
  best: Routing;

  constructor(design: Design, routing: Routing) {
    const { settings, technology, trueScale, askedSettings, grid, stepsPerSlot, cellNodes, trees } = routing;
    const state = new RoutingState(
      design,
      { settings, technology, ...(trueScale && { trueScale, askedSettings }), grid, stepsPerSlot, cellNodes },
      trees.pins,
      new TreeBuilder(grid, 1),
    );
    unpackTrees(trees).forEach((tree, net) => state.set(net, tree));
    state.capacities.set(routing.capacities);
    state.setHeat(routing.temperatures);
    this.state = state;
    this.best = routing;
    this.slack = new Slack(state);
    this.maxDelay = this.slack.timing.maxDelay;
    this.peakRiseBefore = peakOf(routing) - technology.ambientK;
    this.wirelengthBefore = sum(state.trees.map((tree) => treeSize(grid, tree).wirelength));
  }

  /** By cell: its part in a smooth stand-in for the peak, which also feels the spots that are nearly as hot. */
  hotSpots(): { weights: Float64Array; smoothPeak: number } {
    const peak = peakOf(this.state);
    const band = HOT_BAND * this.peakRiseBefore || 1;
    const terms = this.state.temperatures.kelvin.map((kelvin) => exp((kelvin - peak) / band));
    const total = sum(terms);
    return { weights: terms.map((term) => term / total), smoothPeak: peak + band * log(total) };
  }

  /** Makes those of the moves, one a net at most, that still fit together. Keeps them only if the stack is better. */
  attempt(moves: readonly Move[], wireLimit: number): RoundOutcome {
    const { state } = this;
    const before = { trees: [...state.trees], heat: state.temperatures, ...this.hotSpots() };
    const made = this.make(moves, wireLimit);
    if (made.length === 0) return "no-cooler";
    state.refreshHeat();
    const slack = new Slack(state, this.maxDelay);
    const cooler = this.hotSpots().smoothPeak < before.smoothPeak;
    if (cooler && slack.timing.maxDelay <= this.maxDelay) {
      this.slack = slack;
      this.wireAdded += sum(made.map(({ wire }) => wire));
      const { conflictingNets, reroutedNets } = this.best;
      if (peakOf(state) < peakOf(this.best)) this.best = { ...state.snapshot(), conflictingNets, reroutedNets };
      return "kept";
    }
    for (const { net } of made) state.set(net, before.trees[net]);
    state.setHeat(before.heat);
    this.slack = new Slack(state, this.maxDelay);
    return cooler ? "slower" : "no-cooler";
  }

  private make(moves: readonly Move[], wireLimit: number): Move[] {
    const { state, slack } = this;
    const { grid } = state.site;
    const byNet = new Map(moves.map((move) => [move.net, move]));
    const made: Move[] = [];
    let wire = this.wireAdded;
    const make = (move: Move): boolean => {
      const own = new Set(edgesOf(grid, move.leg.path));
      const fits = edgesOf(grid, move.path).every(
        (edge) => own.has(edge) || state.usage[edge] < state.capacities[edge],
      );
      const tree = withLeg(state.trees[move.net], move.leg, move.path);
      if (!fits || wire + move.wire > wireLimit || !slack.allows(move.net, tree)) return false;
      state.set(move.net, tree);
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
