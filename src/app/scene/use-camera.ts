import { useMemo, useState } from "react";
import type { Grid } from "../../engine/place/grid.ts";
import { type Camera, homeCamera, type SteerableCamera } from "./geometry/camera.ts";
import type { ViewMode } from "./stack-view-props.ts";

/** A camera that goes home whenever the mode, the grid or `homeCount` changes. */
export function useCamera(mode: ViewMode, grid: Grid, homeCount: number): SteerableCamera {
  const start = useMemo(() => ({ home: homeCamera(mode, grid), homeCount }), [mode, grid, homeCount]);
  const [moved, setMoved] = useState({ start, camera: start.home });
  const cameraOf = (state: typeof moved): Camera => (state.start === start ? state.camera : start.home);
  return {
    camera: cameraOf(moved),
    home: start.home,
    steer: (change) => setMoved((state) => ({ start, camera: change(cameraOf(state)) })),
  };
}
