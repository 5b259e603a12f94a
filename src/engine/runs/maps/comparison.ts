// A comparison's peak is the hottest cell of the map on show. The table, the figures and the notes all take it from here.
import { formatTemperature, fromKelvin, type TemperatureUnit } from "../../io/temperature-units.ts";
import { comparisonNotes, type MetricChange, resample, sharedScale, shownChanges } from "../compare.ts";
import { type Run, runLetter, type RunSummary, summariseRun } from "../run.ts";
import { type RunMaps, runMaps } from "./run-maps.ts";

/** A run's summary with its maps. */
export interface MappedRun {
  readonly run: RunSummary;
  readonly maps: RunMaps;
}

/** A run whose temperatures are at the resolution of a comparison. */
export interface ComparedRun extends MappedRun {
  /** The hottest cell of `maps.temperature`, in K. */
  readonly peak: number;
  /** Whether those temperatures are means of the finer ones that its routing has. */
  readonly averaged: boolean;
}

/** The maps of some runs at one resolution. The first is the baseline. */
export function compareRuns(runs: readonly Run[]): ComparedRun[] {
  return atOneResolution(runs.map((run) => ({ run: summariseRun(run), maps: runMaps(run) })));
}

/**
 * Routed runs are compared on the coarsest of their thermal cells. Beside a run that is not routed, which has a
 * temperature for each slot only, they are averaged onto their slots.
 */
export function atOneResolution(runs: readonly MappedRun[]): ComparedRun[] {
  const allRouted = runs.every(({ run }) => run.routing);
  const [x, y] = (["x", "y"] as const).map((axis) => Math.min(...runs.map(({ maps }) => maps.temperature.grid[axis])));
  return runs.map(({ run, maps }) => {
    const own = maps.temperature.grid;
    const grid = allRouted ? { x, y, z: own.z } : run.settings.grid;
    const averaged = grid.x !== own.x || grid.y !== own.y;
    const temperature = averaged ? resample(maps.temperature, grid) : maps.temperature;
    return { run, maps: { ...maps, temperature }, peak: sharedScale([temperature])[1], averaged };
  });
}

/** For each run, its figures against the first's. Those of temperature are read from the maps, and given in `unit`. */
export function comparedFigures(runs: readonly ComparedRun[], unit: TemperatureUnit = "K"): MetricChange[][] {
  const summaries = runs.map(({ run, maps, peak }) => ({
    routing: run.routing,
    metrics: {
      ...run.metrics,
      maxTemperature: fromKelvin(peak, unit),
      thermalGradient: peak - sharedScale([maps.temperature])[0],
    },
  }));
  const routed = runs.some(({ run }) => run.routing);
  const wording: Readonly<Record<string, Partial<MetricChange>>> = {
    maxTemperature: { unit, ...(routed && { help: "The hottest cell of the map, in the steady state." }) },
    thermalGradient: routed ? { help: "The hottest cell of the map less the coolest." } : {},
  };
  return shownChanges(summaries).map((column) => {
    const rows = column.filter(({ key }) => key !== "peakRise").map((row) => ({ ...row, ...wording[row.key] }));
    // The rows of a routing come first, and these two are among them.
    return routed ? rows.toSorted((a, b) => Number(b.key in wording) - Number(a.key in wording)) : rows;
  });
}

/** What the temperatures are of, where that is not plain, and each peak that another view gives differently. */
export function resolutionNotes(runs: readonly ComparedRun[], unit: TemperatureUnit = "K"): string[] {
  const peaks = (kelvinOf: (one: ComparedRun) => number | false): string =>
    runs
      .flatMap((one, index) => {
        const kelvin = kelvinOf(one);
        return kelvin === false ? [] : `${runLetter(index)} ${formatTemperature(kelvin, unit)}`;
      })
      .join(", ");
  const placed = peaks(({ run }) => !!run.routing && run.metrics.maxTemperature);
  if (placed === "") return [];
  const finer = peaks(
    ({ run: { routing, settings }, averaged }) =>
      averaged && !!routing && settings.technology.ambientK + routing.figures.peakRise,
  );
  const { x, y } = runs[0].maps.temperature.grid;
  const cells = runs.every(({ run }) => run.routing) ? `${x}x${y} cells a die` : "slots";
  return [
    `Temperatures are of ${cells}, with the routed vias. Place's estimate of the peak, by slots and without vias: ${placed}.`,
    ...(finer ? [`Route's peak is on its own thermal cells, which are averaged here: ${finer}.`] : []),
  ];
}

/** All that a reader must know before trusting the comparison, a sentence each. */
export function comparedNotes(runs: readonly ComparedRun[], unit: TemperatureUnit = "K"): string[] {
  return [...caveats(runs), ...resolutionNotes(runs, unit)];
}

/** How each later run is unlike the first. */
export function caveats(runs: readonly MappedRun[]): string[] {
  return runs
    .slice(1)
    .flatMap(({ run }, index) =>
      comparisonNotes(runs[0].run, run).map((note) => `A and ${runLetter(index + 1)}: ${note}`),
    );
}
