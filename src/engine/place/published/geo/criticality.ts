import { dataDriver, isDataPin } from "../../../netlist/flip-flop-pins.ts";
import type { Netlist } from "../../../netlist/netlist.ts";
import { type Adjacency, indicesByKey, row } from "../../../numeric/adjacency.ts";
import { mobilityOf } from "../../../timing/sequential-graph.ts";
import { type CriticalCycle, type SequentialTimes, SequentialTiming } from "../../../timing/sequential-timing.ts";
import { type Paths, repricedCycle, setWireDelays, timingPaths } from "../../goals/paths.ts";
import { type Grid, slotDistance, type SlotDistance } from "../../grid.ts";

/** The timing of a placement in the making. */
export interface Timing {
  /** The shortest retimed period, not rounded. */
  readonly period: number;
  /** Each cell's sequential slack, which is finite. The next analysis may overwrite it. */
  readonly slacks: Float64Array;
}

/** Times a placement. */
export type Timer = (slots: Uint16Array) => Timing;

/** A region's times are not followed through more sweeps than this, since a cycle that is too slow never settles. */
const MOST_SWEEPS = 4;

/**
 * Retiming-based timing analysis (RTA): sequential slack at the shortest feasible period. Times are counted from the
 * ports, and again from the critical cycle, whose slack is then 0 even if it lies far from any port.
 */
export class Criticality {
  private readonly netlist: Netlist;
  private readonly paths: Paths;
  private readonly timing: SequentialTiming;
  private readonly distance: SlotDistance;
  private readonly movable: ArrayLike<number>;
  /** By cell: the edges that it drives, and those that it reads. */
  private readonly edgesOf: readonly Adjacency[];
  /** What the last analysis of the whole circuit found. */
  private critical: CriticalCycle | undefined;
  private rooted: (SequentialTimes & { readonly root: number })[] = [];
  private slacks: Float64Array = new Float64Array(0);
  private greatest = 0;

  constructor(netlist: Netlist, grid: Grid) {
    this.netlist = netlist;
    this.paths = timingPaths(netlist, true);
    this.timing = new SequentialTiming(this.paths.graph);
    this.distance = slotDistance(grid);
    this.movable = mobilityOf(netlist).movable;
    this.edgesOf = [this.paths.drivers, this.paths.readers].map((ends) => indicesByKey(ends, netlist.cellKinds.length));
  }

  /** Times the whole circuit, exactly. It takes a few runs of Bellman-Ford. */
  time(slots: Uint16Array): Timing {
    const { paths, timing, critical: last } = this;
    const { to, host } = paths.graph;
    setWireDelays(paths, slots, this.distance);
    // The last critical cycle is nearly critical still, so the search is short from there.
    const critical = timing.criticalCycle(repricedCycle(paths, last));
    this.critical = critical;
    const roots = critical.vertices.includes(host) ? [host] : [host, ...critical.vertices.slice(0, 1)];
    this.rooted = roots.flatMap((root) => {
      const times = timing.times(critical.ratio, root);
      return times ? { ...times, root } : [];
    });
    const edgeSlacks = new Float64Array(to.length);
    for (let edge = 0; edge < to.length; edge++) edgeSlacks[edge] = this.slackOf(edge, critical.ratio);
    this.greatest = greatestFinite(edgeSlacks);
    this.slacks = cellSlacks(this.netlist, paths, edgeSlacks, this.movable);
    return { period: critical.ratio, slacks: this.slacks };
  }

  /**
   * A timer for moves of `cells` alone, which takes O(their edges). All other cells keep the times that they had, and
   * so does the period at which slack is taken, so a slack may be negative. The period that it gives is that one less
   * the least slack among `cells`, which serves only to rank their placements. `time` must have been called before.
   */
  within(cells: Int32Array): Timer {
    const { paths, slacks, greatest, movable } = this;
    const { drivers, readers, graph, firstHalfCycleEdge } = paths;
    const period = this.critical?.ratio ?? 0;
    const [leaving, entering] = this.edgesOf.map((edgesOf) => {
      const found: number[] = [];
      for (const cell of cells) for (const edge of row(edgesOf, cell)) found.push(edge);
      return Int32Array.from(found).sort();
    });
    const edges = Int32Array.from(new Set([...leaving, ...entering]));
    const ends = Int32Array.from(new Set([...edges.map((edge) => drivers[edge]), ...edges.map((e) => readers[e])]));
    const before = Float64Array.from(ends, (cell) => slacks[cell]);
    const flipFlops = cells.filter((cell) => movable[cell]);
    leaving.reverse();
    return (slots) => {
      for (const edge of edges) {
        const wire = this.distance(slots[drivers[edge]], slots[readers[edge]]);
        graph.wireDelays[edge] = edge < firstHalfCycleEdge ? wire : 2 * wire;
      }
      for (const { arrivals, required, root } of this.rooted) {
        this.settle(arrivals, entering, 1, root, period);
        this.settle(required, leaving, -1, root, period);
      }
      for (let at = 0; at < ends.length; at++) slacks[ends[at]] = before[at];
      for (const cell of cells) slacks[cell] = greatest;
      let least = greatest;
      for (const edge of edges) {
        const slack = this.slackOf(edge, period);
        slacks[drivers[edge]] = Math.min(slacks[drivers[edge]], slack);
        slacks[readers[edge]] = Math.min(slacks[readers[edge]], slack);
        least = Math.min(least, slack);
      }
      passThrough(this.netlist, movable, flipFlops, slacks, greatest);
      return { period: period - least, slacks };
    };
  }

