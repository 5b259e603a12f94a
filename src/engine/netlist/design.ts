import { rowLength } from "../numeric/adjacency.ts";
import { switchingActivity } from "./activity.ts";
import { type Netlist, NONE } from "./netlist.ts";

/** A circuit together with how it switches: all that placement needs to know about it. */
export interface Design {
  readonly netlist: Netlist;
  /** Toggles per cycle of each net. */
  readonly activity: Float64Array;
  /** Each cell's part of the total power; they sum to 1. */
  readonly powerShares: Float64Array;
}

/** The part of the total power that is leakage, spread evenly over the cells. */
const LEAKAGE_SHARE = 0.1;

/** Simulates the circuit to find its activity and power. The result depends on the netlist alone. */
export function createDesign(netlist: Netlist): Design {
  const activity = switchingActivity(netlist);
  return { netlist, activity, powerShares: sharePower(netlist, activity) };
}

/** A cell's dynamic power is activity × load over the nets it drives, a net's load being the data pins on it. */
function sharePower({ cellKinds, netDrivers, fanout }: Netlist, activity: Float64Array): Float64Array {
  const dynamic = new Float64Array(cellKinds.length);
  let total = 0;
  for (let net = 0; net < netDrivers.length; net++) {
    if (netDrivers[net] === NONE) continue;
    const power = activity[net] * rowLength(fanout, net);
    dynamic[netDrivers[net]] += power;
    total += power;
  }
  if (total === 0) return dynamic.fill(1 / dynamic.length);
  return dynamic.map((power) => ((1 - LEAKAGE_SHARE) * power) / total + LEAKAGE_SHARE / dynamic.length);
}
