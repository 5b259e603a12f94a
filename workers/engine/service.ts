import { transfer } from "comlink";
import { writeCellsCsv } from "../../src/engine/place/files/cells-csv.ts";
import { readFixedCsv } from "../../src/engine/place/files/fixed-csv.ts";
import type { WriteOptions } from "../../src/engine/read/write-netlist.ts";
import { describe, type Description } from "../../src/engine/inspect/describe.ts";
import { findByName, type Matches } from "../../src/engine/inspect/find.ts";
import { cellReference, type Reference, type Subject } from "../../src/engine/inspect/reference.ts";
import type { Design } from "../../src/engine/netlist/design.ts";
import { keepInPlace } from "../../src/engine/netlist/keep.ts";
import { OptionError } from "../../src/engine/diagnostics.ts";
import type { PartitionOptions } from "../../src/engine/partition/options.ts";
import type { PartitionProgress } from "../../src/engine/partition/partition.ts";
import type { FixedCell } from "../../src/engine/place/constraints.ts";
import type { PlacementProgress } from "../../src/engine/place/method.ts";
import type { PlaceSettings } from "../../src/engine/place/place.ts";
import { circuitHashOf, type RunOrigin } from "../../src/engine/runs/run.ts";
import type { SweepProgress } from "../../src/engine/runs/sweep.ts";
import type { SweepPoint } from "../../src/engine/runs/sweep-plan.ts";
import type { placeInBackground } from "./background-run.ts";
import type { CircuitFile } from "./circuit-file.ts";
import { JobDriver } from "../pool/job-driver.ts";
import { mappedSample, readCircuit, readUserTable, simulateCircuit } from "./open-source.ts";
import { type KeptResult, PlacementRun } from "./placement-run.ts";
import { nextTask } from "../pool/next-task.ts";
import {
  type Circuit,
  type Figures,
  frameArrays,
  type StageProgress,
  type OpenRequest,
  type OpenResult,
  type PartitionSummary,
  type Refusal,
  type RunCommand,
  type RunEvent,
  type TimingView,
  type TimingKind,
} from "./protocol.ts";
import { trueScaleOf } from "../../src/engine/place/scale/true-scale.ts";
import { originOf } from "./run-origin.ts";
import type { ScoredFile } from "./score-file.ts";
import { diagnosticOf } from "./source-files.ts";
import type { SweepEvent } from "./sweep-run.ts";

/**
 * What the page can ask of the engine: it holds the open design and its latest run. Questions about a placement name
 * the run and bring the slots of the frame on screen; they are answered with null once that run has been replaced.
 */
export class EngineService {
  private design: Design | null = null;
  private request: OpenRequest | null = null;
  private latest: { readonly id: number; readonly run: PlacementRun } | null = null;
  private partitioning: JobDriver<PartitionProgress> | null = null;
  private background: JobDriver<PlacementProgress> | null = null;
  private sweeping: JobDriver<SweepProgress> | null = null;
  private listener: (event: RunEvent) => void = () => {};
  private read: { readonly id: number; readonly circuit: Circuit } | null = null;
  private opening: AbortController | null = null;

  listen(listener: (event: RunEvent) => void): void {
    this.listener = listener;
  }

  /** A request that is refused, cancelled or overtaken leaves the open design, and its run, as they were. */
  async open(request: OpenRequest, onProgress: (progress: StageProgress) => void): Promise<OpenResult> {
    this.cancelOpening();
    this.opening = new AbortController();
    const { signal } = this.opening;
    const circuit =
      this.read?.id === request.readingId
        ? this.read.circuit
        : await readCircuit(request, (progress) => onProgress(progress), signal).catch((error: unknown) => ({
            error: diagnosticOf(error),
          }));
    if (circuit === null) return { outcome: "abandoned" };
    if ("error" in circuit) return { outcome: "refused", ...circuit };
    onProgress({ stage: "Simulating", fraction: null });
    const opened = await simulateCircuit(circuit, request);
    // A cancel may have been sent while the simulation kept this thread busy.
    await nextTask();
    if (signal.aborted) return { outcome: "abandoned" };
    if ("error" in opened) return { outcome: "refused", ...opened };
    this.latest?.run.cancel();
    this.latest = null;
    this.read = { id: request.readingId, circuit };
    this.design = opened.design;
    this.request = request;
    return { outcome: "opened", summary: opened.summary };
  }

  cancelOpening(): void {
    this.opening?.abort();
  }

  readFixed(file: File): Promise<FixedCell[] | Refusal> {
    return readUserTable(file, readFixedCsv);
  }

  /** Whether a table of cells is a placement of the open circuit, or else may be one of any. */
  async isPlacement(file: File, ofOpenCircuit: boolean): Promise<boolean> {
    return (await import("./score-file.ts")).isPlacement(file, ofOpenCircuit ? this.design : null);
  }

  async scoreFile(file: File, settings: PlaceSettings, onTheirGrid: boolean): Promise<ScoredFile | Refusal | null> {
    const { scoreFile } = await import("./score-file.ts");
    return this.design && scoreFile(file, this.design, settings, onTheirGrid);
  }

  /** What is wrong with a pattern of registers and modules to keep in the open design, or null. */
  keepProblem(pattern: string): string | null {
    try {
      if (this.design) keepInPlace(this.design.netlist, [pattern]);
      return null;
    } catch (error) {
      if (error instanceof OptionError) return `${error.problem}.`;
      throw error;
    }
  }

