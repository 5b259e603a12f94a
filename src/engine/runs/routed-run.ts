import { InputError, OptionError } from "../diagnostics.ts";
import { connectivity } from "../netlist/connectivity.ts";
import { quote } from "../netlist/warning-list.ts";
import { row } from "../numeric/adjacency.ts";
import { type Grid, slotAt, slotCount, slotPosition } from "../place/grid.ts";
import { routedTemperatures } from "../route/heat.ts";
import { TreeBuilder } from "../route/tree-builder.ts";
import { MOST_ROUTING_NODES, resolveRouteOptions, type RouteOptions, type RouteSettings } from "../route/options.ts";
import { evaluateRouting } from "../route/report.ts";
import { packTrees, type Routing, unpackTrees, usageOf } from "../route/routing.ts";
import {
  type RelocationRecord,
  ROUTING_PART_VERSION,
  routingFault,
  type RoutingPart,
  routingPart,
} from "./routing-part.ts";
import { createRun, type Run, runDesign } from "./run.ts";
import { readTreeText, writeTreeText } from "./tree-text.ts";
import { isTrueScale } from "../place/metrics/metrics.ts";
import { siteSettings } from "../route/true-routing.ts";

/** A run with a routing of its placement, in place of any that it had. It has an id and a name of its own. */
export function routedRun(placed: Run, routing: Routing, moved: RelocationRecord | null = null): Run {
  const relocation = moved && {
    method: moved.method,
    movedVias: moved.movedVias,
    peakRiseBefore: moved.peakRiseBefore,
  };
  const { grid, settings, cellNodes, trees } = routing;
  const metrics = evaluateRouting(placed, routing);
  const { wirelengthMm, tsvs, overflow, maxDelay, peakRise, wireCapacity, viaCapacities, reroutedNets } = metrics;
  const part: RoutingPart = {
    version: ROUTING_PART_VERSION,
    settings: routing.askedSettings ?? settings,
    figures: { wirelengthMm, tsvs, overflow, maxDelay, peakRise },
    ...(isTrueScale(metrics) && {
      trueFigures: {
        routedWireUm: metrics.wirelengthUm,
        routedPeriodNs: metrics.periodNs,
        routedPowerMw: metrics.powerMw,
      },
    }),
    relocation,
    steps: grid.x / placed.settings.grid.x,
    wireCapacity,
    viaCapacities: [...viaCapacities],
    conflictingNets: routing.conflictingNets,
    reroutedNets,
    cellNodes: [...cellNodes],
    trees: unpackTrees(trees).map((tree) => writeTreeText(grid, tree)),
  };
  const stem = placed.name.replace(/, routed by .*$/, "");
  const name = `${stem}, routed by ${settings.router}${relocation ? `, vias by ${relocation.method}` : ""}`;
  return createRun({ ...placed, design: runDesign(placed), name, parts: { ...placed.parts, routing: part } });
}

/**
 * A run's routing, with its temperatures solved afresh; null if it has none. Throws an `InputError` if it is damaged.
 */
export function runRouting(run: Pick<Run, "netlist" | "settings" | "slots" | "parts" | "activity">): Routing | null {
  const wiring = runWiring(run);
  return wiring && { ...wiring, temperatures: routedTemperatures(runDesign(run), wiring, wiring.usage) };
}

/** The same without the temperatures. Every cell is checked against its slot, and every tree against its pins. */
export function runWiring(
  run: Pick<Run, "netlist" | "settings" | "slots" | "parts">,
): Omit<Routing, "temperatures"> | null {
  const { netlist, settings, slots, parts } = run;
  const part = routingPart(parts);
  if (!part) return null;
  const { steps, conflictingNets, reroutedNets } = part;
  const grid = { x: settings.grid.x * steps, y: settings.grid.y * steps, z: settings.grid.z };
  if (Math.max(grid.x, grid.y) > MOST_ROUTING_NODES) throw routingFault(`has too many steps a slot: ${steps}`);
  const lengths = { cellNodes: slots.length, trees: netlist.netNames.length, viaCapacities: grid.z - 1 };
  for (const key of ["cellNodes", "trees", "viaCapacities"] as const) {
    if (part[key].length !== lengths[key]) throw routingFault(`has ${part[key].length} ${key}, not ${lengths[key]}`);
  }
  const cellNodes = Int32Array.from(part.cellNodes);
  const stray = cellNodes.findIndex((node, cell) => {
    const [x, y, z] = slotPosition(grid, node);
    return slotAt(settings.grid, Math.floor(x / steps), Math.floor(y / steps), z) !== slots[cell];
  });
  if (stray >= 0) throw routingFault(`puts ${quote(netlist.cellNames[stray])} outside its slot`);
  const { pins } = connectivity(netlist);
  const builder = new TreeBuilder(grid, 1);
  const list = part.trees.map((text, net) => {
    const pinNodes = row(pins, net).map((cell) => cellNodes[cell]);
    const tree = readTreeText(builder, pinNodes, text);
    if (typeof tree === "string") throw routingFault(`of ${quote(netlist.netNames[net])} ${tree}`);
    return tree;
  });
  const site = { ...siteSettings(netlist, settings, settingsOf(part)), grid, stepsPerSlot: steps, cellNodes };
  const edges = { usage: usageOf(grid, list), capacities: capacitiesOf(grid, part) };
  return { ...site, ...edges, trees: packTrees(pins, list), conflictingNets, reroutedNets };
}

function settingsOf(part: RoutingPart): RouteSettings {
  try {
    return resolveRouteOptions(part.settings as RouteOptions);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const hint = "It may come from a newer release of Diestack.";
    throw new InputError({ code: "bad-settings", message: `the routing setting ${error.message}`, hint });
  }
}

function capacitiesOf(grid: Grid, { wireCapacity, viaCapacities }: RoutingPart): Int32Array {
  const capacities = new Int32Array(3 * slotCount(grid));
  for (let node = 0; 3 * node < capacities.length; node++) {
    const [x, y, z] = slotPosition(grid, node);
    if (x < grid.x - 1) capacities[3 * node] = wireCapacity;
    if (y < grid.y - 1) capacities[3 * node + 1] = wireCapacity;
    capacities[3 * node + 2] = viaCapacities[z] ?? 0;
  }
  return capacities;
}
