import { CellKind, type Netlist } from "../../netlist/netlist.ts";
import { cellsOfKind } from "../../netlist/stats.ts";
import { median } from "../../numeric/median.ts";
import { libraryTiming } from "../../timing/library/library-timing.ts";
import type { LibraryWires } from "../../timing/library/net-loads.ts";
import { timeUnitName } from "../../wording.ts";

/** As much of the library's timing as retiming needs, in the library's unit. */
export interface NetTimes {
  /** The unit by name, and in ns. */
  readonly unit: string;
  readonly unitNs: number;
  readonly period: number;
  /** By net: when it last changes, or 0 if it never does, and the slack of the cell that drives it. */
  readonly arrivals: Float64Array;
  readonly slacks: Float64Array;
  /** The median clock-to-Q and setup time of the flip-flops. */
  readonly clockToQ: number;
  readonly setup: number;
  /** Their least clock-to-Q and greatest hold time. */
  readonly leastClockToQ: number;
  readonly hold: number;
}

/** Times a circuit by its library. O(arcs). */
export function netTimes(netlist: Netlist, wires?: LibraryWires): NetTimes {
  const timing = libraryTiming(netlist, wires);
  const flipFlops = cellsOfKind(netlist, CellKind.flipFlop);
  const sorted = (times: Float64Array): Float64Array => Float64Array.from(flipFlops, (cell) => times[cell]).toSorted();
  return {
    unit: timeUnitName(timing.timeUnit),
    unitNs: timing.timeUnit / 1000,
    period: timing.period,
    arrivals: new Float64Array(netlist.netDrivers).map((cell) => Math.max(0, timing.arrivals[cell] ?? 0)),
    slacks: new Float64Array(netlist.netDrivers).map((cell) => timing.slacks[cell] ?? Infinity),
    clockToQ: median(sorted(timing.clockToQ)) ?? 0,
    setup: median(sorted(timing.setups)) ?? 0,
    leastClockToQ: sorted(timing.minClockToQ).at(0) ?? 0,
    hold: sorted(timing.holds).at(-1) ?? 0,
  };
}
