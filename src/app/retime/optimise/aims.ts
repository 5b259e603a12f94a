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
  /** By goal: the options that it settles, which are then not shown. */
  readonly settles?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** A concern that comes with this goal. */
  readonly implies?: string;
}

/** The concern that brings in the placement. */
export const WIRES = "wires";

/** The goal of a yield. */
export const YIELD = "yield";
/** The concern of process variation, which the goal of a yield brings with it. */
const VARIATION = "variation";

/** Every goal and concern. Of those that the user has chosen, the last in this list decides the method. */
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
    id: "tolerant",
    label: "Most tolerant",
    help: "The widest window for every register's clock to arrive in, at a period. A period of 0 is the present one.",
    methods: { tolerant: "skew-sgr" },
    asks: ["period"],
    settles: { tolerant: { objective: "tolerance", tolerance: "0" } },
    implies: "skew",
  },
  {
    kind: "goal",
    id: YIELD,
    label: "A yield",
    help: "The shortest period, or one that you give, at which this share of chips work.",
    methods: { [YIELD]: "probabilistic" },
    asks: ["confidence", "period"],
    implies: VARIATION,
  },
  {
    kind: "concern",
    id: WIRES,
    label: "Wire delay",
    help: "Wires take time, by their length in the placement or by their routes. A graph file gives its own.",
    methods: { fastest: "wire", fewest: "min-area", [YIELD]: "probabilistic", tolerant: "skew-sgr" },
  },
  {
    kind: "concern",
    id: "hold",
    label: "Hold time",
    help: "No path from one register to the next may be too quick.",
    methods: { fastest: "setup-hold", fewest: "marsh", tolerant: "skew-sgr" },
    asks: ["hold", "setup"],
  },
  {
    kind: "concern",
    id: "skew",
    label: "Clock skew",
    help: "Each register may be clocked early or late, so that a quick path lends time to a slow one.",
    methods: { fastest: "skew-sgr", tolerant: "skew-sgr" },
    asks: ["tolerance"],
    settles: { fastest: { objective: "period", period: "0" } },
  },
  {
    kind: "concern",
    id: "clock-delays",
    label: "Clock delays",
    help: "The clock reaches each register when its place dictates, and no path may race it.",
    methods: { fastest: "race-free" },
    asks: ["raceMargin"],
  },
  {
    kind: "concern",
    id: "load",
    label: "Fan-out load",
    help: "A gate or register is slower the more it drives, so one branch's registers affect the others.",
    methods: { fastest: "coupled" },
    asks: ["loadDelay"],
  },
  {
    kind: "concern",
    id: VARIATION,
    label: "Process variation",
    help: "Delays differ from chip to chip, so a period holds only for a share of them.",
    methods: { fastest: "probabilistic", [YIELD]: "probabilistic" },
    asks: ["gateVariation"],
    settles: { fastest: { period: "0" } },
  },
];

/** The method that serves an aim together with a goal, if there is one. */
export function methodFor({ methods }: Aim, goal: string): RetimingMethod | undefined {
  return RETIMING_METHODS.find(({ id }) => id === methods[goal]);
}

/** Whether a method accounts for an aim. Every method takes wire delays, and a concern's id is otherwise a `TimingEffect`. */
export function covers({ accountsFor = [] }: RetimingMethod, { kind, id }: Aim): boolean {
  return kind === "goal" || id === WIRES || accountsFor.some((effect) => effect === id);
}
