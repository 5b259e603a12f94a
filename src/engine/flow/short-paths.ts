// Hold times in a placed circuit. A register that leaves its planned spot takes wire off the paths on one of its sides.
import type { Job } from "../jobs/job.ts";
import { dataDriver, isDataPin } from "../netlist/flip-flop-pins.ts";
import { CellKind, type Netlist } from "../netlist/netlist.ts";
import { cellsOfKind } from "../netlist/stats.ts";
import { row } from "../numeric/adjacency.ts";
import { cellDistance, type Placement, slotDistance } from "../place/grid.ts";
import { ROUNDING } from "../place/packing.ts";
import { leastFor } from "../retime/hold/early-arrivals.ts";
import type { RetimingProgress } from "../retime/method.ts";
import type { ConnectionDelay } from "../timing/period.ts";
import type { Layout } from "./layout.ts";
import { slotsWithinReach } from "./make-room.ts";

/** A hold time, and each cell's least delay. */
export interface HoldRule {
  readonly time: number;
  readonly minDelays: Float64Array;
  /** Whether paths from inputs and opaque cells are checked, as well as those from registers. */
  readonly fromInputs?: boolean;
  /** Under a library, those count in slots of wire. This is what one takes, and what each register's clock-to-Q adds. */
  readonly library?: { readonly slotDelay: number; readonly clockToQ: number };
}

/** How a placed circuit stands against a hold time, with every register in its slot. */
export interface HoldCheck {
  readonly time: number;
  /** The least delay from one register to the next; null if no path joins two. */
  readonly shortestPath: number | null;
  /** The names of the registers that a change reaches too soon. */
  readonly violations: readonly string[];
}

/** Whether the paths that start at a cell of this kind are checked. */
function launches(kind: number, { fromInputs = false }: HoldRule): boolean {
  return kind === CellKind.flipFlop || (fromInputs && (kind === CellKind.input || kind === CellKind.opaque));
}

/** Times the quickest path into every register, in O(pins). */
export function checkHold(netlist: Netlist, placement: Placement, rule: HoldRule): HoldCheck {
  const { time, minDelays, library } = rule;
  const { cellKinds, cellNames, gateOrder, fanin, netDrivers } = netlist;
  const wire = cellDistance(placement);
  const earliest = Float64Array.from(cellKinds, (kind) => (launches(kind, rule) ? 0 : Infinity));
  for (const gate of gateOrder) {
    for (const net of row(fanin, gate)) {
      const driver = netDrivers[net];
      earliest[gate] = Math.min(earliest[gate], earliest[driver] + wire(driver, gate) + minDelays[gate]);
    }
  }
  let shortest = Infinity;
  const violations: string[] = [];
  for (const register of cellsOfKind(netlist, CellKind.flipFlop)) {
    const driver = dataDriver(netlist, register);
    const arrival = earliest[driver] + wire(driver, register);
    shortest = Math.min(shortest, arrival);
    if (arrival < leastFor(time)) violations.push(cellNames[register]);
  }
  const shown = (slots: number): number => (library ? slots * library.slotDelay + library.clockToQ : slots);
  return { time: shown(time), shortestPath: shortest < Infinity ? shown(shortest) : null, violations };
}

/**
 * Moves or swaps each register that starts or ends too short a path to a nearby slot where it does neither. It takes the
 * nearest slot that keeps the period, or else the one that lengthens it least, since no clock cures a hold violation.
 * A move leaves no short path through the cells that it touches, so it never makes a new one.
 */
export function* mendHold(layout: Layout, rule: HoldRule): Job<RetimingProgress, void> {
  const { design, grid } = layout.problem;
  const { slots } = layout.annealer;
  const paths = new ShortPaths(design.netlist, { grid, slots }, rule);
  let period = layout.timing.period();
  for (const register of cellsOfKind(design.netlist, CellKind.flipFlop)) {
    if (!paths.touch(register)) continue;
    const home = slots[register];
    const best = bestMove(layout, paths, register, period);
    if (best) {
      layout.move(register, best.slot);
      if (best.partner !== register) layout.move(best.partner, home);
      period = best.period;
    }
    yield { fraction: 1, stage: "Lengthening short paths" };
  }
}

