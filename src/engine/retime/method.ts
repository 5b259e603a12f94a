import type * as z from "zod";
import type { Job, MayWait } from "../jobs/job.ts";
import type { Lags, RetimingGraph } from "../timing/retiming-graph.ts";
import type { PathTables } from "./races/path-table.ts";
import type { ClockSchedule } from "./skew/clock-schedule.ts";

/** What a retiming job is doing, and the share of its work that is done. */
export interface RetimingProgress extends MayWait {
  /** From 0 to 1, as far as it can be told. */
  readonly fraction: number;
  /** What is happening, in a few words for users. */
  readonly stage: string;
}

/** Why the period is no shorter, or why there is no answer. */
export interface Explanation {
  /** A few sentences for users, which name vertices by their ids. */
  readonly text: string;
  /** The paths or cycles to blame, each as its edges in order. */
  readonly paths: readonly (readonly number[])[];
  /** The vertices to blame, in the same order. A path of one vertex shows only here. */
  readonly vertices: readonly number[];
}

/** One of a method's own results, such as the padding that it added. */
export interface RetimingFigure {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly value: number;
  /** One sentence for users. */
  readonly help?: string;
}

/** A method's answer. When it is not feasible, the lags are all 0 and the period is the graph's own. */
export interface Retiming {
  readonly feasible: boolean;
  /** Under the method's own timing model. */
  readonly period: number;
  /** The period before retiming under that model, where it is not simply the longest path. */
  readonly periodBefore?: number;
  /** With the host at 0. */
  readonly lags: Lags;
  readonly explanation: Explanation;
  readonly figures?: readonly RetimingFigure[];
  /** By edge: how far along its wire each register sits, from 0 at the driver to 1, in order. */
  readonly positions?: readonly (readonly number[])[];
  /** When each register is clocked. The period then holds only with these latencies. */
  readonly schedule?: ClockSchedule;
  /** The delays from register to register, for a method that looks for races. */
  readonly pathTables?: PathTables;
  /** By edge: the delay added to meet hold times. */
  readonly padding?: Float64Array;
  /** The stages of synchronisers whose paths to the next stage miss the hold time, since no buffer may go there. */
  readonly unpadded?: readonly string[];
  /** By padded edge: how many buffers go before each of its registers, and last how many after them all. */
  readonly buffers?: ReadonlyMap<number, readonly number[]>;
}

/** What a method may account for besides the delays of gates and wires. */
export type TimingEffect =
  /** A path between opposite edges of a clock has half a period. Without this, the ends of such paths are held. */
  | "half-cycles"
  /** No path from one register to the next may be too quick. */
  | "hold"
  /** It chooses when each register is clocked, and answers with a schedule. */
  | "skew"
  /** The clock reaches each register when its place dictates. */
  | "clock-delays"
  /** A gate or register is slower the more it drives. */
  | "load"
  /** Delays differ from chip to chip, so it aims at a yield. */
  | "variation";

/** What a method assumes of registers and their clock. */
export interface RegisterTimes {
  /** It is part of every period that the method gives. */
  readonly setup: number;
  readonly hold: number;
  /** Whether paths from inputs must meet the hold time too. */
  readonly inputHold?: boolean;
  /** The clock's wire delay as a share of a signal's, for a method that accounts for clock delays. */
  readonly clockShare?: number;
  /** What each buffer adds to a short path, for a method that pads them. */
  readonly bufferMinDelay?: number;
  /** The longest period that the user allows, or 0 for any. */
  readonly longestPeriod?: number;
}

/** A method, described once: its command-line flags and its form in the app derive from this. */
export interface RetimingMethod<Options extends z.ZodObject = z.ZodObject> {
  readonly id: string;
  readonly label: string;
  /** One sentence for users. */
  readonly summary: string;
  readonly citation: string;
  readonly options: Options;
  /** Whether it is pointless without wire delays, so that a netlist is placed first. */
  readonly needsWires?: boolean;
  readonly accountsFor?: readonly TimingEffect[];
  /** Whether it looks for the least area within its `period` option, where the others look for a short period. */
  readonly savesArea?: boolean;
  /** Whether it takes only a second or two even on a large circuit, so that start-up time matters. */
  readonly isQuick?: boolean;
  /** The register times under these options. Those that it leaves out are 0. */
  times?(options: z.output<Options>): Partial<RegisterTimes>;
  /** Must honour the graph's ties: it is run again with more of them when its answer has no initial state. */
  run(graph: RetimingGraph, options: z.output<Options>): Job<RetimingProgress, Retiming>;
}

/** Whether a method gives registers delays of their own, so that its periods are not those of plain static timing. */
export function timesRegisters({ accountsFor = [] }: RetimingMethod): boolean {
  return accountsFor.includes("clock-delays") || accountsFor.includes("load");
}
