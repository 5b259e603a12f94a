// What routing does differently for a design at its true scale.
import { mappedNetlist } from "../netlist/cells/mapped-netlist.ts";
import { lookUp } from "../netlist/cells/timing-tables.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { clamp } from "../numeric/clamp.ts";
import { sum } from "../numeric/sum.ts";
import { pinLoads, type TrueScale, type TrueWires } from "../place/scale/wires.ts";
import { significant } from "../wording.ts";
import { ElmoreDelay, parasiticsOf } from "./elmore-delay.ts";
import { resolveRouteOptions, type RouteSettings } from "./options.ts";
import { edgeBetween, type Routing, type RoutingSite, unpackTrees } from "./routing.ts";
import { loadSensitivities } from "../place/goals/library-period.ts";
import { libraryTimeUnit } from "../timing/library/library-timing.ts";
import type { PlaceSettings } from "../place/place.ts";
import { chipOf } from "../place/scale/true-scale.ts";

/** The usual vias are wider than a standard cell is tall, so a true die gets those of a fine face-to-face bond. */
const TRUE_VIA_WIDTH_UM = 1;

/** The mean pin, and the mean arc as a delay of its own plus a resistance, in the units of the routing options. */
function typicalCell(netlist: Netlist): Pick<RouteSettings, "pinCapacitance" | "gateDelay" | "driverResistance"> {
  const loaded = pinLoads(netlist).byPin.filter((load) => load > 0);
  const pinCapacitance = sum(loaded) / Math.max(1, loaded.length);
  const load = 4 * pinCapacitance || 1;
  let [count, unloaded, added] = [0, 0, 0];
  for (const { libraryCell } of mappedNetlist(netlist).instances) {
    const { arcs = [], timeUnit = 1 } = libraryCell.tables ?? {};
    for (const { delay } of arcs.flatMap(({ rise, fall }) => [rise ?? [], fall ?? []].flat())) {
      const own = lookUp(delay, delay.rows[0], 0);
      count++;
      unloaded += own * timeUnit;
      added += (lookUp(delay, delay.rows[0], load) - own) * timeUnit;
    }
  }
  const rounded = (value: number): number => significant(clamp(value || 0, 1e-3, 1e6), 3);
  return {
    pinCapacitance: rounded(pinCapacitance),
    gateDelay: rounded(unloaded / count),
    driverResistance: rounded((1000 * added) / count / load),
  };
}

/** At true scale, the settings that are at their defaults give way to the placement's wires and the library's cells. */
function withTrueWires(settings: RouteSettings, netlist: Netlist, scale: TrueScale): RouteSettings {
  if (settings.stack !== "standard") return settings;
  const usual = resolveRouteOptions();
  const usualBond = settings.bonding === usual.bonding && settings.viaSize === usual.viaSize;
  const offered: Partial<RouteSettings> = {
    wireResistance: 1000 * scale.wireOhmsPerUm,
    wireCapacitance: 1000 * scale.wireFfPerUm,
    ...(usualBond && {
      viaWidths: [TRUE_VIA_WIDTH_UM],
      viaResistances: [scale.viaOhms],
      viaCapacitances: [scale.viaFf],
    }),
    ...typicalCell(netlist),
  };
  const isUsual = (key: keyof RouteSettings): boolean => String(settings[key]) === String(usual[key]);
  const taken = Object.entries(offered).filter(([key]) => isUsual(key as keyof RouteSettings));
  return { ...settings, ...Object.fromEntries(taken) };
}

/** The settings and dies that a circuit is routed with, at the scale that it was placed at. */
export function siteSettings(
  netlist: Netlist,
  placed: PlaceSettings,
  askedSettings: RouteSettings,
): Omit<RoutingSite, "grid" | "stepsPerSlot" | "cellNodes"> {
  const chip = chipOf(netlist, placed);
  if (!chip.trueScale) return { settings: askedSettings, ...chip };
  return { settings: withTrueWires(askedSettings, netlist, chip.trueScale), ...chip, askedSettings };
}

/** What each net's own cells put in place of the router's mean pin and mean driver. */
export interface NetCells {
  /** By pin of the routing's trees, in fF. */
  readonly pinLoads: Float64Array;
  /** By net, in kΩ: the ps that each fF of load adds, by the driver's tables. */
  readonly drivers: Float64Array;
}

/** The library's pins and drivers of every net. O(arcs). */
export function netCells(netlist: Netlist): NetCells {
  const ps = libraryTimeUnit(netlist) ?? 1;
  return { pinLoads: pinLoads(netlist).byPin, drivers: loadSensitivities(netlist).map((time) => time * ps) };
}

/** By pin: the Elmore delay in ps, with the net's own pins and driver. O(points). */
export function truePinDelays(netlist: Netlist, routing: Routing): Float64Array {
  const cells = netCells(netlist);
  const { start } = routing.trees.pins;
  const elmore = new ElmoreDelay(parasiticsOf(routing, routing.temperatures));
  const byPin = new Float64Array(cells.pinLoads.length);
  unpackTrees(routing.trees).forEach((tree, net) => {
    const delays = elmore.atPoints(tree, cells.pinLoads.subarray(start[net], start[net + 1]), cells.drivers[net]);
    for (let pin = 1; pin < tree.pinPoints.length; pin++) byPin[start[net] + pin] = delays[tree.pinPoints[pin]];
  });
  return byPin;
}

/**
 * The wires of a routing for `libraryTiming` and `libraryPower`: each tree's capacitance, and its Elmore delays with
 * the library's pins as loads and every resistance at its local temperature. O(points).
 */
export function routedTrueWires(netlist: Netlist, routing: Routing): TrueWires {
  const { grid, technology, trees, temperatures } = routing;
  const { pins, byPin } = pinLoads(netlist);
  // The library's tables account for the driver.
  const parasitics = { ...parasiticsOf(routing, temperatures), driverResistance: 0 };
  const elmore = new ElmoreDelay(parasitics);
  const stepsUm = [(1000 * technology.dieWidthMm) / grid.x, (1000 * technology.dieHeightMm) / grid.y, 0];
  const [lengthsUm, capacitances] = [0, 1].map(() => new Float64Array(netlist.netNames.length));
  const cellCount = netlist.cellKinds.length;
  const delays = new Map<number, number>();
  unpackTrees(trees).forEach((tree, net) => {
    for (let point = 1; point < tree.nodes.length; point++) {
      const edge = edgeBetween(grid, tree.nodes[point], tree.nodes[tree.parents[point]]);
      lengthsUm[net] += stepsUm[edge % 3];
      capacitances[net] += parasitics.capacitances[edge];
    }
    const first = pins.start[net];
    const atPoints = elmore.atPoints(tree, byPin.subarray(first, pins.start[net + 1]));
    tree.pinPoints.forEach((point, pin) => delays.set(net * cellCount + pins.items[first + pin], atPoints[point]));
  });
  return {
    lengthsUm,
    capacitance: (net) => capacitances[net],
    delay: (net, cell) => delays.get(net * cellCount + cell) ?? 0,
  };
}
