import { InputError, OptionError } from "../../src/engine/diagnostics.ts";
import { type PackedRun, packRun } from "../../src/engine/runs/files/packed-run.ts";
import type { Design } from "../../src/engine/netlist/design.ts";
import { zonesOf } from "../../src/engine/place/constraints.ts";
import type { MethodFigure, PlacementMethod, PlacementProgress } from "../../src/engine/place/method.ts";
import { Evaluator } from "../../src/engine/place/metrics/evaluate.ts";
import { placementJob, methodOf, type PlaceSettings } from "../../src/engine/place/place.ts";
import { ANYWHERE } from "../../src/engine/place/zones.ts";
import { createRun, type Run, type RunOrigin } from "../../src/engine/runs/run.ts";
import { FINISHED, withHistory } from "../../src/engine/runs/history.ts";
import { figuresPart } from "../../src/engine/runs/figures-part.ts";
import { historyPart, runHistory } from "../../src/engine/runs/files/history-part.ts";
import { PlayedRun } from "./played-run.ts";
import { pool } from "../pool/browser-pool.ts";
import type { Figures, Frame, Refusal, RunEvent, RunStatus } from "./protocol.ts";
import { diagnosticOf } from "./source-files.ts";
import { loadPlacers } from "../pool/late-placers.ts";

/** What is kept of an earlier run: its result and, if it has one, its `parts.history` and its figures. */
export interface KeptResult {
  readonly slots: Uint16Array;
  readonly history?: unknown;
  readonly figures?: readonly MethodFigure[];
}

/** One placement of one design, reported as a stream of frames. */
export class PlacementRun extends PlayedRun<PlacementProgress> {
  readonly design: Design;
  readonly settings: PlaceSettings;
  /** Whether frames include global congestion, which costs more than all the rest. */
  routing = false;
  private readonly method: PlacementMethod;
  private readonly report: (event: Omit<RunEvent, "runId">) => void;
  private evaluatorOnce: Evaluator | null = null;
  /** What the latest frame showed. */
  private shown: Uint16Array | null = null;

  constructor(design: Design, settings: PlaceSettings, report: PlacementRun["report"]) {
    super();
    this.design = design;
    this.settings = settings;
    this.method = methodOf(settings);
    this.report = report;
  }

  /** Never rejects: a failure is reported like any other ending. Given a `known` result, it only reports that. */
  async run(origin: RunOrigin, known?: KeptResult): Promise<void> {
    try {
      if (this.method.citation !== null) await loadPlacers();
      const end = known
        ? { result: { grid: this.settings.grid, slots: known.slots, history: [], figures: known.figures }, workMs: 0 }
        : await this.play(withHistory(placementJob(this.design, this.settings, pool), this.design, this.settings));
      if (end === null) return this.report({ status: "cancelled" });
      const { slots, figures = [] } = end.result;
      const methodFigures = [
        ...figures,
        ...(this.method.report?.(this.design, end.result, this.settings.methodOptions) ?? []),
      ];
      const evaluation = this.evaluator.evaluate(slots);
      // A kept result may come back as another run, when other registers are kept in place, and takes its history along.
      const parts = known?.history ? { history: known.history } : historyPart(end.result.history);
      this.report({
        status: "finished",
        kept: this.pack({ origin, slots, metrics: evaluation.metrics, parts: { ...parts, ...figuresPart(figures) } }),
        earlier: known && this.keptFrames(known),
        frame: { ...FINISHED, workMs: end.workMs, slots, methodFigures, ...evaluation },
      });
    } catch (error) {
      const { message, hint } = diagnosticOf(error);
      this.report({ status: "failed", message: hint ? `${message}. ${hint}` : message });
    } finally {
      this.over = true;
    }
  }

  measure(slots: Uint16Array, routing: boolean): Figures {
    return this.evaluator.preview(slots, { routing });
  }

  /** The cells that are kept to a slot, a die or an edge. */
  heldCells(): number[] {
    try {
      const zones = zonesOf(this.design.netlist, this.settings.grid, this.settings);
      return zones ? [...zones.keys()].filter((cell) => zones[cell] !== ANYWHERE) : [];
    } catch (error) {
      // A stored run is shown without being placed, so its constraints have not been checked.
      if (error instanceof InputError || error instanceof OptionError) return [];
      throw error;
    }
  }

  get evaluator(): Evaluator {
    this.evaluatorOnce ??= new Evaluator(this.design, this.settings.grid, this.settings);
    return this.evaluatorOnce;
  }

  /** The frames before a kept result. Maps are not stored, so they are worked out again. */
  private keptFrames({ slots, history }: KeptResult): Frame[] {
    const moments = runHistory({ netlist: this.design.netlist, settings: this.settings, slots, parts: { history } });
    return (moments ?? [])
      .slice(0, -1)
      .map((moment) => ({ ...moment, ...this.measure(moment.slots, false), workMs: 0 }));
  }

  /** The run as the browser stores it. If it is too large for that, the refusal says so and the placement still counts. */
  private pack(result: Pick<Run, "origin" | "slots" | "metrics" | "parts">): PackedRun | Refusal {
    try {
      return packRun(createRun({ ...result, design: this.design, settings: this.settings, createdAt: Date.now() }));
    } catch (error) {
      return { error: diagnosticOf(error) };
    }
  }

  protected override deservesFrame(progress: PlacementProgress, workMs: number, stepping: boolean): boolean {
    const { shown } = this;
    // A published method is stepped to be understood, so it stops at every cut or swap, however small a part it is.
    if (stepping && this.method.citation !== null) {
      return shown === null || progress.snapshot().some((slot, cell) => slot !== shown[cell]);
    }
    return super.deservesFrame(progress, workMs, stepping);
  }

  protected reportStatus(status: RunStatus): void {
    this.report({ status });
  }

  protected reportFrame(progress: PlacementProgress, workMs: number, status: RunStatus): void {
    const { fraction, stage, level, annealingTemperature } = progress;
    const slots = progress.snapshot();
    this.shown = slots.slice();
    const idea = progress.idea?.();
    const frame = {
      fraction,
      stage,
      level,
      annealingTemperature,
      workMs,
      slots,
      idea,
      ...this.measure(slots, this.routing),
    };
    this.report({ status, frame });
  }
}
