import * as z from "zod";
import { OptionError } from "../diagnostics.ts";
import { finish, type Job } from "../jobs/job.ts";
import type { TaskPool } from "../jobs/task.ts";
import type { Design } from "../netlist/design.ts";
import { sum } from "../numeric/sum.ts";
import { choiceOption, numberOption, parseOptions } from "../options.ts";
import { type Technology, technologySchema } from "../thermal/technology.ts";
import { type Grid, loadBounds, parseGrid, type Placement } from "./grid.ts";
import { EFFORTS, type PlacementMethod, type PlacementProgress } from "./method.ts";
import { PLACEMENT_METHODS } from "./methods.ts";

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
    initial: 0.1,
  }),
  viaCost: numberOption({
    label: "Via cost",
    help: "What one via costs, in slots of wire.",
    min: 0,
    max: 1000,
    initial: 3,
  }),
});

export interface PlaceOptions extends z.input<typeof commonOptionsSchema> {
  /** 8x8x4 unless given. */
  readonly grid?: string | Grid;
  /** An id from `PLACEMENT_METHODS`; `wire` unless given. */
  readonly method?: string;
  readonly methodOptions?: Readonly<Record<string, unknown>>;
  readonly technology?: Partial<Technology>;
}

/** `PlaceOptions`, checked and with every default filled in. */
export interface PlaceSettings extends z.output<typeof commonOptionsSchema> {
  readonly grid: Grid;
  readonly method: string;
  readonly methodOptions: Readonly<Record<string, unknown>>;
  readonly technology: Technology;
}

export function placementMethod(id: string): PlacementMethod {
  const method = PLACEMENT_METHODS.find((candidate) => candidate.id === id);
  if (method) return method;
  throw new OptionError("method", `must be one of ${PLACEMENT_METHODS.map((m) => m.id).join(", ")}, not "${id}"`);
}

/** Throws an `OptionError` for the first option that is unknown or out of range. */
export function resolvePlaceOptions(options: PlaceOptions = {}): PlaceSettings {
  const { grid = "8x8x4", method = "wire", methodOptions, technology, ...common } = options;
  return {
    ...parseOptions(commonOptionsSchema, common),
    grid: parseGrid(grid),
    method,
    methodOptions: parseOptions(placementMethod(method).options, methodOptions),
    technology: parseOptions(technologySchema, technology),
  };
}

/** Places a design step by step, always within the load bounds. With a pool, drive it with `finishAsync`. */
export function* placementJob(
  design: Design,
  options: PlaceOptions = {},
  pool?: TaskPool,
): Job<PlacementProgress, Placement> {
  const { method, methodOptions, tolerance, ...settings } = resolvePlaceOptions(options);
  const totalArea = sum(design.netlist.cellAreas);
  const bounds = loadBounds(totalArea, settings.grid, tolerance);
  const slots = yield* placementMethod(method).run({ design, bounds, pool, ...settings }, methodOptions);
  return { grid: settings.grid, slots };
}

/** Places a design in one call. */
export function place(design: Design, options: PlaceOptions = {}): Placement {
  return finish(placementJob(design, options));
}
