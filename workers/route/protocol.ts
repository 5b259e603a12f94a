// What crosses between the page and a routing's worker.
import type { PackedRun } from "../../src/engine/runs/files/packed-run.ts";
import type { ViaSlide } from "../../src/engine/route/relocate/relocate.ts";
import type { RoutingMetrics } from "../../src/engine/route/report.ts";
import type { Routing } from "../../src/engine/route/routing.ts";
import type { RelocationRecord } from "../../src/engine/runs/routing-part.ts";
import type { RunIngredients } from "../../src/engine/runs/run.ts";
import type { NetCells } from "../../src/engine/route/true-routing.ts";
import type { StageProgress } from "../engine/protocol.ts";

/** The placed design that is to be routed. */
export type RouteSubject = Pick<RunIngredients, "design" | "origin" | "settings" | "slots">;

/** A routing, finished or not, with what its nets are filtered and coloured by. The arrays are by net. */
export interface Wiring {
  readonly routing: Routing;
  /** An index into `NET_CLASSES`, or −1 for a net that has nothing to connect or no tree yet. */
  readonly classes: Int8Array;
  /** Steps in x and y. */
  readonly steps: Int32Array;
  /** The same wire in the unit of the routing's scale: µm or slots. */
  readonly lengths: Float64Array;
  /** Only at true scale. */
  readonly cells?: NetCells;
  readonly vias: Int32Array;
  /** Bit z is set if the tree touches die z. */
  readonly dies: Uint16Array;
  /** The longest path through the net, as a share of the longest of all. */
  readonly criticalities: Float32Array;
}

/** Progress, now and then with the wires as they stand. */
export interface RouteProgress extends StageProgress {
  readonly wiring?: Wiring;
}

/** A finished routing, with its run ready to be stored. */
export interface Routed {
  readonly wiring: Wiring;
  readonly metrics: RoutingMetrics;
  readonly relocation: RelocationRecord | null;
  /** What became of each via, if they have just been relocated. */
  readonly slides?: readonly ViaSlide[];
  readonly packed: PackedRun;
}