  /** A copy, for work in another worker. */
  openDesign(): Design | null {
    return this.design;
  }

  circuitHash(): string | null {
    return this.design && circuitHashOf(this.design.netlist);
  }

  /** The open circuit as a file, or what is wrong with the name that was given for its clock. */
  async writeCircuit(options: WriteOptions): Promise<CircuitFile | { problem: string } | null> {
    const { circuitFile } = await import("./circuit-file.ts");
    try {
      return this.design && circuitFile(this.design.netlist, options);
    } catch (error) {
      if (error instanceof OptionError) return { problem: error.problem };
      throw error;
    }
  }

  /** The mapped sample's netlist and library, for the user to keep. */
  mappedSample(size: number): Promise<File[]> {
    return mappedSample(size);
  }

  start(
    runId: number,
    settings: PlaceSettings,
    { paused, routing, slots, ...kept }: { paused: boolean; routing: boolean } & Partial<KeptResult>,
  ): void {
    if (this.design === null || this.request === null) throw new Error("No circuit is open.");
    this.latest?.run.cancel();
    const run = new PlacementRun(this.design, settings, (event) => {
      const buffers = event.frame ? frameArrays(event.frame).map((array) => array.buffer) : [];
      this.listener(transfer({ runId, ...event }, buffers));
    });
    this.latest = { id: runId, run };
    run.routing = routing;
    if (paused) run.step();
    void run.run(originOf(this.request), slots && { slots, ...kept });
  }

  control(command: RunCommand): void {
    this.latest?.run[command]();
  }

  async partition(
    options: PartitionOptions,
    onProgress: (progress: StageProgress) => void,
  ): Promise<PartitionSummary | Refusal | null> {
    this.cancelPartition();
    this.partitioning = new JobDriver();
    const { design, partitioning } = this;
    const { runPartition } = await import("./partition-run.ts");
    return design && runPartition(design.netlist, options, partitioning, onProgress);
  }

  cancelPartition(): void {
    this.partitioning?.cancel();
  }

  async placeInBackground(
    series: readonly PlaceSettings[],
    onProgress: (progress: StageProgress) => void,
  ): ReturnType<typeof placeInBackground> {
    this.cancelBackground();
    this.background = new JobDriver();
    const { design, request, background } = this;
    const { placeInBackground: placeAll } = await import("./background-run.ts");
    return design && request && placeAll({ design, origin: originOf(request) }, series, background, onProgress);
  }

  cancelBackground(): void {
    this.background?.cancel();
  }

  openedDesign(): { design: Design; origin: RunOrigin } | null {
    return this.design && this.request && { design: this.design, origin: originOf(this.request) };
  }

  async sweep(
    design: Design,
    points: readonly SweepPoint[],
    report: (event: SweepEvent) => void,
  ): Promise<Refusal | null> {
    this.cancelSweep();
    this.sweeping = new JobDriver();
    const { sweeping } = this;
    const { runSweep } = await import("./sweep-run.ts");
    return runSweep(design, points, sweeping, report);
  }

  cancelSweep(): void {
    this.sweeping?.cancel();
  }

  setRouting(routing: boolean): void {
    if (this.latest) this.latest.run.routing = routing;
  }

  find(query: string, limit: number): Matches | null {
    return this.design && findByName(this.design.netlist, query, limit);
  }

  route(runId: number, slots: Uint16Array): Figures | null {
    return this.runWith(runId)?.measure(slots, true) ?? null;
  }

  /** Every metric of a placement that the user has edited. */
  evaluate(runId: number, slots: Uint16Array): Figures | null {
    return this.runWith(runId)?.evaluator.evaluate(slots) ?? null;
  }

  cellReferences(cells: readonly number[]): Reference[] | null {
    const netlist = this.design?.netlist;
    return netlist ? cells.map((cell) => cellReference(netlist, cell)) : null;
  }

  describe(runId: number, slots: Uint16Array, subject: Subject): Description | null {
    const run = this.runWith(runId);
    if (!run) return null;
    const { powerShares, wires } = run.evaluator.heatSources(slots);
    const description = describe({ ...run.design, powerShares }, { grid: run.settings.grid, slots }, subject);
    return description.type === "net" ? { ...description, wirelengthUm: wires?.lengthsUm[subject.id] } : description;
  }

  async timing(runId: number, slots: Uint16Array, kind: TimingKind): Promise<TimingView | null> {
    const { timePlacement } = await import("./run-timing.ts");
    const run = this.runWith(runId);
    if (!run) return null;
    const placement = { grid: run.settings.grid, slots };
    return timePlacement(run.design.netlist, placement, kind, trueScaleOf(run.design.netlist, run.settings));
  }

  heldCells(runId: number): number[] | null {
    return this.runWith(runId)?.heldCells() ?? null;
  }

  cellsCsv(runId: number, slots: Uint16Array): Blob | null {
    const run = this.runWith(runId);
    return (
      run && new Blob([writeCellsCsv(run.design.netlist, { grid: run.settings.grid, slots })], { type: "text/csv" })
    );
  }

  private runWith(id: number): PlacementRun | null {
    return this.latest?.id === id ? this.latest.run : null;
  }
}
