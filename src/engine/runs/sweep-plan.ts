import { OptionError } from "../diagnostics.ts";
import type { Design } from "../netlist/design.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { chooseGrid, type GridChoice } from "../place/choose-grid.ts";
import { DEFAULT_GRID, LARGEST_GRID, parseGrid } from "../place/grid.ts";
import { methodOf, type PlaceOptions, type PlaceSettings, resolvePlaceOptions } from "../place/place.ts";
import { contentHash } from "../io/content-hash.ts";
import { circuitHashOf } from "./run.ts";
import { MOST_SWEEP_POINTS, sweepable, type SweepAxes, type SweepValue } from "./sweep-axes.ts";
import { ABSTRACT_KEYS } from "../place/scale/options.ts";

/** One combination of the values that a sweep varies. */
export interface SweepPoint {
  /** Its place in the plan. */
  readonly index: number;
  /** The value of each option that is varied. */
  readonly values: Readonly<Record<string, SweepValue>>;
  /** What places this point alone. */
  readonly settings: PlaceSettings;
}

type Combination = Readonly<Record<string, SweepAxes[string][number]>>;

/**
 * Plans a sweep over any placement options. A point for every combination of the values, the last axis changing
 * fastest. A method option in `base` goes to each method that has it. Throws an `OptionError` if any point's options
 * are wrong, so that none fails an hour later. Given the `netlist` and no grid, the points share one that `sweepGrid`
 * chooses.
 */
export function planSweep(
  vary: SweepAxes,
  base: PlaceOptions = {},
  netlist?: Pick<Netlist, "cellAreas">,
): SweepPoint[] {
  if (netlist && base.grid === undefined) {
    return planSweep(vary, { ...base, grid: sweepGrid(netlist, planSweep(vary, base)).grid });
  }
  const axes = Object.entries(vary).map(([key, values]) => ({ key, values: [...new Set(values)] }));
  if (axes.length === 0) throw new OptionError("vary", "must name an option and its values");
  const empty = axes.find(({ values }) => values.length === 0);
  if (empty)
    throw new OptionError("vary", `needs at least one value for ${sweepable(empty.key, base).label.toLowerCase()}`);
  const unlimited = axes.find(({ key, values }) => values.includes("none") && !sweepable(key, base).choices);
  if (unlimited) throw new OptionError(unlimited.key, 'can only be varied over numbers, not "none"');
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_SWEEP_POINTS) {
    throw new OptionError("vary", `may make ${MOST_SWEEP_POINTS} points at most, not ${count}`);
  }
  const combinations = axes.reduce<Combination[]>(
    (earlier, { key, values }) => earlier.flatMap((fixed) => values.map((value) => ({ ...fixed, [key]: value }))),
    [{}],
  );
  const points = combinations.map((combination, index): SweepPoint => {
    const settings = settingsAt(combination, base);
    // A point is plain data, so a method of the user's own stands in it by its id.
    const values = { ...combination, ...("method" in combination && { method: settings.method }) };
    return { index, values, settings };
  });
  const methods = new Set(points.map(({ settings }) => settings.method));
  if (methods.size < new Set(vary.method).size) throw new OptionError("vary", "has two methods with the same id");
  const unused = Object.keys(base.methodOptions ?? {}).find((key) =>
    points.every(({ settings }) => !(key in settings.methodOptions)),
  );
  if (unused !== undefined) throw new OptionError(unused, "is not an option of any method in this sweep");
  return points;
}

/** One grid that holds the cells at every point, so that the points can be compared. */
export function sweepGrid(netlist: Pick<Netlist, "cellAreas">, points: readonly SweepPoint[]): GridChoice {
  const uses = points.map(({ values, settings: { tolerance, ignoreAreas, grid } }) => {
    const use = { tolerance, ignoreAreas, dies: "dies" in values ? grid.z : undefined };
    return [JSON.stringify(use), use] as const;
  });
  return chooseGrid(netlist, [...new Map(uses).values()]);
}

function settingsAt(values: Combination, base: PlaceOptions): PlaceSettings {
  const own = { ...base, ...("method" in values && { method: values.method }) } as PlaceOptions;
  const inGroup = (group: string): Combination =>
    Object.fromEntries(Object.entries(values).filter(([key]) => sweepable(key, own).group === group));
  // Left to choose, the one point that has the default die or power would be at another scale than the rest.
  const abstract = (base.scale ?? "auto") === "auto" && Object.keys(values).some((key) => ABSTRACT_KEYS.has(key));
  const common: PlaceOptions = { ...base, ...(abstract && { scale: "abstract" }), ...inGroup("common") };
  const { id, options } = methodOf(own);
  const foreign = Object.keys(inGroup("methodOptions")).find((key) => !(key in options.shape));
  if (foreign !== undefined) throw new OptionError(foreign, `cannot be varied for ${id}, which has no such option`);
  const shared = Object.entries(base.methodOptions ?? {}).filter(([key]) => key in options.shape);
  const grid = parseGrid(base.grid ?? DEFAULT_GRID);
  return resolvePlaceOptions({
    ...common,
    grid: "dies" in values ? { ...grid, z: dieCount(values.dies) } : grid,
    methodOptions: { ...Object.fromEntries(shared), ...inGroup("methodOptions") },
    technology: { ...base.technology, ...inGroup("technology") },
  });
}

function dieCount(value: unknown): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= LARGEST_GRID.z) return value;
  throw new OptionError(
    "vary",
    `takes whole numbers of dies from 1 to ${LARGEST_GRID.z}, not ${JSON.stringify(value)}`,
  );
}

/** For each point, a hash of all that decides its result. */
export function pointKeys({ netlist, activity }: Design, points: readonly SweepPoint[]): string[] {
  const designHash = contentHash([circuitHashOf(netlist), activity]);
  return points.map(({ settings }) => contentHash([designHash, settings]).slice(0, 16));
}
