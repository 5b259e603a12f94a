// What crosses between the page and the engine's worker. It is all plain data: comlink drops an error's fields.
import type { Diagnostic } from "../src/engine/diagnostics.ts";
import type { NetlistCounts } from "../src/engine/netlist/stats.ts";
import type { PlacementProgress } from "../src/engine/place/method.ts";
import type { Metrics, SlotMaps } from "../src/engine/place/metrics/metrics.ts";

export type Source =
  | { readonly kind: "files"; readonly files: readonly File[] }
  | { readonly kind: "sample"; readonly id: string; readonly size: number };

/** All that the page knows of a design; the netlist itself stays in the worker. */
export interface DesignSummary {
  readonly name: string;
  readonly counts: NetlistCounts;
  readonly warnings: readonly Diagnostic[];
}

export type OpenResult =
  | { readonly outcome: "opened"; readonly summary: DesignSummary }
  | { readonly outcome: "refused"; readonly error: Diagnostic }
  | { readonly outcome: "superseded" };

/** Timing is worked out only for a finished placement, and routing only on request. */
export interface Figures {
  readonly metrics: Partial<Metrics>;
  readonly maps: Partial<SlotMaps>;
}

/** One moment of a run. */
export interface Frame extends Omit<PlacementProgress, "snapshot" | "waitingFor">, Figures {
  /** Time spent placing so far, without pauses and frames. */
  readonly workMs: number;
  readonly slots: Uint16Array;
}

export type RunStatus = "running" | "paused" | "finished" | "cancelled" | "failed";

/** Frames and changes of status share one channel, so that they arrive in order. */
export interface RunEvent {
  readonly runId: number;
  readonly status: RunStatus;
  readonly frame?: Frame;
  /** Why the run failed. */
  readonly message?: string;
}

export function frameArrays({ slots, maps }: Frame): (Uint16Array | Float64Array)[] {
  return [slots, ...Object.values(maps)];
}
