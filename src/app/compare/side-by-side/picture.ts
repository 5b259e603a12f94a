import {
  commonGrid,
  differenceMap,
  divergingScale,
  resample,
  type Scale,
  sharedScale,
  type TemperatureMap,
} from "../../../engine/runs/compare.ts";
import { isothermLevels, isothermStep } from "../../../engine/runs/isotherms.ts";
import { DIVERGING_RAMP, RAMPS } from "../../charts/ramps.ts";
import { formatNumber, formatSigned } from "../../ui/format.ts";
import { RUN_LETTERS } from "../run-tag.tsx";
import type { Show } from "./display.ts";
import type { SolvedRun } from "./use-solved-runs.ts";

/** One map on show. */
export interface Pane {
  /** The run's place among those compared; 0 is the baseline. */
  readonly index: number;
  /** "B", or "B − A". */
  readonly title: string;
  readonly name: string;
  readonly map: TemperatureMap;
  /** Null where the map is not on the run's own grid, or is not of one run. */
  readonly slots: Uint16Array | null;
}

/** What every map, section and histogram on show has in common. */
export interface Colouring {
  readonly signed: boolean;
  readonly scale: Scale;
  readonly ramp: Uint8Array;
  readonly levels: readonly number[];
  /** K between isotherms. */
  readonly step: number;
  /** Without the unit. */
  readonly format: (kelvin: number) => string;
  readonly formatLevel: (kelvin: number) => string;
}

export interface Picture {
  readonly panes: readonly Pane[];
  readonly colouring: Colouring;
}

/** A difference this small is rounding, and must not be stretched over the whole ramp. */
const LEAST_REACH_K = 0.01;

function colouringOf(scale: Scale, signed: boolean): Colouring {
  const step = isothermStep(scale);
  const write = signed ? formatSigned : formatNumber;
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  return {
    signed,
    scale,
    step,
    ramp: signed ? DIVERGING_RAMP : RAMPS.inferno,
    levels: isothermLevels(scale),
    format: (kelvin) => write(kelvin, 2),
    formatLevel: (kelvin) => write(kelvin, decimals),
  };
}

/** `solved` has the baseline first. A swipe is between it and the run at `partner`. */
export function pictureOf(solved: readonly SolvedRun[], show: Show, partner: number): Picture {
  const runs = solved.map(({ run, map, slots }, index): Pane => {
    return { index, title: RUN_LETTERS[index], name: run.name, map, slots };
  });
  const [baseline, ...others] = runs;
  if (show === "difference") {
    const panes = others.map((pane): Pane => {
      const map = differenceMap(baseline.map, pane.map);
      return { ...pane, title: `${pane.title} − ${baseline.title}`, map, slots: null };
    });
    const reach = Math.max(LEAST_REACH_K, divergingScale(panes.map(({ map }) => map))[1]);
    return { panes, colouring: colouringOf([-reach, reach], true) };
  }
  const colouring = colouringOf(sharedScale(runs.map(({ map }) => map)), false);
  if (show === "maps") return { panes: runs, colouring };
  const grid = commonGrid(baseline.map.grid, runs[partner].map.grid);
  const onCommonGrid = (pane: Pane): Pane =>
    pane.map.grid.x === grid.x && pane.map.grid.y === grid.y && pane.map.grid.z === grid.z
      ? pane
      : { ...pane, map: resample(pane.map, grid), slots: null };
  return { panes: [baseline, runs[partner]].map(onCommonGrid), colouring };
}

/** The colour of a value, as r, g, b. */
export function colourOf({ scale: [low, high], ramp }: Colouring, kelvin: number): [number, number, number] {
  const at = 3 * Math.round(255 * (high > low ? (kelvin - low) / (high - low) : 0.5));
  return [ramp[at], ramp[at + 1], ramp[at + 2]];
}
