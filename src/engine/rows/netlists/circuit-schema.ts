import * as z from "zod";
import { technologySchema } from "../../thermal/technology.ts";

/** Checks a stored `RowsCircuit`, less its cells' power, which each store packs in its own way. */
export const storedRowsCircuitSchema = z.object({
  technology: technologySchema,
  umPerUnit: z.number().positive().optional(),
  notes: z.array(z.string()),
  warnings: z.array(
    z.object({ severity: z.literal("warning"), code: z.string(), message: z.string(), hint: z.string().optional() }),
  ),
});
