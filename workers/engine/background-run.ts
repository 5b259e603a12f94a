import { type PackedRun, packRun } from "../../src/engine/runs/files/packed-run.ts";
import type { Design } from "../../src/engine/netlist/design.ts";
import type { PlacementProgress } from "../../src/engine/place/method.ts";
import { placementJob, methodOf, type PlaceSettings } from "../../src/engine/place/place.ts";
import { createRun, type RunOrigin } from "../../src/engine/runs/run.ts";
import { withHistory } from "../../src/engine/runs/history.ts";
import { figuresPart } from "../../src/engine/runs/figures-part.ts";
import { historyPart } from "../../src/engine/runs/files/history-part.ts";
import type { JobDriver } from "../pool/job-driver.ts";
import { pool } from "../pool/browser-pool.ts";
import type { Refusal, StageProgress } from "./protocol.ts";
import { diagnosticOf } from "./source-files.ts";
import { loadPlacers } from "../pool/late-placers.ts";

/**
 * Places a design once with each of the settings, sending no frames and leaving the run in Place alone. Resolves with
 * null if `driver` is cancelled, and never rejects.
 */
export async function placeInBackground(
  { design, origin }: { readonly design: Design; readonly origin: RunOrigin },
  series: readonly PlaceSettings[],
  driver: JobDriver<PlacementProgress>,
  report: (progress: StageProgress) => void,
): Promise<PackedRun[] | Refusal | null> {
  const runs: PackedRun[] = [];
  let reportedPercent = -1;
  try {
    for (const settings of series) {
      const stage = `Placing: ${methodOf(settings).label}`;
      if (methodOf(settings).citation !== null) await loadPlacers();
      const end = await driver.run(withHistory(placementJob(design, settings, pool), design, settings), {
        onProgress({ fraction }) {
          const percent = Math.floor((100 * (runs.length + fraction)) / series.length);
          if (percent !== reportedPercent) report({ stage, fraction: percent / 100 });
          reportedPercent = percent;
        },
      });
      if (end === null) return null;
      const { slots, history, figures } = end.result;
      const parts = { ...historyPart(history), ...figuresPart(figures) };
      runs.push(packRun(createRun({ design, origin, settings, slots, parts, createdAt: Date.now() })));
    }
    return runs;
  } catch (error) {
    return { error: diagnosticOf(error) };
  }
}
