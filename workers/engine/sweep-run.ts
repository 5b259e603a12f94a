import type { Design } from "../../src/engine/netlist/design.ts";
import { sweepJob, type SweepProgress, type SweepResult } from "../../src/engine/runs/sweep.ts";
import type { SweepPoint } from "../../src/engine/runs/sweep-plan.ts";
import type { JobDriver } from "../pool/job-driver.ts";
import { pool } from "../pool/browser-pool.ts";
import type { Refusal } from "./protocol.ts";
import { diagnosticOf } from "./source-files.ts";
import { loadPlacers } from "../pool/late-placers.ts";

/** A sweep's progress, or one of its results. */
export type SweepEvent = { readonly fraction: number } | { readonly result: SweepResult };

const REPORT_MS = 100;

/** Resolves once every event has been heard, with the reason if the sweep failed. It never rejects. */
export async function runSweep(
  design: Design,
  points: readonly SweepPoint[],
  driver: JobDriver<SweepProgress>,
  report: (event: SweepEvent) => unknown,
): Promise<Refusal | null> {
  let heard: unknown;
  let reportedMs = -Infinity;
  try {
    await loadPlacers();
    await driver.run(sweepJob(design, points, { pool, onPoint: (result) => (heard = report({ result })) }), {
      onProgress({ fraction }, workMs) {
        if (workMs - reportedMs < REPORT_MS) return;
        reportedMs = workMs;
        heard = report({ fraction });
      },
    });
    return null;
  } catch (error) {
    return { error: diagnosticOf(error) };
  } finally {
    await heard;
  }
}
