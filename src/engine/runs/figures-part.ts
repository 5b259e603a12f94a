// How a run holds the figures that only its job could know: `parts.figures`, described in docs/reference/file-formats.md.
import * as z from "zod";
import type { MethodFigure } from "../place/method.ts";

const VERSION = 1;
const MOST_FIGURES = 32;

const text = z.string().max(300);
const figureSchema = z.object({
  key: text,
  label: text,
  unit: text,
  help: text,
  decimals: z.int().min(0).max(10),
  value: z.number(),
});
const partSchema = z.object({ version: z.literal(VERSION), list: z.array(figureSchema).max(MOST_FIGURES) });

/** The `parts` that keep a placement job's `figures` in its run. */
export function figuresPart(figures: readonly MethodFigure[] = []): Record<string, unknown> {
  return figures.length > 0 ? { figures: { version: VERSION, list: figures } } : {};
}

/** The figures in a run's `parts`, or undefined if it has none that this release can read. */
export function storedFigures(parts: Readonly<Record<string, unknown>>): MethodFigure[] | undefined {
  return partSchema.safeParse(parts.figures).data?.list;
}
