import { type Adjacency, indicesByKey } from "../../numeric/adjacency.ts";
import { groupCount, type Lags, type RetimingGraph } from "../../timing/retiming-graph.ts";

/** The delay for each unit of load, the loads of registers and wires, and a register's own times. */
export interface LoadSettings {
  readonly loadDelay: number;
  readonly registerLoad: number;
  readonly wireLoad: number;
  readonly setup: number;
  readonly clockToQ: number;
}

/**
 * The three delay tables that Neumann, Sulimma and Kunz give each edge: t_w from gate to gate, t_i from a gate into a
 * register, and t_o from a register to a gate. A gate or register is slowed by all that it drives, so each table has an
 * entry for each of the 2^(n−1) arrangements of registers on the edge's siblings. No table is stored. `select` works
 * out the entries for one retiming, and `loadAfter` what they would be after a move, so a net of any size costs O(n).
 */
export class DelayTables {
  readonly graph: RetimingGraph;
  readonly settings: LoadSettings;
  /** By edge: what its pin and wire add to the delay of whatever drives them. */
  readonly branchDelays: Float64Array;
  /** What a register's input adds. */
  readonly registerDelay: number;
  /** Group → its edges. */
  readonly members: Adjacency;
  /** By edge and by group: the registers in the selected arrangement. */
  readonly counts: Int32Array;
  readonly depths: Int32Array;
  /** By vertex: the delay of all that it drives, and how many chains of registers are among that. */
  readonly loads: Float64Array;
  readonly chains: Int32Array;
  /** By edge with registers: when the last of them has switched its load. */
  private readonly launches: Float64Array;
  /** By depth: the load on each register of one chain. All 0 between uses. */
  private taps = new Float64Array(0);

  constructor(graph: RetimingGraph, settings: LoadSettings) {
    const { loadDelay, wireLoad, registerLoad } = settings;
    this.graph = graph;
    this.settings = settings;
    this.branchDelays = graph.wireDelays.map(
      (wire, edge) => loadDelay * ((graph.electrical?.[edge]?.load ?? 1) + wireLoad * wire),
    );
    this.registerDelay = loadDelay * registerLoad;
    this.depths = new Int32Array(groupCount(graph));
    this.members = indicesByKey(graph.groups, this.depths.length);
    this.counts = new Int32Array(graph.to.length);
    this.launches = new Float64Array(graph.to.length);
    this.loads = new Float64Array(graph.ids.length);
    this.chains = new Int32Array(graph.ids.length);
  }

  /** Selects the entries for the arrangement that these lags leave. O(V + E). */
  select(lags: Lags): void {
    const { counts, depths, loads, branchDelays } = this;
    const { from, to, registers, groups } = this.graph;
    loads.fill(0);
    depths.fill(0);
    this.chains.fill(0);
    for (let edge = 0; edge < to.length; edge++) {
      const count = registers[edge] + lags[to[edge]] - lags[from[edge]];
      counts[edge] = count;
      if (count === 0) loads[from[edge]] += branchDelays[edge];
      else if (count > depths[groups[edge]]) depths[groups[edge]] = count;
    }
    for (let group = 0; group < depths.length; group++) if (depths[group] > 0) this.selectChain(group);
  }

  /** t_w, for an edge without registers. */
  gateToGate(edge: number): number {
    return this.loads[this.graph.from[edge]] + this.graph.wireDelays[edge];
  }

  /** t_o, for an edge with registers. */
  fromRegister(edge: number): number {
    return this.launches[edge] + this.graph.wireDelays[edge];
  }

  /** t_i, for any edge: one without a register is taken to have gained one. */
  toRegister(edge: number): number {
    const { from, groups } = this.graph;
    const relief = this.counts[edge] === 0 ? this.branchDelays[edge] : 0;
    const chain = this.depths[groups[edge]] === 0 ? this.registerDelay : 0;
    return this.loads[from[edge]] - relief + chain + this.settings.setup;
  }

  /** The part that t_w and t_i share, if each of these branches of `vertex` gained its first register. */
  loadAfter(vertex: number, moved: readonly number[]): number {
    const { groups } = this.graph;
    const started: number[] = [];
    let load = this.loads[vertex];
    for (const edge of moved) {
      load -= this.branchDelays[edge];
      if (this.depths[groups[edge]] === 0 && !started.includes(groups[edge])) started.push(groups[edge]);
    }
    return load + started.length * this.registerDelay;
  }

  /** Branches with equally many registers are driven by the same one, which also drives the next in the chain. */
  private selectChain(group: number): void {
    const { counts, branchDelays, registerDelay } = this;
    const { start, items } = this.members;
    const depth = this.depths[group];
    if (depth >= this.taps.length) this.taps = new Float64Array(2 * depth);
    const { taps } = this;
    const driver = this.graph.from[items[start[group]]];
    this.loads[driver] += registerDelay;
    this.chains[driver]++;
    for (let at = start[group]; at < start[group + 1]; at++) taps[counts[items[at]]] += branchDelays[items[at]];
    for (let at = start[group]; at < start[group + 1]; at++) {
      const count = counts[items[at]];
      this.launches[items[at]] = this.settings.clockToQ + taps[count] + (count < depth ? registerDelay : 0);
    }
    for (let at = start[group]; at < start[group + 1]; at++) taps[counts[items[at]]] = 0;
  }
}
