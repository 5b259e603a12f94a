import type { Diagnostic } from "../diagnostics.ts";
import { rowLength } from "../numeric/adjacency.ts";
import { likelyResets, switchingActivity } from "./activity.ts";
import { type ActivityOptions, applyMeasured, inputProbabilities } from "./activity-options.ts";
import { CellKind, type Netlist, NONE } from "./netlist.ts";
import { quote } from "./warning-list.ts";

/** A circuit together with how it switches: all that placement needs to know about it. */
export interface Design {
  readonly netlist: Netlist;
  /** Toggles per cycle of each net. */
  readonly activity: Float64Array;
  /** Each cell's part of the total power; they sum to 1. */
  readonly powerShares: Float64Array;
  /** Reasons to doubt the activity. */
  readonly warnings: readonly Diagnostic[];
}

/** The part of the total power that is leakage, spread evenly over the cells. */
const LEAKAGE_SHARE = 0.1;

/** Simulates the circuit to find its activity and power. The result does not depend on any placement seed. */
export function createDesign(netlist: Netlist, options: ActivityOptions = {}): Design {
  const activity = netlist.hasLogic
    ? switchingActivity(netlist, inputProbabilities(netlist, options))
    : new Float64Array(netlist.netNames.length);
  const unmatched = applyMeasured(netlist, options.measured, activity);
  const design = designWithActivity(netlist, activity);
  return { ...design, warnings: [...unmatched, ...design.warnings] };
}

/** For a circuit whose activity is known already. */
export function designWithActivity(netlist: Netlist, activity: Float64Array): Design {
  return { netlist, activity, powerShares: sharePower(netlist, activity), warnings: warnIfIdle(netlist, activity) };
}

/** Warns when most gates and flip-flops never toggle. Constants do not count: they are not meant to. */
function warnIfIdle(netlist: Netlist, activity: Float64Array): Diagnostic[] {
  const { cellKinds, fanin, netDrivers } = netlist;
  const logic = activity.filter((_, net) => {
    const kind = cellKinds[netDrivers[net]];
    return (kind === CellKind.gate || kind === CellKind.flipFlop) && rowLength(fanin, netDrivers[net]) > 0;
  });
  const idle = logic.filter((toggles) => toggles === 0).length;
  if (2 * idle <= logic.length) return [];
  const percent = Math.floor((100 * idle) / logic.length);
  const resets = likelyResets(netlist).map(({ name, inactive }) => `${quote(name)} at ${inactive}`);
  return [
    {
      severity: "warning",
      code: "mostly-idle",
      message: `${percent}% of the circuit never toggles with these inputs, so its heat map may mislead`,
      hint: `Hold its reset off${resets.length > 0 ? ` (perhaps ${resets[0]})` : ""}, bias its inputs, or give each net's activity as CSV.`,
    },
  ];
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
