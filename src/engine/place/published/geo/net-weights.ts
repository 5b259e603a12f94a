import type { Hypergraph } from "../../../hypergraph/hypergraph.ts";
import type { Clustering } from "../../../hypergraph/cluster.ts";
import { pow } from "../../../numeric/portable-math.ts";
import { type Grid, slotCoordinates } from "../../grid.ts";

/** Which nets get a delay weight: those with any, at least two, or only critical clusters. */
const NET_FILTERS = ["any", "two", "all"] as const;

/** How slack becomes net weight in one cut. */
export interface DelayWeighting {
  /** α: the weight of a net with no slack, beside the 1 that every net has. */
  readonly alpha: number;
  /** ε: the share of the clusters that count as critical. Those that tie with the last of them count too. */
  readonly criticalShare: number;
  readonly filter: (typeof NET_FILTERS)[number];
  readonly exponent: number;
}

/** Some of the circuit's cells as they are clustered on one level. */
export interface ClusteredRegion {
  readonly cells: Int32Array;
  /** The circuit's nets that touch them. */
  readonly nets: Int32Array;
  /** By a cell's index in `cells`. Further entries, such as a cut's terminals, are ignored. */
  readonly clustering: Clustering;
}

/** The papers' DELAY-WEIGHT, from the slacks on. */
export class DelayWeights {
  private readonly circuit: Hypergraph;
  /** Each cell's cluster in the region at hand, or −1. */
  private readonly clusterOf: Int32Array;

  constructor(circuit: Hypergraph) {
    this.circuit = circuit;
    this.clusterOf = new Int32Array(circuit.vertexWeights.length).fill(-1);
  }

  /**
   * α × (1 − least slack on the net / greatest slack)^exponent for each of the region's nets that passes the filter,
   * and 0 for the rest. A cluster has the least slack of its cells, and a cell outside the region is a cluster of its
   * own. If a slack is negative, all are counted from it. `choose` sees the clusters' sorted slacks, and may decline.
   * It takes O(pins + clusters × log clusters).
   */
  of(
    { cells, nets, clustering }: ClusteredRegion,
    slackOf: (cell: number) => number,
    choose: (sorted: Float64Array) => DelayWeighting | null,
  ): Float64Array {
    const { clusterOf } = this;
    const { start, items } = this.circuit.pins;
    const weights = new Float64Array(nets.length);
    const ofClusters = new Float64Array(clustering.count).fill(Infinity);
    for (let at = 0; at < cells.length; at++) {
      const cluster = clustering.clusterOf[at];
      ofClusters[cluster] = Math.min(ofClusters[cluster], slackOf(cells[at]));
    }
    const all = ofClusters.toSorted();
    const sorted = all.subarray(0, all.findLastIndex((slack) => slack < Infinity) + 1);
    const weighting = choose(sorted);
    if (!weighting) return weights;
    const { alpha, criticalShare, filter, exponent } = weighting;
    const threshold = sorted[Math.max(0, Math.ceil(criticalShare * sorted.length) - 1)];
    const [floor, greatest] = [Math.min(0, sorted[0]), sorted[sorted.length - 1]];
    for (let at = 0; at < cells.length; at++) clusterOf[cells[at]] = clustering.clusterOf[at];
    for (let at = 0; at < nets.length; at++) {
      let least = Infinity;
      let firstCritical = NaN;
      let twoCritical = false;
      let allCritical = true;
      for (let pin = start[nets[at]]; pin < start[nets[at] + 1]; pin++) {
        const cell = items[pin];
        const cluster = clusterOf[cell] < 0 ? ~cell : clusterOf[cell];
        const slack = cluster < 0 ? slackOf(cell) : ofClusters[cluster];
        least = Math.min(least, slack);
        if (slack > threshold) allCritical = false;
        else if (Number.isNaN(firstCritical)) firstCritical = cluster;
        else twoCritical ||= cluster !== firstCritical;
      }
      const passes = filter === "any" ? least <= threshold : filter === "two" ? twoCritical : allCritical;
      if (!passes || least >= greatest || floor >= greatest) continue;
      const urgency = Math.min(1, (greatest - least) / (greatest - floor));
      weights[at] = alpha * (exponent === 1 ? urgency : pow(urgency, exponent));
    }
    for (const cell of cells) clusterOf[cell] = -1;
    return weights;
  }
}

/** β, and the exponent p2. */
export interface PowerWeighting {
  readonly beta: number;
  readonly exponent: number;
}

/** The papers' POWER-WEIGHT. */
export class PowerWeights {
  private readonly circuit: Hypergraph;
  private readonly coordinates: readonly Uint8Array[];
  private readonly beta: number;
  /** To the power p2: each net's activity × its gates' capacitance, 1 + each span, and their product as last seen. */
  private readonly rates: Float64Array;
  private readonly stretches: Float64Array;
  private readonly switched: Float64Array;

  /** `switching` is each net's activity × its gates' capacitance. All cells start in one slot. */
  constructor(circuit: Hypergraph, grid: Grid, switching: Float64Array, { beta, exponent }: PowerWeighting) {
    this.circuit = circuit;
    this.coordinates = slotCoordinates(grid).filter((along) => along.includes(1));
    this.beta = beta;
    this.rates = switching.map((rate) => pow(rate, exponent));
    this.stretches = new Float64Array(grid.x + grid.y + grid.z).map((_, span) => pow(1 + span, exponent));
    this.switched = this.rates.slice();
  }

  /**
   * For placements that differ only on `nets`: β × (a net's switched capacitance / the greatest in the circuit)^p2 for
   * each of them, where a wire of span s has 1 + s times the gates'. Each call takes O(their pins).
   */
  on(nets: Int32Array): (slots: Uint16Array) => Float64Array {
    const { switched } = this;
    for (const net of nets) switched[net] = 0;
    let elsewhere = 0;
    for (const value of switched) if (value > elsewhere) elsewhere = value;
    return (slots) => {
      let greatest = elsewhere;
      for (const net of nets) {
        switched[net] = this.rates[net] * this.stretches[this.span(net, slots)];
        greatest = Math.max(greatest, switched[net]);
      }
      const weights = new Float64Array(nets.length);
      if (greatest > 0)
        for (let at = 0; at < nets.length; at++) weights[at] = (this.beta * switched[nets[at]]) / greatest;
      return weights;
    };
  }

  private span(net: number, slots: Uint16Array): number {
    const { start, items } = this.circuit.pins;
    let span = 0;
    for (const along of this.coordinates) {
      let seen = 0;
      for (let pin = start[net]; pin < start[net + 1]; pin++) seen |= 1 << along[slots[items[pin]]];
      span += Math.clz32(seen & -seen) - Math.clz32(seen);
    }
    return span;
  }
}
