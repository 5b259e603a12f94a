import type { LibraryOutput } from "../../netlist/cells/cell-library.ts";
import { isWire } from "../../netlist/cells/cell-roles.ts";
import type { Netlist } from "../../netlist/netlist.ts";
import type { RetimingMethod } from "../method.ts";
import type { NetTimes } from "./net-times.ts";

type Values = Readonly<Record<string, unknown>>;

/** The options that a library decides unless they are given. */
export const LIBRARY_DEFAULTS: readonly string[] = ["hold", "bufferDelay", "bufferMinDelay", "loadDelay"];

/**
 * A method's options with the library's times. A retiming graph's registers take no time, so their clock-to-Q time is
 * added to the setup time and taken off the hold time. Loads are in the gates' delays already.
 */
export function withLibraryTimes(method: RetimingMethod, given: Values, netlist: Netlist, times: NetTimes): Values {
  const buffer = smallestBuffer(netlist);
  const hold = typeof given.hold === "number" ? given.hold : times.hold;
  const defaults = { loadDelay: 0, ...(buffer && { bufferDelay: buffer.maxDelay }) };
  const least = buffer && given.bufferDelay === undefined && { bufferMinDelay: buffer.minDelay };
  const settled = {
    setup: Math.max(0, times.clockToQ + times.setup),
    clockToQ: 0,
    hold: Math.max(0, hold - times.leastClockToQ),
  };
  const own = (values: Values): Values =>
    Object.fromEntries(
      Object.entries(values).filter(([key, value]) => key in method.options.shape && value !== undefined),
    );
  return { ...own({ ...defaults, ...least }), ...own(given), ...own(settled) };
}

function smallestBuffer({ library }: Netlist): LibraryOutput | undefined {
  const passesOn = ({ logic, maxDelay }: LibraryOutput): boolean =>
    maxDelay > 0 && logic !== undefined && isWire(logic);
  const buffers = [...(library?.values() ?? [])].filter(
    ({ inputs, outputs }) => inputs.length === 1 && outputs.length === 1 && passesOn(outputs[0]),
  );
  return buffers.toSorted((one, other) => one.area - other.area).at(0)?.outputs[0];
}