/** A register's new slot, the cell that takes its old one (itself, if none), and the period that follows. */
interface Move {
  readonly slot: number;
  readonly partner: number;
  readonly period: number;
}

function bestMove(layout: Layout, paths: ShortPaths, register: number, floor: number): Move | undefined {
  const { annealer, timing, problem } = layout;
  const { slots } = annealer;
  const { cellAreas } = problem.design.netlist;
  const home = slots[register];
  const distance = slotDistance(problem.grid);
  let best: Move | undefined;
  for (const slot of slotsWithinReach(problem.grid, home).toSorted((a, b) => distance(home, a) - distance(home, b))) {
    if (!annealer.admits(register, slot)) continue;
    for (const partner of [register, ...layout.loose[slot], ...layout.settled[slot]]) {
      const swaps = partner !== register;
      const area = cellAreas[register] - (swaps ? cellAreas[partner] : 0);
      if (!layout.fits(home, slot, area) || !annealer.admits(partner, home)) continue;
      // The move is only tried, so the slots are changed behind the layout's back and then restored.
      slots[partner] = home;
      slots[register] = slot;
      const period = Math.max(floor, timing.through(register, slot), timing.through(partner, slots[partner]));
      const gains = period < (best?.period ?? Infinity) - ROUNDING && !paths.touch(register) && !paths.touch(partner);
      slots[partner] = slot;
      slots[register] = home;
      if (gains) best = { slot, partner, period };
      if (gains && period === floor) return best;
    }
  }
  return best;
}

/** Looks for short paths near one cell. It reads the placement's slots as they change, and stops at the hold time. */
class ShortPaths {
  private readonly netlist: Netlist;
  private readonly wire: ConnectionDelay;
  private readonly rule: HoldRule;

  constructor(netlist: Netlist, placement: Placement, rule: HoldRule) {
    this.netlist = netlist;
    this.wire = cellDistance(placement);
    this.rule = rule;
  }

  /** Whether too short a path starts at, ends at or passes through `cell`. */
  touch(cell: number): boolean {
    const kind = this.netlist.cellKinds[cell];
    if (kind !== CellKind.gate && !launches(kind, this.rule)) return false;
    if (kind !== CellKind.gate && kind !== CellKind.flipFlop)
      return this.quickest(cell, true) < leastFor(this.rule.time);
    const [before, after] = [this.quickest(cell, false), this.quickest(cell, true)];
    const least = kind === CellKind.gate ? before + this.rule.minDelays[cell] + after : Math.min(before, after);
    return least < leastFor(this.rule.time);
  }

  /** The least delay from `origin` on to a register, or back to one; the hold time if that is less. */
  private quickest(origin: number, forward: boolean): number {
    const reached = new Map<number, number>();
    const pending: [cell: number, delay: number][] = [[origin, 0]];
    let least = this.rule.time;
    for (const [cell, delay] of pending) {
      for (const next of forward ? this.readers(cell) : this.drivers(cell)) {
        const kind = this.netlist.cellKinds[next];
        const total = delay + this.wire(cell, next) + this.rule.minDelays[next];
        if (forward ? kind === CellKind.flipFlop : launches(kind, this.rule)) least = Math.min(least, total);
        if (kind !== CellKind.gate || total >= Math.min(least, reached.get(next) ?? Infinity)) continue;
        reached.set(next, total);
        pending.push([next, total]);
      }
    }
    return least;
  }

  private drivers(cell: number): Iterable<number> {
    const { cellKinds, fanin, netDrivers } = this.netlist;
    if (cellKinds[cell] === CellKind.flipFlop) return [dataDriver(this.netlist, cell)];
    return row(fanin, cell).map((net) => netDrivers[net]);
  }

  private readers(cell: number): Iterable<number> {
    const { cellKinds, driven, fanout } = this.netlist;
    return [...row(driven, cell)].flatMap((net) =>
      [...row(fanout, net)].filter(
        (reader, at) => cellKinds[reader] === CellKind.gate || isDataPin(this.netlist, net, fanout.start[net] + at),
      ),
    );
  }
}
