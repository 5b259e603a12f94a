import { OptionError } from "../diagnostics.ts";
import { finish, type Job, mapProgress } from "../jobs/job.ts";
import type { TaskPool } from "../jobs/task.ts";
import type { Design } from "../netlist/design.ts";
import { sum } from "../numeric/sum.ts";
import { choiceOption, flagOption, numberOption, parseOptions } from "../options.ts";
import { checkPackageFits } from "../thermal/die-stack.ts";
import { checkCooling, type Technology, technologySchema } from "../thermal/technology.ts";
import { checkCapacity, namingGrid } from "./capacity.ts";
import { chooseGrid, DEFAULT_TOLERANCE } from "./choose-grid.ts";
import { type FixedCell, zonesOf } from "./constraints.ts";
import { adaptMethod, type CustomMethod } from "./custom/custom-method.ts";
import { type CustomRecord, recordedMethod, recordOf } from "./custom/custom-record.ts";
import { enforceConstraints } from "./enforce.ts";
import { DEFAULT_GRID, type Grid, LARGEST_GRID, loadBounds, parseGrid } from "./grid.ts";
import {
  EFFORTS,
  type PlacementMethod,
  type PlacementProblem,
  type MethodFigure,
  type PlacementProgress,
  type PlacementResult,
  withImplied,
} from "./method.ts";
import { PLACEMENT_METHODS } from "./methods.ts";
import { scatterCells } from "./scatter.ts";
import { checkStartLength, gridOfStart, resolveStart, type Start } from "./start.ts";
import { keptInZones } from "./zones.ts";
import { formatCount } from "../wording.ts";
import * as z from "zod";
import { scaleOptionsSchema } from "./scale/options.ts";
import { heatSources, trueScaleOf } from "./scale/true-scale.ts";
import { checkAssumedGrid } from "./score/legality.ts";
import { EXTERNAL, type Verdict } from "./score/verdict.ts";

/** The options that every method has. */
export const commonOptionsSchema = z.strictObject({
  effort: choiceOption({
    label: "Effort",
    help: "How much work to do. It sets an amount of work, never a time.",
    choices: EFFORTS,
    initial: "default",
  }),
  seed: numberOption({
    label: "Seed",
    help: "The same input, options and seed give the same placement everywhere.",
    min: 0,
    max: 4294967295,
    integer: true,
    initial: 1,
  }),
  tolerance: numberOption({
    label: "Load tolerance",
    help: "How far a slot's load may stray from the mean, as a fraction of it.",
    min: 0,
    max: 1,
    initial: DEFAULT_TOLERANCE,
  }),
  viaCost: numberOption({
    label: "Via cost",
    help: "What one via costs, in slots of wire.",
    min: 0,
    max: 1000,
    initial: 3,
  }),
  ignoreAreas: flagOption({
    label: "Ignore cell areas",
    help: "Balance the number of cells in each slot, whatever areas a library or hypergraph gives them.",
    initial: false,
  }),
  pinPorts: flagOption({
    label: "Pin ports to an edge",
    help: "Keep inputs and outputs in the slots round the edge of one die.",
    initial: false,
  }),
  portDie: numberOption({
    label: "Port die",
    help: "The die whose edge pinned ports sit on; 0 is on the heat sink.",
    min: 0,
    max: LARGEST_GRID.z - 1,
    integer: true,
    initial: 0,
  }),
  ...scaleOptionsSchema.shape,
});

/** How to place a design. They are the command line's flags in camelCase, and all have defaults. */
export interface PlaceOptions extends z.input<typeof commonOptionsSchema> {
  /** Unless given, 8x8x4, or what `chooseGrid` finds if that cannot hold the cells. */
  readonly grid?: string | Grid;
  /** The id of a built-in method, or a method of your own; `wire` unless given. */
  readonly method?: string | CustomMethod;
  readonly methodOptions?: Readonly<Record<string, unknown>>;
  readonly technology?: Partial<Technology>;
  /** Cells that must stay in one slot or on one die. */
  readonly fixed?: readonly FixedCell[];
  /** For a goal: a placement to make legal and refine, keeping its arrangement. A `Placement` also gives the grid. */
  readonly start?: Start;
}

/** `PlaceOptions`, checked and with every default filled in. */
export interface PlaceSettings extends z.output<typeof commonOptionsSchema> {
  readonly grid: Grid;
  readonly method: string;
  /** Only if the method is not built in. */
  readonly custom?: CustomRecord;
  readonly methodOptions: Readonly<Record<string, unknown>>;
  readonly technology: Technology;
  readonly fixed: readonly FixedCell[];
  /** Each cell's slot in the placement to refine. Absent for a run from nothing. */
  readonly start?: readonly number[];
  /** Only for a placement that was made elsewhere, whose method is `external`. */
  readonly scored?: Verdict;
}

/** The method with this id. Throws an `OptionError` if there is none. */
export function placementMethod(id: string): PlacementMethod {
  const method = [...PLACEMENT_METHODS, EXTERNAL].find((candidate) => candidate.id === id);
  if (method) return method;
  throw new OptionError("method", `must be one of ${PLACEMENT_METHODS.map((m) => m.id).join(", ")}, not "${id}"`);
}

/** The method that some options name or hold, built in or not. */
export function methodOf(options: PlaceOptions): PlacementMethod {
  return resolveMethod(options).method;
}

function resolveMethod({ method = "wire", methodOptions, custom }: PlaceOptions & Pick<PlaceSettings, "custom">): {
  method: PlacementMethod;
  custom?: CustomRecord;
} {
  if (typeof method !== "string") {
    // Sweeps and tables name every option by its key alone.
    const keys = [commonOptionsSchema.shape, technologySchema.shape].flatMap((shape) => Object.keys(shape));
    const adapted = adaptMethod(method, new Set([...keys, "method", "dies", "grid", "start", "fixed"]));
    return { method: adapted, custom: recordOf(adapted) };
  }
  // Settings that were copied with another method keep the record of the old one.
  if (custom?.id === method) return { method: recordedMethod(custom, methodOptions), custom };
  return { method: placementMethod(method) };
}

