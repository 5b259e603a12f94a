// A netlist's library as run files, links and the tab's storage hold it. A field that is added to `LibraryCell` needs a
// line in `cellSchema`, and must be plain JSON: no maps, typed arrays or infinities.
import * as z from "zod";
import { type LibraryCell, TRIGGER_NAMES } from "../../netlist/cells/cell-library.ts";

const names = z.array(z.string()).readonly();
const bit = z.int().min(0).max(1);

/** Checks what an asynchronous pin does. */
export const controlPinSchema = z.object({ pin: z.string(), level: bit, gives: z.union([bit, z.string()]) });

/** No reader makes a cover with more inputs. */
const MOST_INPUTS = 64;

const logicSchema = z
  .object({
    inputs: z.array(z.string()).max(MOST_INPUTS).readonly(),
    cubes: z.array(z.string().regex(/^[01-]*$/)).readonly(),
    inverted: z.boolean(),
  })
  .refine(({ inputs, cubes }) => cubes.every((cube) => cube.length === inputs.length), "a cube does not fit its pins");

const registerSchema = z.object({
  outputs: z
    .array(z.object({ pin: z.string(), inverted: z.boolean() }))
    .min(1)
    .readonly(),
  nextState: logicSchema,
  clockPin: z.string().optional(),
  trigger: z.enum(TRIGGER_NAMES),
  asynchronousPins: names,
  controls: z.array(controlPinSchema).max(2).readonly().optional(),
});

const outputSchema = z.object({
  pin: z.string(),
  logic: logicSchema.optional(),
  minDelay: z.number(),
  maxDelay: z.number(),
});

const numbers = z.array(z.number()).readonly();
const axis = numbers.refine((points) => points.every((point, at) => at === 0 || point > points[at - 1]), "must ascend");

/** Checks a table of a stored library. */
const tableSchema = z
  .object({ rows: axis, columns: axis, values: numbers })
  .refine(
    ({ rows, columns, values }) => values.length > 0 && values.length === rows.length * columns.length,
    "a table does not fit its axes",
  );

const transitionSchema = z.object({ delay: tableSchema, slew: tableSchema }).optional();
const riseAndFall = { rise: z.number().min(0), fall: z.number().min(0) };

const arcSchema = z.object({
  from: z.string(),
  to: z.string(),
  kind: z.enum(["logic", "clock", "enable"]),
  sense: z.enum(["positive", "negative", "either", "rising", "falling"]),
  when: logicSchema.optional(),
  rise: transitionSchema,
  fall: transitionSchema,
});

const checkSchema = z.object({
  kind: z.enum(["setup", "hold"]),
  pin: z.string(),
  clockPin: z.string(),
  when: logicSchema.optional(),
  rise: tableSchema.optional(),
  fall: tableSchema.optional(),
});

const wireLoadSchema = z
  .object({
    name: z.string(),
    capacitance: z.number().min(0),
    resistance: z.number().min(0),
    fanouts: axis,
    lengths: numbers,
    slope: z.number().min(0),
    tree: z.enum(["balanced", "worst", "best"]),
  })
  .refine(({ fanouts, lengths }) => fanouts.length === lengths.length, "each fan-out needs one length");

const thresholdsSchema = z.object({ lower: z.number(), upper: z.number(), derate: z.number() });

const tablesSchema = z.object({
  timeUnit: z.number().positive(),
  capacitances: z
    .array(z.object({ pin: z.string(), ...riseAndFall, least: z.object(riseAndFall).optional() }))
    .readonly(),
  arcs: z.array(arcSchema).readonly(),
  checks: z.array(checkSchema).readonly(),
  thresholds: z.object({ rise: thresholdsSchema, fall: thresholdsSchema }),
  wireLoad: wireLoadSchema.optional(),
});

const energySchema = z.object({
  pin: z.string(),
  from: z.string().optional(),
  supply: z.string().optional(),
  share: z.number().min(0).max(1),
  rise: tableSchema.optional(),
  fall: tableSchema.optional(),
});

const powerSchema = z.object({
  volts: z.number().min(0),
  leakageMw: z.number().min(0),
  energies: z.array(energySchema).readonly(),
});

/** Checks one cell of a stored library. */
export const cellSchema: z.ZodType<LibraryCell> = z.object({
  name: z.string(),
  area: z.number().min(0),
  inputs: names,
  outputs: z.array(outputSchema).readonly(),
  powerPins: names.optional(),
  register: registerSchema.optional(),
  bank: z.array(registerSchema).readonly().optional(),
  tables: tablesSchema.optional(),
  power: powerSchema.optional(),
  dontUse: z.boolean().optional(),
} satisfies Record<keyof LibraryCell, z.ZodType>);
