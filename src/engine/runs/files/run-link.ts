import * as z from "zod";
import { InputError, OptionError } from "../../diagnostics.ts";
import { createDesign } from "../../netlist/design.ts";
import { keepInPlace } from "../../netlist/keep.ts";
import type { Netlist } from "../../netlist/netlist.ts";
import { buildSample } from "../../netlist/samples/catalogue.ts";
import { sweep } from "../../netlist/sweep.ts";
import type { PlaceSettings } from "../../place/place.ts";
import { contentHash } from "../../io/content-hash.ts";
import { circuitHashOf, type Run, type RunOrigin } from "../run.ts";
import { circuitJson, circuitSchema, netlistOfJson } from "../../read/circuit-json.ts";
import { type FragmentFormat, writeFragment } from "../../io/fragment.ts";
import {
  activityOfJson,
  checkFields,
  originSchema,
  settingsOfJson,
  settingsSchema,
  togglesSchema,
} from "./run-fields.ts";
import { isRepeatable } from "../../place/score/verdict.ts";

/** A circuit of more cells never fits in a link, so it is turned down before the work of encoding it. */
const MOST_CELLS = 20_000;

/** How to make a run again. */
export interface RunRecipe {
  readonly origin: RunOrigin;
  readonly settings: PlaceSettings;
  /** Absent for a sample, which is generated. */
  readonly netlist?: Netlist;
  /** Absent where simulating as `origin` says gives it. */
  readonly activity?: Float64Array;
  /** Tells whether this release places the circuit as the one that made the link did. */
  readonly slotsHash: string;
}

const linkSchema = z.object({
  origin: originSchema,
  settings: settingsSchema,
  slotsHash: z.string(),
  circuit: circuitSchema.optional(),
  activity: togglesSchema.optional(),
});

/** The format of a link that holds what is needed to repeat a run. */
export const RUN_LINK: FragmentFormat<RunRecipe> = {
  kind: "run",
  version: 1,
  read(json) {
    const { origin, settings, slotsHash, circuit, activity } = checkFields(linkSchema, json);
    if (!circuit && origin.source.kind !== "sample")
      throw new InputError({ code: "bad-link", message: "it has no circuit" });
    const netlist = circuit && netlistOfJson(circuit);
    const recorded = { netlist, activity: netlist && activity && activityOfJson(activity, netlist) };
    return { origin, settings: settingsOfJson(settings), slotsHash, ...recorded };
  },
};

/**
 * The fragment of a link that makes the run again, or null if it was made elsewhere or is too large for one. The mapped sample is
 * linked by name only if it is given as `sample`, since it has to be read from its files.
 */
export function writeRunLink(run: Run, sample?: Netlist): string | null {
  const { origin, settings, netlist } = run;
  if (!isRepeatable(settings)) return null;
  const fits = netlist.cellNames.length <= MOST_CELLS;
  const generated = holds(() => isSample(run, sample));
  if (!fits && !generated) return null;
  const simulated = holds(() => isSimulated(run));
  if (!fits && !simulated) return null;
  return writeFragment(RUN_LINK, {
    origin,
    settings,
    slotsHash: contentHash(run.slots),
    circuit: generated && simulated ? undefined : circuitJson(netlist),
    activity: simulated ? undefined : [...run.activity],
  });
}

/** A run from another release may name a sample, a size or an input that this one lacks. */
function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof InputError || error instanceof OptionError) return false;
    throw error;
  }
}

function isSample({ origin, circuitHash }: Run, given?: Netlist): boolean {
  if (origin.source.kind !== "sample") return false;
  const netlist = given ?? buildSample(origin.source.id, origin.source.size);
  return circuitHashOf(keepInPlace(origin.sweep ? sweep(netlist) : netlist, origin.keep ?? [])) === circuitHash;
}

function isSimulated({ netlist, activity, origin: { inputProbability, inputs } }: Run): boolean {
  const simulated = createDesign(netlist, { inputProbability, inputs: new Map(inputs) }).activity;
  return simulated.every((toggles, net) => toggles === activity[net]);
}
