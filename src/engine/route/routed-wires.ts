import { OptionError } from "../diagnostics.ts";
import { CellKind, type Netlist } from "../netlist/netlist.ts";
import type { ConnectionDelay } from "../timing/period.ts";
import { routedTiming } from "./routed-timing.ts";
import type { Routing } from "./routing.ts";

/**
 * The routed delays as a wire model for timing and retiming, in gate delays: ps over the routing's `gateDelay`. A
 * connection that runs through flip-flops takes the sum of its nets' delays, since retiming may move them along it.
 */
export function routedWires(netlist: Netlist, routing: Routing): ConnectionDelay {
  const { gateDelay } = routing.settings;
  if (gateDelay === 0) throw new OptionError("gateDelay", "must be above 0 for retiming, which counts in gate delays");
  const { fanin, netDrivers, cellKinds } = netlist;
  const { pinDelays } = routedTiming(netlist, routing);
  const { start, items } = routing.trees.pins;
  // By entry of `fanin`. A flip-flop that reads itself is no pin of its net, and keeps 0.
  const inputDelays = new Float64Array(fanin.items.length);
  for (let net = 0; net < netDrivers.length; net++) {
    for (let pin = start[net] + 1; pin < start[net + 1]; pin++) {
      for (let input = fanin.start[items[pin]]; input < fanin.start[items[pin] + 1]; input++) {
        if (fanin.items[input] === net) inputDelays[input] = pinDelays[pin] / gateDelay;
      }
    }
  }
  /** Back from an input through flip-flops as far as `from`; 0 if that does not lead there. */
  const along = (from: number, input: number): number => {
    const passed = new Set<number>();
    for (let at = input, delay = 0; ;) {
      const driver = netDrivers[fanin.items[at]];
      delay += inputDelays[at];
      if (driver === from) return delay;
      if (cellKinds[driver] !== CellKind.flipFlop || passed.has(driver)) return 0;
      passed.add(driver);
      at = fanin.start[driver];
    }
  };
  return (from, to) => {
    let longest = 0;
    for (let input = fanin.start[to]; input < fanin.start[to + 1]; input++)
      longest = Math.max(longest, along(from, input));
    return longest;
  };
}
