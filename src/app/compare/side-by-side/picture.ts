import { commonGrid, resample } from "../../../engine/runs/compare.ts";
import type { ComparedRun } from "../../../engine/runs/maps/comparison.ts";
import * as maps from "../../../engine/runs/maps/picture.ts";
import { type Grid, slotCount } from "../../../engine/place/grid.ts";
import { formatNumber, formatSigned } from "../../ui/format.ts";
import type { Show } from "./display.ts";
import { type PackageOutline, runPackage } from "../../scene/geometry/stack-shape.ts";

/** One map on show. */
export interface Pane extends maps.Pane {
  /** Each cell's place on the map. Null where the map is not on a grid of the run's own, or is not of one run. */
  readonly slots: Uint16Array | null;
  readonly packageOutline: PackageOutline | undefined;
}

/** What every map, section and histogram on show has in common. */
export interface Colouring extends maps.MapColouring {
  /** Without the unit. */
  readonly format: (value: number) => string;
  readonly formatLevel: (value: number) => string;
}

export interface Picture {
  readonly panes: readonly Pane[];
  readonly colouring: Colouring;
}

const MOST_PLACES = 2 ** 16;
const sameCells = (a: Grid, b: Grid): boolean => a.x === b.x && a.y === b.y && a.z === b.z;
const packageOf = ({ run }: ComparedRun): PackageOutline | undefined =>
  runPackage(run.settings.technology, run.metrics);

function cellsOn({ run, maps: own, averaged }: ComparedRun, grid: Grid): Uint16Array | null {
  if (sameCells(grid, run.settings.grid)) return own.slots;
  const onThermalCells = !averaged && sameCells(grid, own.temperature.grid) && slotCount(grid) <= MOST_PLACES;
  return onThermalCells ? Uint16Array.from(own.thermalCells) : null;
}

/** `runs` has the baseline first. A swipe is between it and the run at `partner`. */
export function sideBySidePicture(
  runs: readonly ComparedRun[],
  show: Show,
  partner: number,
  view: maps.MapView,
): Picture {
  const { panes: all, colouring } = maps.pictureOf(runs, show === "difference", view);
  const { signed, step, decimals } = colouring;
  const swiped = (): maps.Pane[] => {
    const grid = commonGrid(all[0].map.grid, all[partner].map.grid);
    return [all[0], all[partner]].map((pane) => ({ ...pane, map: resample(pane.map, grid) }));
  };
  const panes = (show === "swipe" ? swiped() : all).map((pane) => ({
    ...pane,
    slots: signed ? null : cellsOn(runs[pane.index], pane.map.grid),
    // The two sides of a swipe must line up, so both are drawn on the same package.
    packageOutline: packageOf(runs[show === "swipe" ? 0 : pane.index]),
  }));
  const write = signed ? formatSigned : formatNumber;
  const levelDecimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const format = (value: number): string => write(value, decimals);
  return { panes, colouring: { ...colouring, format, formatLevel: (value) => write(value, levelDecimals) } };
}

/** The colour of a value, as r, g, b. One beyond the scale has the colour of its end. */
export function colourOf({ scale: [low, high], ramp }: Colouring, value: number): [number, number, number] {
  const at = 3 * Math.round(255 * Math.max(0, Math.min(1, (value - low) / (high - low))));
  return [ramp[at], ramp[at + 1], ramp[at + 2]];
}
