// The form in which a tab keeps the stacks of Thermal. Only shape and size are checked: the solver says what is wrong with a value.
import * as z from "zod";
import { MOST_THERMAL_CELLS } from "../../engine/thermal/cell-map.ts";
import type { StackDescription } from "../../engine/thermal/description.ts";
import type { StackEdit } from "../../engine/thermal/stack-edits.ts";
import { type StackOptions, stackOptionsSchema } from "../../engine/thermal/stack-options.ts";

const typedArray = z.custom<ArrayLike<number>>((value) => ArrayBuffer.isView(value) && "length" in value);
const mapSchema = z.object({ nx: z.int(), ny: z.int(), values: z.union([typedArray, z.array(z.number())]) });

// Fields that are not listed, such as the package, are kept as they are.
const layerSchema = z.looseObject({
  name: z.string(),
  kind: z.enum(["die", "bond", "package"]),
  thicknessUm: z.number(),
  conductivity: z.number(),
  heatCapacity: z.number(),
  power: mapSchema.optional(),
  vias: z.object({ counts: mapSchema, widthUm: z.number() }).optional(),
  conductivityPattern: mapSchema.optional(),
  heatCapacityPattern: mapSchema.optional(),
});

const stackSchema: z.ZodType<StackDescription> = z.looseObject({
  dieWidthMm: z.number(),
  dieHeightMm: z.number(),
  cellsX: z.number().max(MOST_THERMAL_CELLS),
  cellsY: z.number().max(MOST_THERMAL_CELLS),
  totalPowerW: z.number(),
  sinkCoefficient: z.number(),
  ambientK: z.number(),
  vias: z.boolean(),
  viaConductivity: z.number(),
  layers: z.array(layerSchema),
});

const editSchema: z.ZodType<StackEdit> = z.union([
  // Parsing the options would fill in defaults, which are changes that nobody made.
  z.object({ options: z.custom<StackOptions>((value) => stackOptionsSchema.safeParse(value).success) }),
  z.object({
    layer: z.string(),
    change: layerSchema
      .pick({ thicknessUm: true, conductivity: true, heatCapacity: true })
      .extend({ viaWidthUm: z.number(), uniform: z.boolean() })
      .partial(),
  }),
  z.object({ addOnSink: layerSchema }),
  z.object({ remove: z.string() }),
]);

/** Checks the key `thermal-bench`: the copies of runs' stacks, and the edits to every stack. */
export const benchSchema = z.object({
  version: z.literal(1),
  showImports: z.boolean(),
  copies: z.array(z.object({ key: z.string(), runId: z.string() })),
  edits: z.array(z.object({ to: z.string(), edit: editSchema.nullable() })),
  only: z.string().nullable(),
});

/** Checks the key `imported-stacks`: the stacks as they were read. */
export const importedStacksSchema = z.array(
  z.object({
    key: z.string(),
    name: z.string(),
    original: stackSchema,
    dummyVias: z.object({ besideRun: z.string().nullable() }).optional(),
  }),
);

/** Checks the key `imported-stack`, which earlier releases wrote: the stack as it was read and, if it differs, as it is edited. */
export const importedStackSchema = z.object({
  name: z.string(),
  original: stackSchema,
  edited: stackSchema.optional(),
});

/** Checks the key `edited-stacks`, which earlier releases wrote: the ids of kept runs, each with its stack as it is edited. */
export const editedStacksSchema = z.array(z.tuple([z.string(), stackSchema]));
