import type { Wiring } from "../../../../workers/route/protocol.ts";
import { clamp } from "../../../engine/numeric/clamp.ts";
import type { Layout } from "../../scene/geometry/layout.ts";
import { LIGHT_INK, type Rgb, type Theme } from "../../scene/paint/palette.ts";
import { packInk, type Pen, WireRaster } from "../../scene/paint/wire-raster.ts";
import type { Colouring } from "./display.ts";
import { CRITICALITY_RAMPS } from "./maps.ts";
import { isStacked, nodePoints } from "./node-points.ts";

/** In the order of `NET_CLASSES`: cool on one die and warm on several. */
export const CLASS_COLOURS: Readonly<Record<Theme, readonly Rgb[]>> = {
  light: [
    [13, 148, 136],
    [43, 95, 217],
    [201, 138, 0],
    [214, 56, 40],
  ],
  dark: [
    [45, 212, 191],
    [122, 165, 255],
    [242, 193, 75],
    [255, 120, 102],
  ],
};

/** On a map, where it must stand out from every ramp. */
export const VIA_COLOUR: Rgb = [34, 211, 238];

/** More would hide the wires, so they go behind them. */
const MOST_PILLARS_IN_FRONT = 400;

export interface WireDrawing {
  readonly wiring: Wiring;
  readonly nets: Int32Array;
  readonly colouring: Colouring;
  readonly theme: Theme;
  readonly showWires: boolean;
  readonly showVias: boolean;
}

/** Also answers which net is at a point. */
export const raster = new WireRaster();

function inkOf({ wiring, colouring, theme }: WireDrawing, plain: Rgb, opacity: number): (net: number) => number {
  if (colouring === "class") {
    const inks = CLASS_COLOURS[theme].map((colour) => packInk(colour, opacity));
    return (net) => inks[wiring.classes[net]];
  }
  const ink = packInk(plain, opacity);
  if (colouring !== "criticality") return () => ink;
  const ramp = CRITICALITY_RAMPS[theme];
  const inks = Array.from({ length: 256 }, (_, at) => packInk(ramp.subarray(3 * at, 3 * at + 3), opacity));
  return (net) => inks[Math.round(255 * clamp(wiring.criticalities[net], 0, 1))];
}

/** Wires, and then vias: pillars between stacked dies, and a dot at each end. The more there are, the fainter. */
export function paintWires(context: CanvasRenderingContext2D, layout: Layout, drawing: WireDrawing): void {
  const { wiring, nets, colouring } = drawing;
  const { grid, trees } = wiring.routing;
  const ratio = context.getTransform().a;
  const area = grid.x * grid.y;
  const points = nodePoints(layout, grid);
  const stacked = isStacked(layout);
  const stepPixels = (layout.slotPixels * layout.grid.x) / grid.x;
  const total = (values: Int32Array): number => nets.reduce((sum, net) => sum + values[net], 0);
  const overMap = colouring !== "class" && colouring !== "criticality";
  const covered = total(wiring.steps) / (area * grid.z * stepPixels);
  const wireInk = inkOf(drawing, LIGHT_INK, clamp((overMap ? 0.04 : 0.2) / covered, overMap ? 0.16 : 0.6, 0.9));
  const vias = total(wiring.vias);
  const [viaInk, pillarInk] = [1, clamp(150 / vias, 0.25, 0.9)].map((opacity) => inkOf(drawing, VIA_COLOUR, opacity));
  const pixels = (wide: number): number => Math.max(1, Math.round(ratio * wide));
  const pen: Pen = { ink: 0, thickness: 1, owner: 0 };

  /** Draws the steps that are vias, or those that are not. A hidden end is NaN, and such a line is not drawn. */
  const trace = (ofVias: boolean, ink: (net: number) => number, wide: number, endsOnly = false): void => {
    pen.thickness = pixels(wide);
    for (const net of nets) {
      if (ofVias && wiring.vias[net] === 0) continue;
      const first = trees.start[net];
      pen.ink = ink(net);
      pen.owner = net;
      for (let point = first + 1; point < trees.start[net + 1]; point++) {
        const low = Math.min(trees.nodes[point], trees.nodes[first + trees.parents[point]]);
        const high = Math.max(trees.nodes[point], trees.nodes[first + trees.parents[point]]);
        if ((high - low === area) !== ofVias) continue;
        const z = Math.floor(low / area);
        const end = endsOnly ? low : high;
        raster.line(points[2 * low], points[2 * low + 1], points[2 * end], points[2 * end + 1], z, pen);
        if (endsOnly)
          raster.line(points[2 * high], points[2 * high + 1], points[2 * high], points[2 * high + 1], z + 1, pen);
      }
    }
  };
  raster.clear(layout, ratio);
  const wirePixels = stepPixels > 24 || (nets.length < 100 && stepPixels > 3) ? 2 : 1;
  const passes = [
    () => drawing.showWires && trace(false, wireInk, wirePixels),
    () => drawing.showVias && stacked && trace(true, pillarInk, vias < 120 || stepPixels > 24 ? 2 : 1),
  ];
  for (const pass of vias > MOST_PILLARS_IN_FRONT ? passes.toReversed() : passes) pass();
  if (drawing.showVias) trace(true, viaInk, clamp(stepPixels / 4, vias < 600 ? 3 : 2, 7), true);
  raster.drawOn(context);
}
