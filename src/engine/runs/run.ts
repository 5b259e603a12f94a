import { type Design, designWithActivity } from "../netlist/design.ts";
import type { Netlist } from "../netlist/netlist.ts";
import type { Placement } from "../place/grid.ts";
import { evaluatePlacement } from "../place/metrics/evaluate.ts";
import type { Metrics } from "../place/metrics/metrics.ts";
import { type PlaceOptions, type PlaceSettings, settingsFor } from "../place/place.ts";
import { scaleOptionsSchema } from "../place/scale/options.ts";
import { packageOptionsSchema } from "../thermal/package/options.ts";
import { contentHash } from "../io/content-hash.ts";
import { type RoutingSummary, routingSummary } from "./routing-part.ts";
import { circuitTitle, defaultRunName, type RunOrigin, type RunSource, UNKNOWN_ORIGIN } from "./origin.ts";
import { checkAssumedGrid, checkSlots, violationsOf } from "../place/score/legality.ts";
import { NO_RECIPE, UNNAMED } from "../place/score/verdict.ts";

export type { RunOrigin, RunSource };

/** A finished placement with all that it was made from. Plain data. */
export interface Run {
  /** A hash of the circuit, activity, settings, slots and any routing: identical runs share it. */
  readonly id: string;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  readonly netlist: Netlist;
  /** Equal for runs of the same netlist. */
  readonly circuitHash: string;
  readonly origin: RunOrigin;
  /** Toggles per cycle of each net. */
  readonly activity: Float64Array;
  readonly settings: PlaceSettings;
  readonly slots: Uint16Array;
  readonly metrics: Metrics;
  /** Further results by name, as JSON data. All but `routing` and `history` are carried along unread. */
  readonly parts: Readonly<Record<string, unknown>>;
}

/** As much of a run as its temperatures depend on. */
export type Solvable = Pick<Run, "netlist" | "activity" | "settings" | "slots"> & Partial<Pick<Run, "parts">>;

/** What `createRun` makes a run from. */
export interface RunIngredients {
  readonly design: Design;
  readonly settings: PlaceOptions;
  readonly slots: Uint16Array;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  /** Evaluated unless given. */
  readonly metrics?: Metrics;
  readonly origin?: RunOrigin;
  /** Made from the name of the circuit's file and the settings unless given. */
  readonly name?: string;
  readonly parts?: Run["parts"];
}

/** A sweep makes many runs of one netlist, which never changes. */
const hashes = new WeakMap<Netlist, string>();

/** A hash of a netlist's content, worked out once for each netlist. */
export function circuitHashOf(netlist: Netlist): string {
  // Without a library those fields are left out, so that runs which an earlier release stored still match their circuit.
  const content = netlist.library ? netlist : { ...netlist, library: undefined, bindings: undefined };
  const hash = hashes.get(netlist) ?? contentHash(content);
  hashes.set(netlist, hash);
  return hash;
}

/** The settings that version 1 of the run file may lack, with the values that they then take. */
const OPTIONAL_SETTINGS = new Map<string, unknown>(
  Object.entries({
    ...scaleOptionsSchema.parse({}),
    ...packageOptionsSchema.parse({}),
    package: false,
    wireBudget: "none",
  }),
);

/** Settings less the optional ones at their defaults, so that a run keeps the id that an earlier release gave it. */
function identifying(settings: PlaceSettings): object {
  const stated = (values: object): object =>
    Object.fromEntries(Object.entries(values).filter(([key, value]) => OPTIONAL_SETTINGS.get(key) !== value));
  const methodOptions = stated(settings.methodOptions);
  return { ...stated(settings), methodOptions, technology: stated(settings.technology) };
}

/** The settings of a run. No method gives an illegal placement, so one that comes unmeasured was made elsewhere. */
function settingsOfRun({
  design,
  slots,
  metrics,
  name = UNNAMED,
  parts,
  settings: options,
}: RunIngredients): PlaceSettings {
  const settings = settingsFor(design, options);
  const placement = { grid: settings.grid, slots };
  checkSlots(design, placement);
  if (options.grid === undefined) checkAssumedGrid(design.netlist, placement, settings);
  if (metrics || parts?.flow || settings.scored) return settings;
  const violations = violationsOf(design.netlist, placement, settings);
  if (violations.length === 0) return settings;
  const scored = { name, gridFrom: options.grid === undefined ? "inferred" : "given", violations } as const;
  return { ...settingsFor(design, { ...settings, ...NO_RECIPE }), scored };
}

/**
 * Gathers a placement and all that it was made from into a run, which can be saved and compared. For one that was made
 * elsewhere, use `scorePlacement`.
 */
export function createRun(given: RunIngredients): Run {
  const { design, slots, createdAt, origin = UNKNOWN_ORIGIN, parts = {} } = given;
  const { netlist, activity } = design;
  const settings = settingsOfRun(given);
  const { grid } = settings;
  const circuitHash = circuitHashOf(netlist);
  const id = contentHash([
    circuitHash,
    activity,
    identifying(settings),
    slots,
    ...(parts.routing ? [parts.routing] : []),
  ]);
  const name = given.name ?? defaultRunName(circuitTitle(netlist.name, origin), settings);
  const metrics = given.metrics ?? evaluatePlacement(design, { grid, slots }, settings).metrics;
  return { id, name, createdAt, netlist, circuitHash, origin, activity, settings, slots, metrics, parts };
}

/** The design that was placed, with the activity that it had then. */
export function runDesign({ netlist, activity }: Pick<Run, "netlist" | "activity">): Design {
  return designWithActivity(netlist, activity);
}

/** A run's placement, in the form that other functions take. */
export function runPlacement({ settings, slots }: Pick<Run, "settings" | "slots">): Placement {
  return { grid: settings.grid, slots };
}

/** What a list shows of a run: everything that does not grow with the circuit. */
export interface RunSummary extends Pick<
  Run,
  "id" | "name" | "createdAt" | "circuitHash" | "origin" | "settings" | "metrics"
> {
  readonly circuitName: string;
  readonly cellCount: number;
  readonly pinned: boolean;
  readonly routing?: RoutingSummary;
}

/** What a list shows of a run: nothing that grows with the circuit. */
export function summariseRun(run: Run): RunSummary {
  const { id, name, createdAt, circuitHash, origin, settings, metrics, netlist } = run;
  const circuit = { circuitHash, circuitName: circuitTitle(netlist.name, origin), cellCount: netlist.cellNames.length };
  const routing = routingSummary(run.parts);
  return { id, name, createdAt, origin, settings, metrics, ...circuit, pinned: false, ...(routing && { routing }) };
}

/** Runs go by letter in figures and tables, since their names are long and may be the same. */
export function runLetter(index: number): string {
  return String.fromCharCode(65 + index);
}
