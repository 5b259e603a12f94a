// What is drawn of a comparison. The app and the figures both draw this, so a figure holds what is on screen.
import { OptionError } from "../../diagnostics.ts";
import { DIVERGING_RAMP } from "../../io/ramps.ts";
import { fromKelvin, type TemperatureUnit } from "../../io/temperature-units.ts";
import { clamp } from "../../numeric/clamp.ts";
import { differenceMap, divergingScale, type Scale, sharedScale, type TemperatureMap } from "../compare.ts";
import { isothermLevels, isothermStep } from "../isotherms.ts";
import { runLetter } from "../run.ts";
import type { ComparedRun } from "./comparison.ts";
import { MAP_QUANTITIES, MAP_QUANTITY_KEYS, type MapQuantity } from "./quantities.ts";
import { markedName } from "../../place/score/verdict.ts";

/** How the maps of some runs are to be shown. */
export interface MapView {
  /** Temperature unless given. */
  readonly quantity?: MapQuantity;
  /** Of temperatures; K unless given. A difference is always in K. */
  readonly unit?: TemperatureUnit;
  /** The ends of the colours of a map that is no difference, in the unit shown. Fitted to the maps unless given. */
  readonly scale?: readonly [low: number, high: number];
  /** Whether temperatures have isotherms, as they do unless this is false. */
  readonly isotherms?: boolean;
  /** The only die to show, counted from the heat sink. */
  readonly die?: number;
}

/** One map on show. */
export interface Pane {
  /** The run's place among those compared; 0 is the baseline. */
  readonly index: number;
  /** "B", or "B − A". */
  readonly title: string;
  readonly name: string;
  /** In the colouring's unit. */
  readonly map: TemperatureMap;
  /** In a difference, the run's peak less the baseline's. The two peaks may lie in different places. */
  readonly peakChange?: number;
}

/** What all the maps on show have in common. */
export interface MapColouring {
  readonly quantity: MapQuantity;
  readonly signed: boolean;
  readonly label: string;
  readonly unit: string;
  /** How many decimals a reading has. */
  readonly decimals: number;
  readonly ramp: Uint8Array;
  /** The values at the two ends of `ramp`. */
  readonly scale: Scale;
  /** The part of all values that the maps reach, which a scale that was set may not hold. */
  readonly span: Scale;
  /** Where the isotherms are. Empty if there are none. */
  readonly levels: readonly number[];
  /** K between isotherms. */
  readonly step: number;
}

/** Some maps and their colours. */
export interface Picture {
  readonly panes: readonly Pane[];
  readonly colouring: MapColouring;
}

/** Checks a view. Throws an `OptionError` that names what is wrong with it. */
export function checkView(runs: readonly ComparedRun[], { quantity = "temperature", scale, die }: MapView): void {
  if (!MAP_QUANTITY_KEYS.includes(quantity)) {
    throw new OptionError("quantity", `must be one of ${MAP_QUANTITY_KEYS.join(", ")}, not "${quantity}"`);
  }
  if (scale && !(scale[0] < scale[1] && Number.isFinite(scale[1] - scale[0]))) {
    throw new OptionError("scale", `must run from a number to a larger one, not from ${scale[0]} to ${scale[1]}`);
  }
  const dies = Math.max(...runs.map(({ run }) => run.settings.grid.z));
  if (die !== undefined && !(Number.isInteger(die) && die >= 0 && die < dies)) {
    throw new OptionError("die", `must be a whole number from 0 to ${dies - 1}, not ${die}`);
  }
}

/** Temperatures are read to 0.01 K and nets are whole. A density's size varies, so it gets three significant digits. */
function decimalsOf(quantity: MapQuantity, peak: number): number {
  if (quantity === "temperature") return 2;
  if (quantity === "congestion" || !(peak > 0)) return 0;
  return clamp(2 - Number(peak.toExponential().split("e")[1]), 0, 12);
}

/** Each run's map on one scale or, if `signed`, each later run's less the first's on one that is centred on 0. */
export function pictureOf(runs: readonly ComparedRun[], signed: boolean, view: MapView = {}): Picture {
  checkView(runs, view);
  const { quantity = "temperature", unit = "K", isotherms = true } = view;
  const heat = quantity === "temperature";
  const info = MAP_QUANTITIES[quantity];
  const own = runs.map(({ run, maps }, index): Pane => {
    const { grid, values } = maps[quantity];
    const shown = heat && !signed ? values.map((kelvin) => fromKelvin(kelvin, unit)) : values;
    return { index, title: runLetter(index), name: markedName(run), map: { grid, values: shown } };
  });
  const peaks = own.map(({ map }) => sharedScale([map])[1]);
  const lessBaseline = (pane: Pane): Pane => ({
    ...pane,
    title: `${pane.title} − A`,
    map: differenceMap(own[0].map, pane.map),
    peakChange: peaks[pane.index] - peaks[0],
  });
  const panes = signed ? own.slice(1).map(lessBaseline) : own;
  const maps = panes.map(({ map }) => map);
  const decimals = decimalsOf(quantity, Math.max(...peaks));

  // An even map would otherwise have no scale, or show its rounding errors in full colour.
  const least = Number(`1e-${decimals}`);
  const [low, high] = signed ? divergingScale(maps) : sharedScale(maps);
  const margin = Math.max(0, 2 * least - (high - low)) / 2;
  const span: Scale = heat || signed ? [low - margin, high + margin] : [0, Math.max(least, high)];
  const colouring = {
    quantity,
    signed,
    label: signed ? `${info.label} change from A` : info.label,
    unit: heat && !signed ? unit : info.unit,
    decimals,
    ramp: signed ? DIVERGING_RAMP : info.ramp,
    scale: (!signed && view.scale) || span,
    span,
    levels: heat && isotherms && margin === 0 ? isothermLevels(span) : [],
    step: isothermStep(span),
  };
  return { panes, colouring };
}