/** Throws an `OptionError` for the first option that is unknown or out of range. */
export function resolvePlaceOptions(options: PlaceOptions = {}): PlaceSettings {
  const {
    start,
    grid = gridOfStart(start) ?? DEFAULT_GRID,
    method: given,
    custom: record,
    methodOptions,
    technology,
    fixed = [],
    scored,
    ...common
  } = options as PlaceOptions & Pick<PlaceSettings, "custom" | "scored">;
  const { method, custom } = resolveMethod({ method: given, methodOptions, custom: record });
  return {
    ...parseOptions(commonOptionsSchema, common),
    grid: parseGrid(grid),
    method: method.id,
    ...(custom && { custom }),
    methodOptions: parseOptions(method.options, withImplied(method, methodOptions)),
    technology: checkCooling(parseOptions(technologySchema, technology)),
    fixed,
    ...(scored && method === EXTERNAL && { scored }),
    ...(start !== undefined && { start: resolveStart(start, parseGrid(grid), method) }),
  };
}

/** As `resolvePlaceOptions`, but a grid that is not given is chosen for the circuit. */
export function settingsFor({ netlist }: Pick<Design, "netlist">, options: PlaceOptions = {}): PlaceSettings {
  const settings = resolvePlaceOptions(options);
  if (settings.start) checkStartLength(settings.start, netlist.cellNames.length);
  if (options.grid !== undefined || gridOfStart(options.start)) return settings;
  const { grid } = chooseGrid(netlist, settings);
  if (settings.start) checkAssumedGrid(netlist, { grid, slots: Uint16Array.from(settings.start) }, settings);
  return resolvePlaceOptions({ ...settings, grid });
}

/** Places a design step by step, always within the load bounds. With a pool, drive it with `finishAsync`. */
export function* placementJob(
  design: Design,
  options: PlaceOptions = {},
  pool?: TaskPool,
): Job<PlacementProgress, PlacementResult> {
  const settings = settingsFor(design, options);
  const figures: MethodFigure[] = [];
  const onFigures = (found: readonly MethodFigure[]): void => void figures.push(...found);
  const problem = { ...placementProblem(design, settings), pool, onFigures };
  const placement = yield* namingGrid(problem, settings.tolerance, runMethod(problem, settings));
  return figures.length > 0 ? { ...placement, figures } : placement;
}

function* runMethod(problem: PlacementProblem, settings: PlaceSettings): Job<PlacementProgress, PlacementResult> {
  const method = methodOf(settings);
  const start = settings.start && Uint16Array.from(settings.start);
  const job =
    start && method.refine
      ? method.refine(problem, settings.methodOptions, enforceConstraints(problem, start))
      : method.run(problem, settings.methodOptions);
  const slots = yield* fromTheStart(job, problem, start);
  const placement = { grid: settings.grid, slots: enforceConstraints(problem, slots) };
  if (!settings.custom) return placement;
  return { ...placement, legalised: placement.slots.filter((slot, cell) => slot !== slots[cell]).length };
}

/** Throws an `InputError` if the areas and constraints leave no legal placement. */
export function placementProblem(given: Design, settings: PlaceSettings): PlacementProblem {
  const { grid, viaCost, effort, seed } = settings;
  const trueScale = trueScaleOf(given.netlist, settings);
  // No wire is known yet, so the optimisers spread the power that the cells draw without any.
  const { powerShares, technology } = heatSources(given, settings.technology, trueScale);
  checkPackageFits(technology);
  const cellAreas = settings.ignoreAreas ? given.netlist.cellAreas.map(() => 1) : given.netlist.cellAreas;
  const design = {
    ...given,
    powerShares,
    netlist: settings.ignoreAreas ? { ...given.netlist, cellAreas } : given.netlist,
  };
  const bounds = loadBounds(sum(cellAreas), grid, settings.tolerance);
  const problem = {
    design,
    grid,
    bounds,
    zones: zonesOf(design.netlist, grid, settings),
    technology,
    trueScale,
    viaCost,
    effort,
    seed,
  };
  checkCapacity(problem, settings.tolerance);
  return problem;
}

/** Places a design in one call. */
export function place(design: Design, options: PlaceOptions = {}): PlacementResult {
  return finish(placementJob(design, options));
}

/** Only the result is all done, so the steps before it stop short of this. */
const NEARLY_DONE = 0.994;

/**
 * A method's job as users see it. The first step is the start, as `given` or else scattered, the fraction never falls and stays below 1,
 * and cells that are held to a zone are shown in it even by a method that leaves them to the legaliser.
 */
function* fromTheStart(
  job: Job<PlacementProgress, Uint16Array>,
  problem: PlacementProblem,
  given?: Uint16Array,
): Job<PlacementProgress, Uint16Array> {
  const { cellAreas } = problem.design.netlist;
  yield {
    fraction: 0,
    stage: "Start",
    level: 0,
    annealingTemperature: null,
    snapshot: () => given?.slice() ?? scatterCells(cellAreas, problem),
    idea: () => ({
      caption: `The start: ${formatCount(cellAreas.length, "cell")} ${given ? "as they were given" : "scattered at random"}`,
    }),
  };
  let fraction = 0;
  return yield* mapProgress(job, (progress) => {
    fraction = Math.max(fraction, NEARLY_DONE * progress.fraction);
    return { ...progress, fraction, snapshot: () => keptInZones(progress.snapshot(), problem) };
  });
}
