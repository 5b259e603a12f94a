import * as z from "zod";
import type { Answer } from "../lesson.ts";

const vertices = z.array(z.int().min(0)).max(200);

/** Checks a student's stored answers, one for each screen of a lesson. */
export const answersSchema: z.ZodType<Answer[]> = z
  .array(
    z.object({
      moves: z
        .array(z.object({ vertices, direction: z.enum(["forward", "backward"]) }))
        .max(5000)
        .optional(),
      contours: z.array(vertices).max(200).optional(),
      picked: vertices.optional(),
      numbers: z.array(z.number().nullable()).max(128).optional(),
      typed: z.array(z.string().max(100)).max(128).optional(),
    }),
  )
  .max(40);
