// The checks of a placement that is given as slots.
import { InputError, OptionError } from "../../diagnostics.ts";
import type { Netlist } from "../../netlist/netlist.ts";
import { quote } from "../../netlist/warning-list.ts";
import { sum } from "../../numeric/sum.ts";
import { formatTime } from "../../wording.ts";
import { type Constraints, zonesOf } from "../constraints.ts";
import { formatGrid, type Grid, loadBounds, type Placement, slotCount, slotPosition, sumBySlot } from "../grid.ts";
import { ROUNDING } from "../packing.ts";
import { nearestInZone, ZoneKind, zoneKind } from "../zones.ts";
import type { Violation } from "./verdict.ts";

/** Whether a placement keeps every rule, and if not, which it breaks. */
export interface Legality {
  readonly legal: boolean;
  readonly violations: readonly Violation[];
}

/** The options that decide how much a slot may hold. */
interface LoadRule {
  readonly tolerance: number;
  readonly ignoreAreas: boolean;
}

/** Throws an `OptionError` unless the placement gives every cell of the netlist a whole slot of its grid. */
export function checkSlots({ netlist }: { readonly netlist: Netlist }, { grid, slots }: Placement): void {
  const count = grid ? slotCount(grid) : NaN;
  if (!(count >= 1)) throw new OptionError("grid", "must be given with the slots, as numbers x, y and z");
  const cells = netlist.cellNames.length;
  if (slots.length !== cells)
    throw new OptionError("slots", `must have one for each of ${cells} cells, not ${slots.length}`);
  const stray = slots.findIndex((slot) => !(Number.isInteger(slot) && slot >= 0 && slot < count));
  if (stray < 0) return;
  const range = Number.isInteger(slots[stray]) ? "from" : "whole numbers from";
  throw new OptionError("slots", `must be ${range} 0 to ${count - 1}, not ${slots[stray]}`);
}

/**
 * For slots that came without a grid, which their numbers do not tell. Throws an `OptionError` if they cannot have been
 * made on the grid that is assumed, because they leave its top die empty and overfill the others.
 */
export function checkAssumedGrid(netlist: Netlist, { grid, slots }: Placement, rule: LoadRule): void {
  const highest = slots.reduce((most, slot) => Math.max(most, slot), 0);
  // Slot 0 is the same on every grid.
  if (highest === 0 || highest >= slotCount(grid) - grid.x * grid.y) return;
  if (loadViolations(netlist, { grid, slots }, rule).length === 0) return;
  throw new OptionError("grid", `must be given: slots up to ${highest} do not fill the usual ${formatGrid(grid)} grid`);
}

/** The load bounds and constraints that a placement breaks. The `absent` cells are left out. Takes linear time. */
export function violationsOf(
  netlist: Netlist,
  placement: Placement,
  rules: LoadRule & Constraints,
  absent: ReadonlySet<number> = new Set(),
): Violation[] {
  const loads = loadViolations(netlist, placement, rules, absent);
  try {
    return [...loads, ...zoneViolations(netlist, placement, rules, absent)];
  } catch (error) {
    if (!(error instanceof InputError || error instanceof OptionError)) throw error;
    const rule = error instanceof InputError ? "fixed" : "pinned";
    return [...loads, { rule, count: 1, message: `No placement can keep the constraints: ${error.message}.` }];
  }
}

function zoneViolations(
  netlist: Netlist,
  { grid, slots }: Placement,
  rules: Constraints,
  absent: ReadonlySet<number>,
): Violation[] {
  const zones = zonesOf(netlist, grid, rules) ?? new Uint16Array(0);
  const strays = [...zones.keys()].filter(
    (cell) => !absent.has(cell) && nearestInZone(zones[cell], grid, slots[cell]) !== slots[cell],
  );
  const isPinned = (cell: number): boolean => zoneKind(zones[cell]) === ZoneKind.edge;
  const isAt = (cell: number): string => `${quote(netlist.cellNames[cell])} is at ${coordinates(grid, slots[cell])}`;
  const fixed = strays.filter((cell) => !isPinned(cell));
  return [
    ...broken("fixed", fixed, (cell) => `${isAt(cell)}, which is not where it is fixed.`),
    ...broken("pinned", strays.filter(isPinned), (cell) => `${isAt(cell)}, off the edge of die ${rules.portDie}.`),
  ];
}

/** The violation of a rule by some culprits, in the words of the first. Empty if there are none. */
export function broken<Culprit>(
  rule: Violation["rule"],
  culprits: readonly Culprit[],
  describe: (first: Culprit) => string,
): Violation[] {
  return culprits.length === 0 ? [] : [{ rule, count: culprits.length, message: describe(culprits[0]) }];
}

function loadViolations(
  { cellAreas }: Netlist,
  { grid, slots }: Placement,
  { tolerance, ignoreAreas }: LoadRule,
  absent?: ReadonlySet<number>,
): Violation[] {
  const areas = ignoreAreas ? cellAreas.map(() => 1) : cellAreas;
  const { least, most } = loadBounds(sum(areas), grid, tolerance);
  const present = areas.map((area, cell) => (absent?.has(cell) ? 0 : area));
  const loads = sumBySlot(present, slots, slotCount(grid));
  const over = [...loads.keys()]
    .filter((slot) => loads[slot] > most + ROUNDING)
    .toSorted((a, b) => loads[b] - loads[a]);
  const under = [...loads.keys()]
    .filter((slot) => loads[slot] < least - ROUNDING)
    .toSorted((a, b) => loads[a] - loads[b]);
  const load = areas.every((area) => area === 1) ? "a cell count" : "a cell area";
  const holds = (slot: number): string => `${coordinates(grid, slot)}, has ${load} of ${formatTime(loads[slot], 6)}`;
  return [
    ...broken("overfull", over, (slot) => `The fullest, ${holds(slot)}; the most allowed is ${most}.`),
    ...broken("underfull", under, (slot) => `The emptiest, ${holds(slot)}; the least allowed is ${least}.`),
  ];
}

function coordinates(grid: Grid, slot: number): string {
  return `(${slotPosition(grid, slot).join(", ")})`;
}
