import type { RetimingMethod } from "../../../engine/retime/method.ts";
import { RETIMING_METHODS } from "../../../engine/retime/methods.ts";

/** Something that the user wants, or wants accounted for. */
export interface Aim {
  readonly kind: "goal" | "concern";
  readonly id: string;
  readonly label: string;
  readonly help: string;
  /** The method for each goal. A goal names its own; a concern can be had only with the goals that it lists. */
  readonly methods: Readonly<Record<string, string>>;
  /** The method's options that are shown beside it, and not under Advanced. */
  readonly asks?: readonly string[];
}

/** The concern that brings in the placement. */
export const WIRES = "wires";

/** This goal means nothing without this concern. */
export const YIELD = "yield";
export const VARIATION = "variation";

/** Of the rows chosen, the last decides the method. */
export const AIMS: readonly Aim[] = [
  {
    kind: "goal",
    id: "fastest",
    label: "Fastest clock",
    help: "The shortest period that moving registers can give.",
    methods: { fastest: "min-period" },
  },
  {
    kind: "goal",
    id: "fewest",
    label: "Fewest registers",
    help: "As few registers as possible, within a period if you give one.",
    methods: { fewest: "min-area" },
    asks: ["period"],
  },
  {
    kind: "goal",
    id: YIELD,
    label: "A yield",
    help: "The shortest period, or one that you give, at which this share of chips work.",
    methods: { [YIELD]: "probabilistic" },
    asks: ["confidence", "period"],
  },
  {
    kind: "concern",
    id: WIRES,
    label: "Wire delay",
    help: "Wires take time, by their length in the placement, and new registers get slots. A graph file gives its own.",
    methods: { fastest: "wire", fewest: "min-area", [YIELD]: "probabilistic" },
  },
  {
    kind: "concern",
    id: "hold",
    label: "Hold time",
    help: "No path from one register to the next may be too quick.",
    methods: { fastest: "setup-hold", fewest: "marsh" },
    asks: ["hold", "setup"],
  },
  {
    kind: "concern",
    id: VARIATION,
    label: "Process variation",
    help: "Delays differ from chip to chip, so a period holds only for a share of them.",
    methods: { fastest: "probabilistic", [YIELD]: "probabilistic" },
    asks: ["gateVariation"],
  },
];

export function methodFor({ methods }: Aim, goal: string): RetimingMethod | undefined {
  return RETIMING_METHODS.find(({ id }) => id === methods[goal]);
}
