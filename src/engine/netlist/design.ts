import type { Netlist } from "./netlist.ts";

/** A circuit together with how it switches: all that placement needs to know about it. */
export interface Design {
  readonly netlist: Netlist;
  /** Toggles per cycle of each net. */
  readonly activity: Float64Array;
  /** Each cell's part of the total power; they sum to 1. */
  readonly powerShares: Float64Array;
}
