import { transfer } from "comlink";
import { DIE_NAMES, NO_TERMINAL, type RowsCase, type RowsSnapshot } from "../../../engine/rows/case.ts";
import { askPicture } from "../../place/stage/arrangement.ts";
import { describeStructure } from "../../place/stage/structure-colours.tsx";
import { scaleDecimals } from "../../charts/temperature-legend.tsx";
import type { Layout } from "../../scene/geometry/layout.ts";
import { paintDies } from "../../scene/paint/paint-dies.ts";
import { blankStill, captionStill } from "../../scene/paint/still.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { formatCount } from "../../ui/format.ts";
import type { RowsColours } from "./colours.tsx";
import { planesOf } from "./geometry.ts";
import { rowsMarksOf } from "./marks.ts";
import { paintDetails } from "./paint-details.ts";
import { type Broken, paintRows } from "./paint-rows.ts";
import type { RowsSubject } from "./selection.ts";

/** The view as it stands, apart from the moment that it shows. */
interface Scene {
  readonly layout: Layout;
  readonly rowsCase: RowsCase;
  readonly colours: RowsColours;
}

interface Moment {
  readonly snapshot: RowsSnapshot;
  readonly caption: string;
  readonly subject: RowsSubject | null;
  readonly broken: Broken | null;
}

/** One moment of a run, with a line on what is happening. */
export type CaptionedSnapshot = Pick<Moment, "snapshot" | "caption">;

const GIF = { widest: 760, moments: 40, frameMs: 120, firstMs: 900, lastMs: 2200 };
const DIE_HUES = ["green", "blue"];

/** What the picture's colours mean, in words. */
function keyOf({ rowsCase, colours: { colouring, structure, scale, look } }: Scene, moment: Moment): string {
  const { text } = useTemperatureFormat.getState();
  const [low, high] = scale?.range.map((end) => text(end, scaleDecimals(scale.range))) ?? [];
  const cells = {
    faults: "Grey: other cells",
    die: `Colours: ${rowsCase.dies.map((_, die) => `${DIE_HUES[die]} on the ${DIE_NAMES[die]} die`).join(", ")}`,
    structure: structure && `Colours: ${describeStructure(structure)}`,
    temperature: `Temperature: ${low} (dark) to ${high} (light)`,
  }[colouring];
  const terminals = look.showTerminals ? (moment.snapshot.terminalX?.filter((x) => x !== NO_TERMINAL).length ?? 0) : 0;
  return [
    `${rowsCase.name}: ${formatCount(rowsCase.cellNames.length, "cell")}`,
    cells,
    terminals > 0 && `${look.theme === "light" ? "Brown" : "Gold"} squares: ${formatCount(terminals, "terminal")}`,
    moment.broken && "Red: breaks a rule",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** Paints the whole view, with a caption and a key under it, at `scale` pixels for each of the layout's. */
function paintStill(scene: Scene, moment: Moment, scale: number): CanvasRenderingContext2D {
  const { layout, rowsCase, colours } = scene;
  const { snapshot, subject, broken } = moment;
  const look = { ...colours.look, broken, dimmed: subject !== null || broken !== null };
  const [planes, picture] = [planesOf(layout, rowsCase), { rowsCase, snapshot }];
  const context = blankStill(layout, scale);
  paintDies(context, layout, { field: colours.field, cellColours: null, theme: look.theme });
  paintRows(context, planes, snapshot, look);
  paintDetails(context, planes, picture, look, subject && rowsMarksOf(planes, picture, subject));
  captionStill(context, layout, moment.caption, keyOf(scene, moment));
  return context;
}

/** The view as a PNG, at twice the screen's resolution. */
export function rowsPng(scene: Scene, moment: Moment): Promise<Blob | null> {
  return new Promise((resolve) => paintStill(scene, moment, 2).canvas.toBlob(resolve, "image/png"));
}

/** The run as a looping GIF, seen as the view is now. Undefined if `onProgress` says to stop, by returning false. */
export async function rowsGif(
  view: Scene,
  frames: readonly CaptionedSnapshot[],
  onProgress: (fraction: number) => boolean,
): Promise<Blob | undefined> {
  // Temperatures are those of the result alone, so an animation colours the cells by their die instead.
  const byDie: RowsColours = {
    ...view.colours,
    colouring: "die",
    field: null,
    look: { ...view.colours.look, cells: "die" },
  };
  const scene = view.colours.field ? { ...view, colours: byDie } : view;
  const scale = Math.min(1, GIF.widest / scene.layout.width);
  const count = Math.min(GIF.moments, frames.length);
  const moments = Array.from(
    { length: count },
    (_, at) => frames[Math.round((at * (frames.length - 1)) / (count - 1))],
  );
  await askPicture((picture) => picture.startGif());
  for (const [index, { snapshot, caption }] of moments.entries()) {
    if (!onProgress(index / count)) return undefined;
    const context = paintStill(scene, { snapshot, caption, subject: null, broken: null }, scale);
    const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    const milliseconds = index === 0 ? GIF.firstMs : index === count - 1 ? GIF.lastMs : GIF.frameMs;
    await askPicture((picture) => picture.addGifFrame(transfer(image, [image.data.buffer]), milliseconds));
  }
  return askPicture((picture) => picture.finishGif());
}
