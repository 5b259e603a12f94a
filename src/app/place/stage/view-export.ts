import { transfer } from "comlink";
import type { Frame } from "../../../../workers/engine/protocol.ts";
import type { Structure } from "../../../engine/inspect/structure.ts";
import { glidePositions } from "../../scene/cell-layer.tsx";
import type { Layout } from "../../scene/geometry/layout.ts";
import { marksOf } from "../../scene/geometry/marks.ts";
import { type Glide, paintCells } from "../../scene/paint/paint-cells.ts";
import { paintDies } from "../../scene/paint/paint-dies.ts";
import { paintIdea } from "../../scene/paint/paint-idea.ts";
import { paintMarks } from "../../scene/paint/paint-marks.ts";
import { paintNets } from "../../scene/paint/paint-nets.ts";
import { blankStill, captionStill } from "../../scene/paint/still.ts";
import type { StackData } from "../../scene/paint/stack-data.ts";
import type { Highlight } from "../../scene/stack-view-props.ts";
import { useView } from "../../state/view.ts";
import { formatNumber } from "../../ui/format.ts";
import { arrange, type ArrangedFrame, askPicture } from "./arrangement.ts";
import { slotFieldsIn } from "./slot-fields.ts";
import { slotField } from "./stage-data.ts";
import { captionOf } from "./stack-marks.tsx";
import { describeStructure } from "./structure-colours.tsx";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";

/** The view as it stands, apart from the frame that it shows. */
export interface Scene {
  readonly layout: Layout;
  readonly data: StackData;
  readonly structure: Structure;
  readonly highlight: Highlight | null;
}

const GIF = { widest: 760, moments: 30, frameMs: 130, firstMs: 900, lastMs: 2200, glide: [0.3, 0.6, 0.85] };

/** What the picture's colours mean, in words. */
function keyOf({ data: { field, cellColours }, structure }: Scene): string {
  const { colourBy, slackColours, moduleDepth } = useView.getState();
  const { label, unit, format } = slotFieldsIn(useTemperatureFormat.getState())[colourBy];
  const cells = slackColours ? "slack" : moduleDepth > 0 ? "module" : describeStructure(structure);
  const ofField = field && `${label}: ${format(field.domain[0])} (dark) to ${format(field.domain[1])} ${unit} (light)`;
  return [cellColours && `Colours: ${cells}`, ofField].filter(Boolean).join(" · ");
}

function figuresOf({ metrics: { wirelength = 0, wirelengthUm, vias = 0 } }: Frame): string {
  const wire = wirelengthUm === undefined ? `${formatNumber(wirelength)} slots` : `${formatNumber(wirelengthUm)} µm`;
  return `Wirelength ${wire} · ${formatNumber(vias)} vias`;
}

/** Paints the whole view, with a caption and a key under it, at `scale` pixels for each of the layout's. */
function paintStill(scene: Scene, arranged: ArrangedFrame, scale: number, glide?: Glide): CanvasRenderingContext2D {
  const { layout, data, highlight } = scene;
  const { frame, cells, nets } = arranged;
  const { layers, showCells, showNets } = useView.getState();
  const context = blankStill(layout, scale);
  paintDies(context, layout, data);
  const withNets = layers !== "heat" && showNets;
  if (withNets && !cells.seated) paintNets(context, layout, cells, nets, data.theme);
  if (showCells || layers !== "heat") paintCells(context, layout, { ...data, cells }, glide);
  if (withNets && cells.seated) paintNets(context, layout, cells, nets, data.theme);
  if (layers !== "heat" && frame.idea) paintIdea(context, layout, cells, frame.idea, data.theme);
  paintMarks(context, marksOf(layout, cells, highlight));
  captionStill(context, layout, captionOf(frame), `${figuresOf(frame)} · ${keyOf(scene)}`);
  return context;
}

/** The view as a PNG, at twice the screen's resolution. */
export function viewPng(scene: Scene, arranged: ArrangedFrame): Promise<Blob | null> {
  return new Promise((resolve) => paintStill(scene, arranged, 2).canvas.toBlob(resolve, "image/png"));
}

/** Moments spread over the run, closer together early on, where most happens. The first and last are always among them. */
function momentsOf(frames: readonly Frame[]): Frame[] {
  const wanted = Array.from({ length: GIF.moments + 1 }, (_, moment) => (moment / GIF.moments) ** 1.3);
  const nearest = wanted.map((share) => frames.find(({ fraction }) => fraction >= share) ?? frames[frames.length - 1]);
  return [...new Set(nearest)];
}

/** The run as a looping GIF, seen as the view is now. Undefined if `onProgress` says to stop, by returning false. */
export async function runGif(
  scene: Scene,
  frames: readonly Frame[],
  onProgress: (fraction: number) => boolean,
): Promise<Blob | undefined> {
  const { layout, data, structure } = scene;
  const { colourBy } = useView.getState();
  const scale = Math.min(1, GIF.widest / layout.width);
  const range = colourBy === "temperature" ? data.field?.domain : undefined;
  const moments = momentsOf(frames);
  await askPicture((picture) => picture.startGif());
  let previous: ArrangedFrame | undefined;
  for (const [index, frame] of moments.entries()) {
    if (!onProgress(index / moments.length)) return undefined;
    const arranged = await arrange(frame, layout.grid, structure.pins);
    const values = data.field && frame.maps[colourBy];
    const highlight = { cells: [], nets: [], route: frame.idea?.critical };
    const moment = {
      ...scene,
      highlight,
      data: { ...data, field: values ? slotField(colourBy, values, range) : null },
    };
    const add = (milliseconds: number, glide?: Glide): Promise<void> => {
      const context = paintStill(moment, arranged, scale, glide);
      const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
      return askPicture((picture) => picture.addGifFrame(transfer(image, [image.data.buffer]), milliseconds));
    };
    // Leaving the scatter is the largest step of most runs, so cells are shown on their way.
    const from = index === 1 && previous && glidePositions(layout.grid, previous.cells);
    if (from) for (const progress of GIF.glide) await add(GIF.frameMs, { from, progress });
    await add(index === 0 ? GIF.firstMs : index === moments.length - 1 ? GIF.lastMs : GIF.frameMs);
    previous = arranged;
  }
  return askPicture((picture) => picture.finishGif());
}
