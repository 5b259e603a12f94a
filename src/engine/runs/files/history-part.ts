// How a run holds its history: `parts.history`, described in docs/reference/file-formats.md.
import * as z from "zod";
import { InputError } from "../../diagnostics.ts";
import { packNumbers, unpackNumbers } from "../../io/packed-numbers.ts";
import { type Grid, slotCount } from "../../place/grid.ts";
import type { CutPlane, MethodIdea } from "../../place/idea.ts";
import { type ChartPoint, type Moment, MOST_HISTORY_BYTES, MOST_MOMENTS } from "../history.ts";
import type { Run } from "../run.ts";

const VERSION = 1;
/** A history is thinned this far to make room for its ideas. If they still do not fit, only their captions stay. */
const FEWEST_WITH_IDEAS = 30;

/** A moment as JSON. What has an entry for each cell is the text of `packNumbers`. */
interface StoredMoment extends ChartPoint {
  readonly slots: string;
  readonly idea?: Omit<MethodIdea, "clusters" | "cut"> & {
    readonly clusters?: string;
    readonly cut?: Omit<CutPlane, "cellPairs"> & { readonly cellPairs: readonly number[] };
  };
}

function partSchema(cellCount: number, grid: Grid): z.ZodType<{ moments: StoredMoment[] }> {
  const upTo = (most: number): z.ZodInt => z.int().min(0).max(most);
  const cell = upTo(cellCount - 1);
  const sides = [grid.x, grid.y, grid.z];
  const triple = z.array(upTo(Math.max(...sides))).length(3);
  const box = z
    .object({ low: triple, size: triple })
    .refine(({ low, size }) => sides.every((side, axis) => low[axis] + size[axis] <= side), "is outside the grid");
  const idea = z.object({
    caption: z.string(),
    clusters: z.string().optional(),
    bins: z.object({ x: upTo(grid.x).min(1), y: upTo(grid.y).min(1), z: upTo(grid.z).min(1) }).optional(),
    binSize: z.array(z.int().min(1).max(1024)).length(3).optional(),
    regions: z.array(box).optional(),
    cut: z
      .object({
        region: box,
        axis: upTo(2),
        at: upTo(Math.max(...sides)),
        netCount: upTo(1e9),
        cellPairs: z.array(cell),
      })
      .optional(),
    swap: z.tuple([box, box]).optional(),
    critical: z.array(z.object({ from: cell, to: cell })).optional(),
  });
  const figure = z.number().min(0).optional();
  const moment = z.object({
    fraction: z.number().min(0).max(1),
    stage: z.string(),
    level: upTo(1e9),
    annealingTemperature: z.number().nullable(),
    metrics: z.object({ cost: figure, wirelength: figure, vias: figure, thermalGradient: figure }),
    slots: z.string(),
    idea: idea.optional(),
  });
  return z.object({
    version: z.literal(VERSION),
    moments: z
      .array(moment)
      .min(2)
      .max(MOST_MOMENTS + 1),
  });
}

function storedIdea({ clusters, cut, ...plain }: MethodIdea): StoredMoment["idea"] {
  return {
    ...plain,
    ...(clusters && { clusters: packNumbers(clusters) }),
    ...(cut && { cut: { ...cut, cellPairs: [...cut.cellPairs] } }),
  };
}

/** No fewer than the UTF-8 bytes of a value's JSON. */
function jsonBytes(value: unknown): number {
  const text = JSON.stringify(value);
  return text.length + 2 * (text.match(/[\u0080-\uffff]/g)?.length ?? 0);
}

