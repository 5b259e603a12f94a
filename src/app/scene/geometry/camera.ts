import { clamp } from "../../../engine/numeric/clamp.ts";
import type { Grid } from "../../../engine/place/grid.ts";

export type ViewMode = "orbit" | "top" | "side" | "flat";

/** Where the viewer stands. Plain data that knows no view's size, so that several views can share one. */
export interface Camera {
  /** Radians about the stack's axis; 0 looks along +y. */
  readonly azimuth: number;
  /** Radians above the plane of the dies. */
  readonly elevation: number;
  /** 1 frames the whole stack. */
  readonly zoom: number;
  /** How far the picture is shifted right and down, as fractions of the view's width and height. */
  readonly panX: number;
  readonly panY: number;
  /** The largest zoom, for a picture that has finer detail than slots. */
  readonly closest?: number;
}

export interface SteerableCamera {
  readonly camera: Camera;
  readonly home: Camera;
  readonly steer: (change: (camera: Camera) => Camera) => void;
}

const DEGREE = Math.PI / 180;
// Seen exactly edge-on, a die has no slots to point at.
const LOWEST_ELEVATION = 3 * DEGREE;
const LEAST_ZOOM = 0.5;
const CLOSEST_ZOOM = 40;

export function homeCamera(mode: ViewMode, grid: Grid): Camera {
  const framed = { zoom: 1, panX: 0, panY: 0 };
  if (mode === "side") return { ...framed, azimuth: 0, elevation: 6 * DEGREE };
  if (mode !== "orbit") return { ...framed, azimuth: 0, elevation: 90 * DEGREE };
  // The lower the eye, the less height each die takes, and so the larger a tall stack can be drawn.
  return { ...framed, azimuth: 27 * DEGREE, elevation: (grid.z > 2 ? 16 : 32) * DEGREE };
}

export function orbited(camera: Camera, azimuthChange: number, elevationChange: number): Camera {
  const elevation = clamp(camera.elevation + elevationChange, LOWEST_ELEVATION, 90 * DEGREE);
  return { ...camera, azimuth: camera.azimuth + azimuthChange, elevation };
}

/** Stops before the stack can be lost off the edge. */
export function panned(camera: Camera, right: number, down: number): Camera {
  const reach = camera.zoom / 2;
  return { ...camera, panX: clamp(camera.panX + right, -reach, reach), panY: clamp(camera.panY + down, -reach, reach) };
}

/** Brings the point (x, y), given as fractions of the view from its centre, to the middle, and zooms by `factor`. */
export function centredOn(camera: Camera, x: number, y: number, factor: number): Camera {
  const zoom = clamp(camera.zoom * factor, LEAST_ZOOM, camera.closest ?? CLOSEST_ZOOM);
  const growth = zoom / camera.zoom;
  return panned({ ...camera, zoom, panX: 0, panY: 0 }, (camera.panX - x) * growth, (camera.panY - y) * growth);
}

/** Keeps still the point (x, y), given as fractions of the view from its centre. */
export function zoomed(camera: Camera, factor: number, x: number, y: number): Camera {
  const zoom = clamp(camera.zoom * factor, LEAST_ZOOM, camera.closest ?? CLOSEST_ZOOM);
  const growth = zoom / camera.zoom - 1;
  return panned({ ...camera, zoom }, (camera.panX - x) * growth, (camera.panY - y) * growth);
}
