import { create } from "zustand";
import type { Frame } from "../../../../workers/engine/protocol.ts";
import type { PictureService } from "../../../../workers/picture/service.ts";
import type { Adjacency } from "../../../engine/numeric/adjacency.ts";
import type { Grid } from "../../../engine/place/grid.ts";
import type { CellPlaces } from "../../scene/geometry/cells.ts";
import type { Nets } from "../../scene/paint/paint-nets.ts";
import { useDesign } from "../../state/design.ts";
import { shownFrame, useRun } from "../../state/run.ts";
import { useView } from "../../state/view.ts";
import { lastingWorker } from "../../../../workers/pool/lasting-worker.ts";
import { latestOnly } from "../../worker-clients/latest-only.ts";

/** A frame, ready to be drawn. */
export interface ArrangedFrame {
  readonly frame: Frame;
  readonly grid: Grid;
  readonly cells: CellPlaces;
  readonly nets: Nets;
}

/** Calls the worker that finds where cells and nets are drawn, starting it if need be. */
export const askPicture = lastingWorker<PictureService>(
  () => new Worker(new URL("../../../../workers/picture/picture.worker.ts", import.meta.url), { type: "module" }),
);

/** The nets that the worker holds. */
let sentPins: Adjacency | undefined;

/** Finds where a frame's cells and nets are drawn. Only a finished placement has its cells seated. */
export async function arrange(frame: Frame, grid: Grid, pins: Adjacency): Promise<ArrangedFrame> {
  const { slots } = frame;
  const seated = frame.fraction === 1;
  const onMap = useView.getState().layers === "both";
  const request = { placement: { grid, slots }, seated, onMap, clusters: frame.idea?.clusters };
  const news = pins === sentPins ? undefined : pins;
  sentPins = pins;
  try {
    const { spots, bundles } = await askPicture((picture) => picture.arrange({ ...request, pins: news }));
    return { frame, grid, cells: { slots, spots, seated }, nets: { bundles, pins } };
  } catch (error) {
    sentPins = undefined;
    throw error;
  }
}

/** The latest frame that has been arranged, which is the shown frame or one just before it. */
export const useArranged = create<{ arranged: ArrangedFrame | null; failure: Error | null }>(() => ({
  arranged: null,
  failure: null,
}));

const arrangeShownFrame = latestOnly(async () => {
  const state = useRun.getState();
  const { run } = state;
  const frame = shownFrame(state);
  const pins = useDesign.getState().open?.summary.structure.pins;
  if (!run || !frame || !pins) return;
  try {
    const arranged = await arrange(frame, run.settings.grid, pins);
    if (useRun.getState().run?.id === run.id) useArranged.setState({ arranged, failure: null });
  } catch (error) {
    useArranged.setState({ failure: error instanceof Error ? error : new Error(String(error)) });
  }
});

useRun.subscribe((state, before) => {
  if (state.run?.id !== before.run?.id) useArranged.setState({ arranged: null });
  if (shownFrame(state) !== shownFrame(before)) arrangeShownFrame();
});
useView.subscribe(({ layers }, before) => {
  if (layers !== before.layers) arrangeShownFrame();
});
// A run may have begun before the Place workspace was first loaded.
arrangeShownFrame();
