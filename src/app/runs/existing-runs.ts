import { contentHash } from "../../engine/io/content-hash.ts";
import type { Design } from "../../engine/netlist/design.ts";
import type { PlaceSettings } from "../../engine/place/place.ts";
import type { Run } from "../../engine/runs/run.ts";
import type { PointOutcome } from "../../engine/runs/sweep.ts";
import { askCodec } from "../worker-clients/run-codec.ts";
import { fetchPacked, useSavedRuns } from "./run-store.ts";

/** For each of the settings, the kept run that placing the design with them would only make again, if there is one. */
export async function existingRuns(
  design: Design,
  series: readonly PlaceSettings[],
): Promise<((PointOutcome & Pick<Run, "id">) | undefined)[]> {
  const wanted = new Set(series.map((settings) => contentHash(settings)));
  const likely = useSavedRuns
    .getState()
    .runs.filter(({ routing, cellCount }) => !routing && cellCount === design.netlist.cellNames.length)
    .filter(({ settings }) => wanted.has(contentHash(settings)));
  if (likely.length === 0) return series.map(() => undefined);
  try {
    const packed = await Promise.all(likely.map(({ id }) => fetchPacked(id)));
    return await askCodec((codec) => codec.findPlacements(packed, design, series));
  } catch {
    // A run that is damaged, or was deleted meanwhile, is simply placed again.
    return series.map(() => undefined);
  }
}
