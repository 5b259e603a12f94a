import type { Design } from "../netlist/design.ts";
import { row } from "../numeric/adjacency.ts";
import { sum } from "../numeric/sum.ts";
import { ROUTING_METRICS, TRUE_ROUTING_METRICS } from "./figures.ts";
import { routedTiming } from "./routed-timing.ts";
import { type Routing, treeLength, treeSize, unpackTrees } from "./routing.ts";
import {
  fittedTo,
  inHandyUnit,
  isTrueScale,
  metricInfo,
  type MetricInfo,
  type TrueMetrics,
} from "../place/metrics/metrics.ts";
import { measureAtScale } from "../place/scale/true-scale.ts";
import { routedTrueWires, truePinDelays } from "./true-routing.ts";

/** The four classes of Pathak and Lim. */
export const NET_CLASSES = [
  { id: "SD2P", label: "One die, two pins" },
  { id: "SDMP", label: "One die, more pins" },
  { id: "MD2P", label: "Several dies, two pins" },
  { id: "MDMP", label: "Several dies, more pins" },
] as const;

/** The figures of one of the `NET_CLASSES`. */
export interface NetClassReport {
  readonly id: (typeof NET_CLASSES)[number]["id"];
  readonly nets: number;
  /** Means over the class's nets: of the worst sink's delay in ps, and of steps in x and y. */
  readonly meanDelay: number;
  readonly meanWirelength: number;
  /** Only in the abstract model. */
  readonly meanWirelengthSlots?: number;
  /** Only at true scale, where the delay too is that of each net's own pins and driver. */
  readonly meanWirelengthUm?: number;
}

/** The figures that those of the true scale are shown in place of. */
export const ABSTRACT_ROUTING_KEYS: ReadonlySet<string> = new Set([
  "wirelengthSlots",
  "wirelength",
  "wirelengthMm",
  "maxDelay",
]);

/** The figures to show of a routing, in the units of its scale. */
export function shownRoutingFigures(metrics: RoutingMetrics): (MetricInfo & { key: string; value: number })[] {
  const common = Object.entries(ROUTING_METRICS).map(([key, info]) => ({
    ...info,
    key,
    value: metrics[key as keyof typeof ROUTING_METRICS],
  }));
  if (!isTrueScale(metrics)) return common;
  const scaled = (Object.keys(TRUE_ROUTING_METRICS) as (keyof typeof TRUE_ROUTING_METRICS)[]).map((key) => {
    const fitted = key === "powerMw" ? metricInfo(key, [metrics]) : fittedTo(TRUE_ROUTING_METRICS[key], metrics[key]);
    const { factor, ...shown } = inHandyUnit(fitted, metrics[key]);
    return { ...shown, key, value: metrics[key] * factor };
  });
  return [...scaled, ...common.filter(({ key }) => !ABSTRACT_ROUTING_KEYS.has(key))];
}

/** A routing's wire, vias, overflow, delays and heat. */
export interface RoutingMetrics extends Readonly<Record<keyof typeof ROUTING_METRICS, number>>, Partial<TrueMetrics> {
  /** By bond, from the heat sink upward. */
  readonly viaCapacities: readonly number[];
  readonly classes: readonly NetClassReport[];
}

/** The bonds between a net's lowest and highest pins. */
function dieSpan({ grid, cellNodes, trees }: Routing, net: number): number {
  const dies = row(trees.pins, net).map((cell) => Math.floor(cellNodes[cell] / (grid.x * grid.y)));
  return dies.length === 0 ? 0 : dies.reduce((a, b) => Math.max(a, b)) - dies.reduce((a, b) => Math.min(a, b));
}

/** A net's index in `NET_CLASSES`, or −1 if it has fewer than two pins. */
export function netClassOf(routing: Routing, net: number): number {
  const pins = row(routing.trees.pins, net).length;
  return pins < 2 ? -1 : (dieSpan(routing, net) > 0 ? 2 : 0) + (pins > 2 ? 1 : 0);
}

/** Every figure of a routing. Those of the true scale need the design's `activity`. */
export function evaluateRouting(
  { netlist, activity }: Pick<Design, "netlist"> & Partial<Pick<Design, "activity">>,
  routing: Routing,
): RoutingMetrics {
  const { grid, trees, usage, capacities, technology, trueScale, temperatures } = routing;
  const { maxDelay, pinDelays: meanCellDelays } = routedTiming(netlist, routing);
  const pinDelays = trueScale ? truePinDelays(netlist, routing) : meanCellDelays;
  const totals = NET_CLASSES.map(({ id }) => ({ id, nets: 0, delay: 0, wire: 0, length: 0 }));
  let tsvLowerBound = 0;
  unpackTrees(trees).forEach((tree, net) => {
    const total = totals[netClassOf(routing, net)];
    if (!total) return;
    total.nets++;
    total.wire += treeSize(grid, tree).wirelength;
    total.length += treeLength(routing, tree);
    total.delay += pinDelays
      .subarray(trees.pins.start[net], trees.pins.start[net + 1])
      .reduce((a, b) => Math.max(a, b));
    tsvLowerBound += dieSpan(routing, net);
  });
  const steps = [0, 0, 0];
  usage.forEach((nets, edge) => (steps[edge % 3] += nets));
  return {
    wirelength: steps[0] + steps[1],
    wirelengthSlots: (steps[0] + steps[1]) / routing.stepsPerSlot,
    wirelengthMm: (steps[0] * technology.dieWidthMm) / grid.x + (steps[1] * technology.dieHeightMm) / grid.y,
    tsvs: steps[2],
    tsvLowerBound,
    overflow: usage.reduce((over, nets, edge) => over + Math.max(0, nets - capacities[edge]), 0),
    conflictingNets: routing.conflictingNets,
    reroutedNets: routing.reroutedNets,
    wireCapacity: Math.max(capacities[0], capacities[1]),
    viaCapacities: Array.from({ length: grid.z - 1 }, (_, bond) => capacities[3 * bond * grid.x * grid.y + 2]),
    maxDelay,
    ...(trueScale &&
      activity &&
      measureAtScale({ netlist, activity }, trueScale, routedTrueWires(netlist, routing)).metrics),
    peakRise: temperatures.kelvin.reduce((a, b) => Math.max(a, b)) - technology.ambientK,
    meanRise: sum(temperatures.kelvin) / temperatures.kelvin.length - technology.ambientK,
    classes: totals.map(({ id, nets, delay, wire, length }) => ({
      id,
      nets,
      meanDelay: delay / Math.max(1, nets),
      meanWirelength: wire / Math.max(1, nets),
      [trueScale ? "meanWirelengthUm" : "meanWirelengthSlots"]: length / Math.max(1, nets),
    })),
  };
}
