import { TRUE_METRICS } from "../place/metrics/metrics.ts";

/** What users are told about each figure. */
export const ROUTING_METRICS = {
  wirelengthSlots: {
    label: "Wirelength",
    unit: "slots",
    decimals: 0,
    help: "The length of all the trees. Unlike the placement's estimate, it counts branches and the wire inside slots.",
  },
  wirelength: {
    label: "Length on grid",
    unit: "steps",
    decimals: 0,
    help: "The same wire, in steps of the routing grid.",
  },
  wirelengthMm: {
    label: "Length on dies",
    unit: "mm",
    decimals: 1,
    help: "The same wire, on dies of the given size.",
  },
  tsvs: { label: "Vias", unit: "", decimals: 0, help: "Steps from one die to the next." },
  tsvLowerBound: { label: "Fewest possible vias", unit: "", decimals: 0, help: "The bonds that each net must cross." },
  overflow: { label: "Overflow", unit: "", decimals: 0, help: "Wires and vias beyond the capacity of their edges." },
  conflictingNets: {
    label: "Nets in conflict",
    unit: "",
    decimals: 0,
    help: "Nets on overfull edges before rerouting.",
  },
  reroutedNets: { label: "Rerouted nets", unit: "", decimals: 0, help: "Nets ripped up to meet the capacities." },
  wireCapacity: { label: "Wire capacity", unit: "an edge", decimals: 0, help: "The wires that a grid edge may hold." },
  maxDelay: {
    label: "Longest path",
    unit: "ps",
    decimals: 1,
    help: "Gates and Elmore delays, at local temperature. A path between opposite clock edges counts twice.",
  },
  peakRise: { label: "Peak rise", unit: "K", decimals: 2, help: "The hottest place on any die, above the ambient." },
  meanRise: { label: "Mean rise", unit: "K", decimals: 2, help: "The dies' mean temperature above the ambient." },
} as const;

/** The further figures of a routing at true scale. */
export const TRUE_ROUTING_METRICS = {
  periodNs: {
    ...TRUE_METRICS.periodNs,
    help: "From the library's tables, with the RC of the routed wires and vias at local temperature.",
  },
  wirelengthUm: { ...TRUE_METRICS.wirelengthUm, help: "The length of all the trees." },
  powerMw: TRUE_METRICS.powerMw,
  leakageMw: TRUE_METRICS.leakageMw,
  internalMw: TRUE_METRICS.internalMw,
  switchingMw: TRUE_METRICS.switchingMw,
} as const;
