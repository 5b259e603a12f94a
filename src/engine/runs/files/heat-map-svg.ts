import type { Markup } from "../../io/markup.ts";
import { hottestSlot, sharedScale } from "../compare.ts";
import { comparedNotes, type ComparedRun, compareRuns, resolutionNotes } from "../maps/comparison.ts";
import { type MapView, type Picture, pictureOf } from "../maps/picture.ts";
import type { Run } from "../run.ts";
import { signed } from "../wording.ts";
import { type FigureRow, mapFigure, shortened } from "./map-figure.ts";
import { markedName } from "../../place/score/verdict.ts";

/** A figure of maps, as SVG. Every die of each run on one colour scale: its heat, unless `view` names another quantity. */
export function writeHeatMapSvg(runs: readonly Run[], view: MapView = {}): string {
  const compared = compareRuns(runs);
  const aboutHeat = (view.quantity ?? "temperature") === "temperature";
  return heatMapFigure(compared, view, aboutHeat ? resolutionNotes(compared, view.unit) : []).source;
}

/** A figure of differences, as SVG. Each later run's map less the first's, on one diverging scale. */
export function writeDifferenceSvg(runs: readonly Run[], view: MapView = {}): string {
  const compared = compareRuns(runs);
  return differenceFigure(compared, view, comparedNotes(compared, view.unit)).source;
}

/** An SVG figure of each die's map, with a row for each run. */
export function heatMapFigure(runs: readonly ComparedRun[], view: MapView, notes: readonly string[]): Markup {
  if (runs.length === 0) throw new RangeError("a heat map needs a run");
  const picture = pictureOf(runs, false, view);
  const { decimals, unit, scale } = picture.colouring;
  const rows = picture.panes.map(({ title, name, map, index }) => {
    const [low, high] = sharedScale([map]);
    return {
      ...dies(runs[index], map, view),
      title: runs.length > 1 ? `${title}: ${name}` : name,
      aside: `${low.toFixed(decimals)} to ${high.toFixed(decimals)} ${unit}`,
      marked: hottestSlot(map),
    };
  });
  const [least, most] = sharedScale(rows.map(({ map }) => map));
  const beyond = least < scale[0] || most > scale[1] ? ["Values beyond the scale have the colour of its end."] : [];
  return figure(rows, picture, [...beyond, ...notes]);
}

/** An SVG figure of how each later run's map differs from the first's. */
export function differenceFigure(runs: readonly ComparedRun[], view: MapView, notes: readonly string[]): Markup {
  if (runs.length < 2) throw new RangeError("a difference map needs two runs or more");
  const picture = pictureOf(runs, true, view);
  const { decimals, unit, quantity } = picture.colouring;
  const rows = picture.panes.map(({ title, name, map }) => {
    const [low, high] = sharedScale([map]).map((end) => signed(end, decimals));
    return { ...dies(runs[0], map, view), title: `${title}: ${name}`, aside: `Locally ${low} to ${high} ${unit}` };
  });
  const peaks = picture.panes.map(({ title, peakChange = 0 }) => `${title} ${signed(peakChange, decimals)} ${unit}`);
  const less = quantity === "temperature" ? "cooler" : "less";
  const key = `A: ${shortened(markedName(runs[0].run))}. Blue is ${less} than A. Change in the peak: ${peaks.join(", ")}.`;
  return figure(rows, picture, [key, ...notes]);
}

function dies({ maps }: ComparedRun, map: FigureRow["map"], { die }: MapView): Omit<FigureRow, "title" | "aside"> {
  const shown = die === undefined ? undefined : [die].filter((z) => z < map.grid.z);
  return { map, widthMm: maps.widthMm, heightMm: maps.heightMm, dies: shown };
}

function figure(rows: readonly FigureRow[], { colouring }: Picture, notes: readonly string[]): Markup {
  const { label, unit, levels, step, quantity } = colouring;
  const format = colouring.signed ? signed : (value: number, decimals: number): string => value.toFixed(decimals);
  const legend = { label: `${label} (${unit})`, markLabel: quantity === "temperature" ? "Peak" : "Highest" };
  const lines = levels.length > 0 ? [`Isotherms every ${step} K.`] : [];
  return mapFigure(rows, { ...colouring, ...legend, format }, [...lines, ...notes]);
}
