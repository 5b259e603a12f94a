import { simplify } from "../../hypergraph/contract.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { log } from "../../numeric/portable-math.ts";
import { SequentialTiming } from "../../timing/sequential-timing.ts";
import type { Lattice } from "../anneal/lattice.ts";
import { createLatticeDistance, middleSlots } from "../anneal/projection.ts";
import { measureWiring } from "../metrics/wiring.ts";
import type { Netlist } from "../../netlist/netlist.ts";
import { libraryTiming } from "../../timing/library/library-timing.ts";
import { placedWires, type TrueScale } from "../scale/wires.ts";
import { netCriticalities, slotCapacitance } from "./library-period.ts";
import { type Paths, pathShares, pathSharpness, setWireDelays, withConnections } from "./paths.ts";
import type { Weights } from "./weights.ts";

/** For `pathSharpness`. Sharper weights miss the paths that are about to become critical. */
const PERIOD_PARTS = 15;

/** What the period and the visible power depend on. */
export interface NetWeightingModel {
  /** Every net of the circuit, none merged. */
  readonly nets: Hypergraph;
  /** By net: activity × fan-out. Absent unless power counts. */
  readonly switching?: Float64Array;
  /** Absent unless the period counts. */
  readonly paths?: Paths;
  /** At true scale, in place of `paths`: the circuit that the library's timer times, and `loadSensitivities` of it. */
  readonly library?: { readonly netlist: Netlist; readonly scale: TrueScale; readonly sensitivities: Float64Array };
}

/** What the placements so far have shown to matter: more weight for each net, and for each edge of the paths. */
export interface LearntWeights {
  readonly nets?: Float64Array;
  readonly edges?: Float64Array;
  /** By net: what its load on a critical path adds, at true scale. */
  readonly loads?: Float64Array;
}

/**
 * Turns the period and the power into net weights. Power is linear in the spans, so its weights are nearly exact. The
 * period is a maximum, so a path that is shortened stops being critical, and weights from the latest placement alone
 * would oscillate. Its weights are therefore a running mean over the placements so far.
 */
export class NetWeighting {
  learntWeights: LearntWeights;
  private readonly model: NetWeightingModel;
  private readonly weights: Weights;
  private readonly lattice: Lattice;
  private readonly timing: SequentialTiming | undefined;
  private readonly paths: Paths | undefined;

  constructor(model: NetWeightingModel, weights: Weights, lattice: Lattice, learntWeights: LearntWeights) {
    const { paths } = model;
    this.model = model;
    this.weights = weights;
    this.lattice = lattice;
    this.learntWeights = learntWeights;
    this.paths = paths && { ...paths, graph: { ...paths.graph, wireDelays: paths.graph.wireDelays.slice() } };
    this.timing = this.paths && new SequentialTiming(this.paths.graph);
  }

  /** Learns from a placement whose wire costs `cost`, and returns the weighted sum of the logarithms of its metrics. */
  measure(slots: Uint16Array, cost: number, pace: number): number {
    return (
      this.measurePower(slots, cost) +
      this.measurePeriod(slots, cost, pace) +
      this.measureLibraryPeriod(slots, cost, pace)
    );
  }

  /** The nets to anneal: the circuit's, reweighted, and one of two pins for each critical connection. */
  graph(): Hypergraph {
    const { nets, edges, loads } = this.learntWeights;
    const circuit = this.model.nets;
    const reweighted =
      (nets ?? loads)
        ? {
            ...circuit,
            netWeights: circuit.netWeights.map((weight, net) => weight + (nets?.[net] ?? 0) + (loads?.[net] ?? 0)),
          }
        : circuit;
    return simplify(this.paths && edges ? withConnections(reweighted, this.paths, edges) : reweighted);
  }

  private measurePower(slots: Uint16Array, cost: number): number {
    const { nets, switching } = this.model;
    if (!switching) return 0;
    const { spans } = measureWiring(nets, this.lattice.grid, slots);
    const { stepCost } = this.lattice;
    const power = switching.reduce(
      (total, rate, net) => total + (spans[net] > 0 ? rate * (1 + stepCost * spans[net]) : 0),
      0,
    );
    if (!(power > 0)) return 0;
    const rate = (this.weights.powerWeight * cost) / power;
    // Leaving a slot at all costs as much as one slot of span, which matters most to the nets that barely do.
    const perSlot = (net: number): number => 1 + 1 / (stepCost * Math.max(1, spans[net]));
    this.learntWeights = {
      ...this.learntWeights,
      nets: switching.map((switched, net) => rate * switched * perSlot(net)),
    };
    return this.weights.powerWeight * log(power);
  }

  private measurePeriod(slots: Uint16Array, cost: number, pace: number): number {
    if (!this.paths || !this.timing) return 0;
    const { graph } = this.paths;
    setWireDelays(this.paths, slots, createLatticeDistance(this.lattice));
    const period = this.timing.criticalCycle().ratio;
    if (!(period > 0)) return 0;
    const rate = (this.weights.periodWeight * cost) / period;
    const { edges: before } = this.learntWeights;
    const edges = pathShares(graph, period, pathSharpness(graph, period, PERIOD_PARTS)).map((share, edge) =>
      before ? before[edge] + pace * (rate * share - before[edge]) : (rate * share) / 2,
    );
    this.learntWeights = { ...this.learntWeights, edges };
    // The period that counts is a whole number; the ratio breaks ties.
    return this.weights.periodWeight * log(0.7 * Math.ceil(period - 1e-9) + 0.3 * period);
  }

  /** A net's weight is the period that one more slot of its wire would cost, by its criticality and its driver's strength. */
  private measureLibraryPeriod(slots: Uint16Array, cost: number, pace: number): number {
    if (!this.model.library) return 0;
    const { netlist, scale, sensitivities } = this.model.library;
    const placement = { grid: this.lattice.real, slots: middleSlots(this.lattice, slots) };
    const timing = libraryTiming(netlist, placedWires(netlist, placement, scale));
    if (!(timing.period > 0)) return 0;
    const rate = ((this.weights.periodWeight * cost) / timing.period) * slotCapacitance(scale, placement.grid);
    const { loads: before } = this.learntWeights;
    const loads = netCriticalities(netlist, timing).map((share, net) => {
      const wanted = rate * share * sensitivities[net];
      return before ? before[net] + pace * (wanted - before[net]) : wanted / 2;
    });
    this.learntWeights = { ...this.learntWeights, loads };
    return this.weights.periodWeight * log(timing.period);
  }
}
