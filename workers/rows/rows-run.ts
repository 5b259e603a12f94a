import type { RowsCase } from "../../src/engine/rows/case.ts";
import { writeRowsResult } from "../../src/engine/rows/files/result.ts";
import { rowsJob, type RowsOptions, type RowsStep } from "../../src/engine/rows/rows.ts";
import { LAST_UNFINISHED } from "../../src/engine/runs/history.ts";
import { PlayedRun } from "../engine/played-run.ts";
import type { RunStatus } from "../engine/protocol.ts";
import { diagnosticOf } from "../engine/source-files.ts";
import { pool } from "../pool/browser-pool.ts";
import { finishedEvent } from "./outcome.ts";
import type { RowsEvent } from "./protocol.ts";

/** Frames come no closer together than this for each cell, since the page takes about as long to draw one. */
const FRAME_MS_PER_CELL = 0.005;

/** One placement on rows, reported as a stream of frames. */
export class RowsRunner extends PlayedRun<RowsStep> {
  private readonly rowsCase: RowsCase;
  private readonly report: (event: RowsEvent) => void;
  private nextFrameMs = 0;

  constructor(rowsCase: RowsCase, report: (event: RowsEvent) => void) {
    super();
    this.rowsCase = rowsCase;
    this.report = report;
  }

  /** Never rejects: a failure is reported like any other ending. */
  async run(options: RowsOptions): Promise<void> {
    const { rowsCase } = this;
    try {
      const end = await this.play(rowsJob(rowsCase, options, pool));
      if (end === null) return this.report({ status: "cancelled" });
      const { score, ...placement } = end.result;
      const file = new File([writeRowsResult(rowsCase, placement)], `${rowsCase.name}-result.txt`, {
        type: "text/plain",
      });
      this.report(finishedEvent(rowsCase, { placement, score }, file, end.workMs));
    } catch (error) {
      this.report({ status: "failed", error: diagnosticOf(error) });
    } finally {
      this.over = true;
    }
  }

  protected override deservesFrame(progress: RowsStep, workMs: number, stepping: boolean): boolean {
    return (stepping || workMs >= this.nextFrameMs) && super.deservesFrame(progress, workMs, stepping);
  }

  protected reportStatus(status: RunStatus): void {
    this.report({ status });
  }

  protected reportFrame(progress: RowsStep, workMs: number, status: RunStatus): void {
    const { stage, caption, hpwl, overflow } = progress;
    const fraction = Math.min(progress.fraction, LAST_UNFINISHED);
    this.nextFrameMs = workMs + FRAME_MS_PER_CELL * this.rowsCase.cellNames.length;
    this.report({ status, frame: { fraction, stage, caption, workMs, hpwl, overflow, snapshot: progress.snapshot() } });
  }
}
