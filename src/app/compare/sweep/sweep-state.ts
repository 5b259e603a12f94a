import { proxy } from "comlink";
import { create } from "zustand";
import type { SweepEvent } from "../../../../workers/engine/sweep-run.ts";
import { figuresPart } from "../../../engine/runs/figures-part.ts";
import { writeSweepCsv } from "../../../engine/runs/files/sweep-csv.ts";
import type { Design } from "../../../engine/netlist/design.ts";
import type { Metrics } from "../../../engine/place/metrics/metrics.ts";
import { circuitHashOf, createRun, type RunOrigin } from "../../../engine/runs/run.ts";
import type { SweepResult } from "../../../engine/runs/sweep.ts";
import { describePoint } from "../../../engine/runs/sweep-axes.ts";
import type { SweepPoint } from "../../../engine/runs/sweep-plan.ts";
import { ask } from "../../state/engine.ts";
import { contentHash } from "../../../engine/io/content-hash.ts";
import { existingRuns } from "../../runs/existing-runs.ts";
import { saveRun } from "../../runs/saved-runs.ts";
import { download } from "../../ui/download.ts";
import { showSideBySide } from "../selection.ts";
import { circuitTitle } from "../../../engine/runs/origin.ts";

/** It has its own copy of the design, so it outlasts the opening of another circuit. */
export interface Sweep {
  readonly design: Design;
  readonly origin: RunOrigin;
  readonly points: readonly SweepPoint[];
}

interface SweepState {
  readonly sweep: Sweep | null;
  /** In the order of the plan. */
  readonly results: readonly SweepResult[];
  /** Null unless the sweep is under way. */
  readonly fraction: number | null;
  readonly failure: string | null;
  /** How many of the results were taken from runs that existed already. */
  readonly reused: number;
  /** A varied option or a metric. */
  readonly x: string;
  readonly y: keyof Metrics;
}

export const useSweep = create<SweepState>(() => ({
  sweep: null,
  results: [],
  fraction: null,
  failure: null,
  reused: 0,
  x: "cost",
  y: "thermalGradient",
}));

/** The last sweep's results by a hash of their settings, if it was of this design. */
function earlierResults({ netlist, activity }: Design): Map<string, SweepResult> {
  const { sweep, results } = useSweep.getState();
  const same =
    sweep &&
    circuitHashOf(sweep.design.netlist) === circuitHashOf(netlist) &&
    contentHash(sweep.design.activity) === contentHash(activity);
  return new Map(same ? results.map((result) => [contentHash(result.settings), result]) : []);
}

/** Sweeps the circuit that is open in Place. A point that is kept, or was in the last sweep, is not placed again. */
export async function startSweep(points: readonly SweepPoint[]): Promise<void> {
  const opened = await ask((engine) => engine.openedDesign());
  if (useSweep.getState().fraction !== null) return;
  if (!opened) return useSweep.setState({ failure: "No circuit is open. Open one in Place." });
  const series = points.map(({ settings }) => settings);
  const kept = await existingRuns(opened.design, series);
  if (useSweep.getState().fraction !== null) return;
  const earlier = earlierResults(opened.design);
  const results = points.flatMap((point, at) => {
    const known = earlier.get(contentHash(point.settings)) ?? kept[at];
    return known ? [{ ...point, slots: known.slots, metrics: known.metrics, figures: known.figures }] : [];
  });
  useSweep.setState({ sweep: { ...opened, points }, results, reused: results.length });
  await resumeSweep();
}

/** Places the points that are still missing. */
export async function resumeSweep(): Promise<void> {
  const { sweep, results: earlier, fraction } = useSweep.getState();
  if (!sweep || fraction !== null) return;
  const left = sweep.points.filter(({ index }) => !earlier.some((result) => result.index === index));
  const show = (share: number): void =>
    useSweep.setState({ fraction: (earlier.length + share * left.length) / sweep.points.length, failure: null });
  const hear = proxy((event: SweepEvent) => {
    if ("fraction" in event) return show(event.fraction);
    useSweep.setState(({ results }) => ({ results: [...results, event.result].toSorted((a, b) => a.index - b.index) }));
  });
  show(0);
  const refusal = await ask((engine) => engine.sweep(sweep.design, left, hear));
  useSweep.setState({ fraction: null, failure: refusal && `The sweep stopped: ${refusal.error.message}` });
}

export function cancelSweep(): void {
  void ask((engine) => engine.cancelSweep());
}

/** Adds points to the kept runs, and returns their ids. */
export async function keepPoints({ design, origin }: Sweep, results: readonly SweepResult[]): Promise<string[]> {
  const ids: string[] = [];
  for (const { values, settings, slots, metrics, figures } of results) {
    const name = `${circuitTitle(design.netlist.name, origin)}, ${describePoint(values)}`;
    const parts = figuresPart(figures);
    const run = createRun({ design, origin, settings, slots, metrics, parts, name, createdAt: Date.now() });
    await saveRun(run);
    ids.push(run.id);
  }
  return ids;
}

/** Shows a point's run beside that of the sweep's first point. */
export async function openPoint(result: SweepResult): Promise<void> {
  const { sweep, results } = useSweep.getState();
  if (sweep) showSideBySide(await keepPoints(sweep, [...new Set([results[0], result])]));
}

export function downloadSweep({ design, origin }: Sweep, results: readonly SweepResult[]): void {
  const csv = new Blob([writeSweepCsv(design, results)], { type: "text/csv" });
  download(`${circuitTitle(design.netlist.name, origin) || "circuit"}-sweep.csv`, csv);
}