  /** Works out afresh the arrivals at the heads of `edges` or, with `sign` −1, the required times at their tails. */
  private settle(times: Float64Array, edges: Int32Array, sign: number, root: number, period: number): void {
    const { from, to, host, delays, wireDelays, registers } = this.paths.graph;
    const [sources, sinks] = sign > 0 ? [from, to] : [to, from];
    for (const edge of edges) if (sinks[edge] !== root && sinks[edge] !== host) times[sinks[edge]] = -sign * Infinity;
    for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (let at = 0; at < edges.length; at++) {
        const edge = edges[at];
        const sink = sinks[edge];
        const time = times[sources[edge]] + sign * (wireDelays[edge] + delays[to[edge]] - period * registers[edge]);
        if (!(sign * time > sign * times[sink] + 1e-9) || sink === root || sink === host) continue;
        times[sink] = time;
        changed = true;
      }
    }
  }

  /** Rounded to a millionth, so that slacks which differ only by rounding tie. */
  private slackOf(edge: number, period: number): number {
    const { from, to, delays, wireDelays, registers } = this.paths.graph;
    const length = wireDelays[edge] + delays[to[edge]] - period * registers[edge];
    let slack = Infinity;
    for (const { arrivals, required } of this.rooted) {
      slack = Math.min(slack, required[to[edge]] - arrivals[from[edge]] - length);
    }
    return Math.round(slack * 1e6) / 1e6;
  }
}

/**
 * A cell has the least slack of its edges. A movable flip-flop has that of the tightest path that may run through it, or that
 * ends at one of its asynchronous controls.
 */
export function cellSlacks(
  netlist: Netlist,
  { drivers, readers }: Pick<Paths, "drivers" | "readers">,
  edgeSlacks: Float64Array,
  movable: ArrayLike<number> = mobilityOf(netlist).movable,
): Float64Array {
  const greatest = greatestFinite(edgeSlacks);
  const slacks = new Float64Array(movable.length).fill(greatest);
  for (let edge = 0; edge < edgeSlacks.length; edge++) {
    slacks[drivers[edge]] = Math.min(slacks[drivers[edge]], edgeSlacks[edge]);
    slacks[readers[edge]] = Math.min(slacks[readers[edge]], edgeSlacks[edge]);
  }
  const flipFlops: number[] = [];
  for (let cell = 0; cell < movable.length; cell++) if (movable[cell]) flipFlops.push(cell);
  passThrough(netlist, movable, Int32Array.from(flipFlops), slacks, greatest);
  return slacks;
}

/** Lowers the slacks of some movable flip-flops to those of the paths through them. */
function passThrough(
  netlist: Netlist,
  movable: ArrayLike<number>,
  flipFlops: Int32Array,
  slacks: Float64Array,
  greatest: number,
): void {
  const { driven, fanout } = netlist;
  const through = new Float64Array(flipFlops.length).map((_, index) => {
    const net = driven.items[driven.start[flipFlops[index]]];
    let after = greatest;
    for (let at = fanout.start[net]; at < fanout.start[net + 1]; at++) {
      if (!movable[fanout.items[at]] || !isDataPin(netlist, net, at)) after = Math.min(after, slacks[fanout.items[at]]);
    }
    // A flip-flop's own edges end at its controls, so their slack says nothing of the paths through its data pin.
    const driver = dataDriver(netlist, flipFlops[index]);
    return Math.max(movable[driver] ? greatest : slacks[driver], after);
  });
  flipFlops.forEach((cell, index) => (slacks[cell] = Math.min(slacks[cell], through[index])));
}

function greatestFinite(slacks: Float64Array): number {
  let greatest = 0;
  for (const slack of slacks) if (slack > greatest && slack < Infinity) greatest = slack;
  return greatest;
}
