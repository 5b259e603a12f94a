// How a run holds its routing: `parts.routing`, described in docs/reference/file-formats.md.
import * as z from "zod";
import { InputError } from "../diagnostics.ts";
import type { MetricInfo } from "../place/metrics/metrics.ts";
import { ROUTING_METRICS, TRUE_ROUTING_METRICS } from "../route/figures.ts";

/** The version of `parts.routing` that is written. */
export const ROUTING_PART_VERSION = 1;

/** The figures by which routed runs are compared. Their labels tell them from the placement's estimates. */
export const ROUTED_FIGURES = {
  wirelengthMm: {
    ...ROUTING_METRICS.wirelengthMm,
    label: "Routed length on dies",
    help: "The length of all the trees, on dies of the given size.",
  },
  tsvs: { ...ROUTING_METRICS.tsvs, label: "Routed vias" },
  overflow: { ...ROUTING_METRICS.overflow, unit: "nets" },
  maxDelay: ROUTING_METRICS.maxDelay,
  peakRise: {
    ...ROUTING_METRICS.peakRise,
    label: "Routed peak rise",
    help: "The hottest place above the ambient, on cells finer than the slots.",
  },
} as const satisfies Record<string, MetricInfo>;

/** The further figures of a run that is routed at true scale. */
export const TRUE_ROUTED_FIGURES = {
  routedWireUm: { ...TRUE_ROUTING_METRICS.wirelengthUm, label: "Routed wirelength" },
  routedPeriodNs: { ...TRUE_ROUTING_METRICS.periodNs, label: "Routed period" },
  routedPowerMw: { ...TRUE_ROUTING_METRICS.powerMw, label: "Routed power" },
} as const satisfies Record<string, MetricInfo>;

const count = z.int().min(0).max(1e9);

const summarySchema = z.object({
  version: z.literal(ROUTING_PART_VERSION),
  /** Only the shape: the options' own schema checks the values, and fills in any that were added since. */
  settings: z.looseObject({ router: z.string() }),
  figures: z.record(z.enum(Object.keys(ROUTED_FIGURES) as (keyof typeof ROUTED_FIGURES)[]), z.number()),
  trueFigures: z.object({ routedWireUm: z.number(), routedPeriodNs: z.number(), routedPowerMw: z.number() }).optional(),
  relocation: z.object({ method: z.string(), movedVias: count, peakRiseBefore: z.number() }).nullable(),
});

const partSchema = summarySchema.extend({
  steps: z.int().min(1),
  wireCapacity: count,
  viaCapacities: z.array(count),
  conflictingNets: count,
  reroutedNets: count,
  cellNodes: z.array(count),
  trees: z.array(z.string()),
});

/** What a run keeps of its routing. */
export type RoutingPart = z.output<typeof partSchema>;
/** What a list shows of a routing: everything that does not grow with the circuit. */
export type RoutingSummary = z.output<typeof summarySchema>;
/** What was done to the vias after routing. */
export type RelocationRecord = NonNullable<RoutingSummary["relocation"]>;

type Parts = Readonly<Record<string, unknown>>;

/** The error for a run whose stored routing is damaged. */
export function routingFault(message: string): InputError {
  return new InputError({ code: "bad-routing", message: `its routing ${message}` });
}

function checked<Schema extends z.ZodType>(schema: Schema, part: unknown): z.output<Schema> | undefined {
  if (part === undefined) return undefined;
  const result = schema.safeParse(part);
  if (result.success) return result.data;
  const version = z.object({ version: z.number() }).safeParse(part).data?.version ?? 0;
  if (version > ROUTING_PART_VERSION) {
    const message = `its routing has version ${version}, and this release reads only version ${ROUTING_PART_VERSION}`;
    throw new InputError({ code: "bad-settings", message, hint: "Update Diestack." });
  }
  const [{ path, message }] = result.error.issues;
  throw routingFault(`is wrong at ${z.core.toDotPath(path) || "the top"}: ${message}`);
}

/** Undefined for a run that is not routed. Throws an `InputError` if the part has the wrong shape. */
export const routingPart = (parts: Parts): RoutingPart | undefined => checked(partSchema, parts.routing);

/** The summary of a run's routing, if it has one. */
export const routingSummary = (parts: Parts): RoutingSummary | undefined => checked(summarySchema, parts.routing);
