// What crosses between the page and a retiming's worker.
import type { Design } from "../../src/engine/netlist/design.ts";
import type { Netlist } from "../../src/engine/netlist/netlist.ts";
import type { FixedCell } from "../../src/engine/place/constraints.ts";
import type { PlaceSettings } from "../../src/engine/place/place.ts";
import type { RetimingFigure } from "../../src/engine/retime/method.ts";
import type { PeriodAndRegisters } from "../../src/engine/retime/retime.ts";
import type { PathTables } from "../../src/engine/retime/races/path-table.ts";
import type { ClockSchedule } from "../../src/engine/retime/skew/clock-schedule.ts";
import type { Routing } from "../../src/engine/route/routing.ts";
import type { DelayModel } from "../../src/engine/timing/delay-model.ts";
import type { RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";

export interface Placed {
  readonly settings: PlaceSettings;
  readonly slots: Uint16Array;
}

export interface CircuitSubject {
  readonly design: Design;
  readonly model: DelayModel;
  /** Given when wires are to take time. */
  readonly placed?: Placed;
  /** Given as well when they are to take the time of their routed trees. */
  readonly routing?: Routing;
}

export type RetimeSubject = { readonly graph: RetimingGraph } | CircuitSubject;

export interface BeforeAndAfter<Value> {
  readonly before: Value;
  readonly after: Value;
}

/** A vertex on a path, and the edge that leads to it from the one before. */
export interface PathStep {
  readonly name: string;
  readonly delay: number;
  readonly registers: number;
  readonly wireDelay: number;
}

export interface BlamedPath {
  readonly closed: boolean;
  readonly steps: readonly PathStep[];
}

export interface Move {
  readonly name: string;
  /** Registers moved backward across the vertex; forward if negative. */
  readonly lag: number;
}

/** What a method put on an edge, which a graph file cannot say. */
export interface WireFitting {
  readonly name: string;
  /** Of its registers, from 0 at the driver to 1. */
  readonly positions: readonly number[];
  readonly padding: number;
}

export interface RetimedPlacement extends Placed {
  /** The registers that are new, or in another slot than before. */
  readonly changedRegisters: Int32Array;
  /** The cells along each blamed path. */
  readonly paths: readonly (readonly number[])[];
  /** Every cell, held in its slot. */
  readonly fixed: readonly FixedCell[];
  readonly cellsCsv: Blob;
}

/** When it is not feasible, only `before` and the explanation mean anything. */
export interface RetimeReport extends BeforeAndAfter<PeriodAndRegisters> {
  readonly feasible: boolean;
  readonly figures: readonly (RetimingFigure & { readonly help?: string })[];
  readonly explanation: string;
  readonly paths: readonly BlamedPath[];
  readonly notes: readonly string[];
  /** Whether it was simulated beside the original, which it then matched. */
  readonly matched: boolean;
  /** By gate: the longest path through it. */
  readonly pathDelays: BeforeAndAfter<Float64Array>;
  /** Furthest first. */
  readonly moves: readonly Move[];
  /** BLIF for a circuit, a graph file for a graph. */
  readonly file: Blob;
  readonly schedule?: ClockSchedule;
  readonly pathTables?: PathTables;
  readonly sdc?: Blob;
  readonly fittings?: readonly WireFitting[];
  readonly netlist?: Netlist;
  readonly placement?: RetimedPlacement;
}
