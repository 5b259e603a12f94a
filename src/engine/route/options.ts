import * as z from "zod";
import { choiceOption, numberOption, parseOptions } from "../options.ts";

/** The ways to make a net's tree. */
export const ROUTERS = ["elmore", "maze", "a-tree"] as const;
/** One of `ROUTERS`. */
export type RouterId = (typeof ROUTERS)[number];

/** The ways in which two dies may face each other. */
const BOND_STYLES = ["face-to-back", "face-to-face", "back-to-back"] as const;
/** One of `BOND_STYLES`. */
export type BondStyle = (typeof BOND_STYLES)[number];

/** Sizes I, II and III of Pathak and Lim. */
const VIA_SIZES = ["small", "medium", "large"] as const;
/** One of `VIA_SIZES`. */
export type ViaSize = (typeof VIA_SIZES)[number];

/** The most routing nodes along a side of a die, so that a coordinate fits in a byte. */
export const MOST_ROUTING_NODES = 256;

type NumberOption = z.ZodDefault<z.ZodNumber>;

const whole = (label: string, initial: number, [min, max]: [number, number], help: string): NumberOption =>
  numberOption({ label, initial, min, max, help, integer: true });

const measure = (label: string, unit: string, initial: number, range: [number, number], help: string): NumberOption =>
  numberOption({ label, unit, initial, min: range[0], max: range[1], help });

/** The options that are one value for each die or bond, from the heat sink upward. A short list repeats. */
export const ROUTE_LISTS = {
  dieResistances: { label: "Resistance by die", unit: "Ω/mm", help: "Each die's wire resistance at 0 °C." },
  dieCapacitances: { label: "Capacitance by die", unit: "fF/mm", help: "Each die's wire capacitance." },
  viaWidths: { label: "Via width by bond", unit: "µm", help: "The side of a via in each bond." },
  viaResistances: { label: "Via resistance by bond", unit: "Ω", help: "One via's resistance at 0 °C in each bond." },
  viaCapacitances: { label: "Via capacitance by bond", unit: "fF", help: "One via's capacitance in each bond." },
} as const;

const error = "must be numbers above 0 and up to 1000000";
const list = z.array(z.number({ error }).positive({ error }).max(1e6, { error }), { error }).default(() => []);

/** The routers' options, with their ranges and defaults. */
export const routeOptionsSchema = z.strictObject({
  router: choiceOption({
    label: "Router",
    help: "Trees grown for Elmore delay, shortest paths along a spanning tree, or a flat arborescence.",
    choices: ROUTERS,
    initial: "elmore",
  }),
  stack: choiceOption({
    label: "Stack",
    help: "Sets the wires, vias and bonds that no other option gives: ours, or those of Pathak and Lim.",
    choices: ["standard", "pathak-lim"],
    initial: "standard",
  }),
  timingPasses: whole(
    "Timing passes",
    12,
    [0, 100],
    "How often elmore regrows trees by slack; 0 is the paper's method.",
  ),
  subdivision: whole(
    "Steps a slot",
    0,
    [0, MOST_ROUTING_NODES],
    "Routing steps across a slot; 0 gives each cell a node.",
  ),
  wireCapacity: whole(
    "Wire capacity",
    0,
    [0, 1e6],
    "Wires on a grid edge; 0 makes about a tenth of the nets conflict.",
  ),
  viaCapacity: whole("Via capacity", 0, [0, 1e6], "Vias at a grid node in one bond; 0 chooses it for each bond."),
  thermalCells: whole(
    "Thermal cells",
    32,
    [1, 128],
    "Thermal cells along each axis, to the nearest that divides the grid.",
  ),
  bonding: choiceOption({
    label: "Bonding",
    help: "The lowest bond. Face-to-face and back-to-back bonds alternate from there.",
    choices: BOND_STYLES,
    initial: "face-to-back",
  }),
  viaSize: choiceOption({
    label: "Via size",
    help: "Sizes I, II and III of Pathak and Lim, for each style of bond.",
    choices: VIA_SIZES,
    initial: "medium",
  }),
  wireResistance: measure("Wire resistance", "Ω/mm", 500, [1e-3, 1e6], "Of every die's wires, at 0 °C."),
  wireCapacitance: measure("Wire capacitance", "fF/mm", 200, [1e-3, 1e6], "Of every die's wires."),
  temperatureCoefficient: measure(
    "Resistance rise",
    "1/K",
    0.0039,
    [0, 0.1],
    "Of wires and vias, for each K above 0 °C.",
  ),
  driverResistance: measure("Driver resistance", "Ω", 200, [0, 1e6], "The output resistance of every cell."),
  pinCapacitance: measure("Pin load", "fF", 5, [0, 1e6], "What each reading cell adds to a net."),
  gateDelay: measure("Gate delay", "ps", 10, [0, 1e6], "A gate's own delay, without its load."),
  dieResistances: list,
  dieCapacitances: list,
  viaWidths: list,
  viaResistances: list,
  viaCapacitances: list,
});

/** How to route a placement. They are the command line's flags in camelCase, and all have defaults. */
export type RouteOptions = z.input<typeof routeOptionsSchema>;
/** `RouteOptions`, checked and with the stack's values and every default filled in. */
export type RouteSettings = z.output<typeof routeOptionsSchema>;

/** The paper's delay equations have wires and vias alone, so its drivers, pins and gates cost nothing. */
const PATHAK_LIM: RouteOptions = {
  bonding: "face-to-face",
  thermalCells: 20,
  driverResistance: 0,
  pinCapacitance: 0,
  gateDelay: 0,
};

/** Throws an `OptionError` for the first option that is unknown or out of range. */
export function resolveRouteOptions(options: RouteOptions = {}): RouteSettings {
  const given = Object.fromEntries(Object.entries<unknown>(options).filter(([, value]) => value !== undefined));
  if (given.stack !== "pathak-lim") return parseOptions(routeOptionsSchema, given);
  return parseOptions(routeOptionsSchema, {
    ...PATHAK_LIM,
    dieResistances: "wireResistance" in given ? [] : [86, 175, 74, 154],
    dieCapacitances: "wireCapacitance" in given ? [] : [396, 100, 279, 120],
    ...given,
  });
}

/** A list's value for one die or bond. */
export function listed(values: readonly number[], index: number, otherwise: number): number {
  return values.length > 0 ? values[index % values.length] : otherwise;
}
