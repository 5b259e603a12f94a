import * as z from "zod";
import { OptionError } from "../../engine/diagnostics.ts";
import { describeOptions, numberOption, parseOptions } from "../../engine/options.ts";
import type { Netlist } from "../../engine/netlist/netlist.ts";
import { chooseGrid, type GridChoice, type LoadOptions } from "../../engine/place/choose-grid.ts";
import type { FixedCell } from "../../engine/place/constraints.ts";
import { LARGEST_GRID } from "../../engine/place/grid.ts";
import {
  commonOptionsSchema,
  placementMethod,
  type PlaceSettings,
  resolvePlaceOptions,
} from "../../engine/place/place.ts";
import { keysToState, withImplied } from "../../engine/place/method.ts";
import { coolingUses, technologySchema } from "../../engine/thermal/technology.ts";
import { numberOrText } from "../ui/format.ts";
import { isRepeatable } from "../../engine/place/score/verdict.ts";

export type OptionGroup = "grid" | "common" | "method" | "technology";

/** What the user has typed, right or wrong. An absent key has its default. */
export type Entries = Readonly<Record<string, string | boolean>>;

export interface Draft extends Readonly<Record<OptionGroup, Entries>> {
  readonly methodId: string;
  readonly fixed: readonly FixedCell[];
}

interface Problem {
  readonly key: string;
  readonly label: string;
  readonly message: string;
}

export interface Reading {
  /** Null while there are problems. */
  readonly settings: PlaceSettings | null;
  /** The grid that the open circuit gets while the user has set none. Null if they have, or if none is open. */
  readonly chosen: GridChoice | null;
  readonly problems: readonly (Problem & { readonly group: OptionGroup })[];
}

const DEFAULTS = resolvePlaceOptions();
export const DEFAULT_DRAFT: Draft = {
  methodId: DEFAULTS.method,
  grid: {},
  common: {},
  method: {},
  technology: {},
  fixed: [],
};

const axisOption = (axis: "x" | "y" | "z", label: string, help: string): ReturnType<typeof numberOption> =>
  numberOption({ label, help, min: 1, max: LARGEST_GRID[axis], integer: true, initial: DEFAULTS.grid[axis] });

const gridSchema = z.strictObject({
  x: axisOption("x", "Columns", "Slots along x on each die."),
  y: axisOption("y", "Rows", "Slots along y on each die."),
  z: axisOption("z", "Dies", "Dies in the stack. Die 0 sits on the heat sink."),
});

export function groupSchema(group: OptionGroup, methodId: string): z.ZodObject {
  if (group === "method") return placementMethod(methodId).options;
  return { grid: gridSchema, common: commonOptionsSchema, technology: technologySchema }[group];
}

/** The form, filled in so that it reads as `settings`. */
export function draftOf(settings: PlaceSettings): Draft {
  const { method: methodId, methodOptions } = isRepeatable(settings) ? settings : DEFAULTS;
  const entries = (group: OptionGroup, values: object, stated: readonly string[] = []): Entries => {
    const given = new Map<string, number | string | boolean>(Object.entries(values));
    const changed = describeOptions(groupSchema(group, methodId)).flatMap(({ key, initial }) => {
      const value = given.get(key) ?? initial;
      return value === initial && !stated.includes(key)
        ? []
        : [[key, typeof value === "number" ? String(value) : value] as const];
    });
    return Object.fromEntries(changed);
  };
  return {
    methodId,
    fixed: settings.fixed,
    grid: entries("grid", settings.grid),
    common: entries("common", settings),
    method: entries("method", methodOptions, keysToState(placementMethod(methodId), methodOptions)),
    technology: entries("technology", settings.technology),
  };
}

/** What was typed in a group, and the defaults that it implies: a goal with a typed weight has no budget until one is typed. */
export function entriesOf(draft: Draft, group: OptionGroup): Entries {
  return group === "method" ? (withImplied(placementMethod(draft.methodId), draft.method) as Entries) : draft[group];
}

/** Checks every entry by itself, so that each wrong one gets its own message. */
export function readEntries(
  schema: z.ZodObject,
  entries: Entries,
): { values: Record<string, unknown>; problems: Problem[] } {
  const values: Record<string, unknown> = {};
  const problems: Problem[] = [];
  for (const { key, type, label } of describeOptions(schema)) {
    const entry = entries[key];
    const value = type === "number" && typeof entry === "string" ? numberOrText(entry) : entry;
    try {
      values[key] = parseOptions(schema, { [key]: value })[key];
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      problems.push({ key, label, message: `${label} ${error.problem}.` });
    }
  }
  return { values, problems };
}

/** As much of the open circuit as its grid depends on. */
export type CircuitAreas = Pick<Netlist, "cellAreas">;

/** Whether the user has set the grid, rather than leaving it to suit the circuit. */
export const setsGrid = ({ grid }: Draft): boolean => Object.keys(grid).length > 0;

const choices = new WeakMap<CircuitAreas, Map<string, GridChoice>>();

/** Packing a circuit can take some tens of milliseconds, and the form is read at every keystroke. */
function gridFor(circuit: CircuitAreas, { tolerance, ignoreAreas }: LoadOptions): GridChoice {
  const known = choices.get(circuit) ?? new Map<string, GridChoice>();
  const key = `${tolerance} ${ignoreAreas}`;
  const choice = known.get(key) ?? chooseGrid(circuit, { tolerance, ignoreAreas });
  choices.set(circuit, known.set(key, choice));
  return choice;
}

/** The settings that the form asks for, or what is wrong with it. */
export function readDraft(draft: Draft, circuit: CircuitAreas | null = null): Reading {
  const problems: Reading["problems"][number][] = [];
  const read = (group: OptionGroup): Record<string, unknown> => {
    // The fields of the other kind of cooling are hidden, and keep what was typed until it is chosen again.
    const shown = Object.entries(entriesOf(draft, group)).filter(([key]) =>
      coolingUses(key, draft.technology.package === true),
    );
    const { values, problems: found } = readEntries(groupSchema(group, draft.methodId), Object.fromEntries(shown));
    problems.push(...found.map((problem) => ({ ...problem, group })));
    return values;
  };
  const typed = gridSchema.parse(read("grid"));
  const common = commonOptionsSchema.parse(read("common"));
  const chosen = circuit && !setsGrid(draft) ? gridFor(circuit, common) : null;
  const options = {
    grid: chosen?.grid ?? typed,
    ...common,
    method: draft.methodId,
    methodOptions: read("method"),
    technology: read("technology"),
    fixed: draft.fixed,
  };
  if (problems.length > 0) return { settings: null, chosen, problems };
  const settings = resolvePlaceOptions(options);
  if (!settings.pinPorts || settings.portDie < settings.grid.z) return { settings, chosen, problems };
  const message = `Port die must be from 0 to ${settings.grid.z - 1} on this grid, not ${settings.portDie}.`;
  return { settings: null, chosen, problems: [{ group: "common", key: "portDie", label: "Port die", message }] };
}