/** As many moments as fit, evenly spread from the first to the last. Undefined if that is fewer than `fewest`. */
function thinToFit(moments: readonly object[], fewest: number): object[] | undefined {
  const sizes = moments.map((moment) => jsonBytes(moment) + 1);
  const room = MOST_HISTORY_BYTES - jsonBytes({ version: VERSION, moments: [] });
  for (let count = Math.min(moments.length, MOST_MOMENTS + 1); count >= Math.max(2, fewest); count--) {
    const chosen = Array.from({ length: count }, (_, at) => Math.round((at * (moments.length - 1)) / (count - 1)));
    if (chosen.reduce((sum, at) => sum + sizes[at], 0) <= room) return chosen.map((at) => moments[at]);
  }
  return undefined;
}

/**
 * A history from `withHistory` as the `parts` of a run, thinned to at most 2 MB of JSON. There is no part if not even
 * the first moment and the result fit, as for a circuit of about a million cells.
 */
export function historyPart(history: readonly Moment[]): Run["parts"] {
  const brief = history.map(({ slots, idea, ...point }) => ({
    ...point,
    slots: packNumbers(slots),
    ...(idea && { idea: { caption: idea.caption } }),
  }));
  const whole = history.map(({ idea }, at) => ({ ...brief[at], ...(idea && { idea: storedIdea(idea) }) }));
  const moments = thinToFit(whole, Math.min(history.length, FEWEST_WITH_IDEAS)) ?? thinToFit(brief, 2);
  return moments ? { history: { version: VERSION, moments } } : {};
}

function fault(message: string): InputError {
  const hint = "Copy the file again, or remove parts.history from it to open the result alone.";
  return new InputError({ code: "bad-history", message: `its history ${message}`, hint });
}

function momentOf({ slots, idea, ...point }: StoredMoment, at: number, cellCount: number): Moment {
  try {
    const moment = { ...point, slots: unpackNumbers(slots, new Uint16Array(cellCount)) };
    if (!idea) return moment;
    const { clusters, cut, ...plain } = idea;
    const arrays = {
      ...(clusters !== undefined && { clusters: unpackNumbers(clusters, new Int32Array(cellCount)) }),
      ...(cut && { cut: { ...cut, cellPairs: Int32Array.from(cut.cellPairs) } }),
    };
    return { ...moment, idea: { ...plain, ...arrays } };
  } catch {
    throw fault(`does not hold a number for each of ${cellCount} cells at moments[${at}]`);
  }
}

/**
 * The moments that a run keeps, of which the last is its result. Null if it keeps none, or if a newer release wrote them:
 * the result is of use without them.
 *
 * @throws An `InputError` if the history is damaged, too large, or of another run.
 */
export function runHistory(run: Pick<Run, "netlist" | "settings" | "slots" | "parts">): Moment[] | null {
  const part = run.parts.history;
  if (part === undefined) return null;
  if (JSON.stringify(part).length > MOST_HISTORY_BYTES)
    throw fault(`is over the limit of ${MOST_HISTORY_BYTES / 1e6} MB`);
  if (z.object({ version: z.int().gt(VERSION) }).safeParse(part).success) return null;
  const { grid } = run.settings;
  const cellCount = run.netlist.cellNames.length;
  const parsed = partSchema(cellCount, grid).safeParse(part);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw fault(`is wrong at ${z.core.toDotPath(path) || "the top"}: ${message}`);
  }
  const moments = parsed.data.moments.map((moment, at) => momentOf(moment, at, cellCount));
  const slotLimit = slotCount(grid);
  for (const [at, { fraction, slots, idea }] of moments.entries()) {
    if (at > 0 && fraction <= moments[at - 1].fraction) throw fault(`is out of order at moments[${at}]`);
    if (slots.some((slot) => slot >= slotLimit)) throw fault(`has a slot outside the grid at moments[${at}]`);
    if (idea?.clusters?.some((cluster) => cluster < -1 || cluster >= cellCount))
      throw fault(`has more clusters than cells at moments[${at}]`);
  }
  const last = moments[moments.length - 1];
  if (last.fraction !== 1 || last.slots.some((slot, cell) => slot !== run.slots[cell]))
    throw fault("does not end in its result");
  return moments;
}
