import { InputError } from "../../diagnostics.ts";
import type { Job, Listener } from "../../jobs/job.ts";
import { clamp } from "../../numeric/clamp.ts";
import { formatGrid, slotCount } from "../grid.ts";
import type { PlacementProblem, PlacementProgress } from "../method.ts";
import { type CustomProblem, customProblem } from "./custom-problem.ts";

/** Each cell's slot: at once, from an async function, or from a generator that yields the share that is done. */
export type CustomResult =
  ArrayLike<number> | PromiseLike<ArrayLike<number>> | Generator<number | void, ArrayLike<number>, undefined>;

/** An error that lays the blame on a method of the user's own. What it threw is the `cause`. */
export function methodFault(id: string, code: string, problem: string, cause?: unknown): InputError {
  return new InputError({ code, message: `the method ${id} ${problem}` }, cause);
}

/** A value, as much of it as an error message needs. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The error for what a method threw. */
function thrownBy(id: string, thrown: unknown): InputError {
  const what = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : describeValue(thrown);
  return methodFault(id, "method-failed", `threw ${what}`, thrown);
}

/** What is wrong with `given` as the slots of the problem's cells, if anything. */
function slotsFault(given: unknown, { design, grid }: PlacementProblem): string | undefined {
  const { cellNames } = design.netlist;
  if (!Array.isArray(given) && !ArrayBuffer.isView(given))
    return `${describeValue(given)}, and not a list with each cell's slot`;
  const slots = given as ArrayLike<number>;
  if (slots.length !== cellNames.length) return `${slots.length} slots for ${cellNames.length} cells`;
  const count = slotCount(grid);
  for (let cell = 0; cell < slots.length; cell++) {
    const slot = slots[cell];
    if (Number.isInteger(slot) && slot >= 0 && slot < count) continue;
    const range = `the slots of a ${formatGrid(grid)} grid are whole numbers from 0 to ${count - 1}`;
    return `${describeValue(slot)} as the slot of cell ${cell} (${cellNames[cell]}), but ${range}`;
  }
  return undefined;
}

function hasMethod<Shape>(value: unknown, name: keyof Shape & string): value is Shape {
  return typeof value === "object" && value !== null && typeof Reflect.get(value, name) === "function";
}

/**
 * Runs a function of the user's as a job, and checks all that comes out of it. A plain function cannot yield, so its
 * progress goes straight to the job's listener. `shown` is what a viewer sees until the function reports slots.
 */
export function* runCustom(
  id: string,
  problem: PlacementProblem,
  call: (problem: CustomProblem) => CustomResult,
  start?: Uint16Array,
): Job<PlacementProgress, Uint16Array> {
  /** Errors that pass through the method on their way out, but that it did not raise. */
  const passing = new Set<unknown>();
  const checked = (slots: unknown, caller?: string): Uint16Array => {
    const fault = slotsFault(slots, problem);
    if (fault === undefined) return Uint16Array.from(slots as ArrayLike<number>);
    const error = methodFault(id, "bad-method-slots", `${caller ? `gave ${caller}()` : "returned"} ${fault}`);
    passing.add(error);
    throw error;
  };
  const blamed = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw passing.has(error) ? error : thrownBy(id, error);
    }
  };

  let shown = start;
  let latest = { fraction: 0, stage: "Placing" };
  const moment = (): PlacementProgress => ({
    ...latest,
    level: 0,
    annealingTemperature: null,
    snapshot: () => shown?.slice() ?? offered.scatter(),
  });
  const note = (fraction: unknown, stage = latest.stage): void => {
    const known = typeof fraction === "number" && !Number.isNaN(fraction);
    latest = { fraction: known ? clamp(fraction, 0, 1) : latest.fraction, stage };
  };
  const offered = customProblem(problem, checked, (fraction, stage, slots) => {
    note(fraction, typeof stage === "string" ? stage : undefined);
    if (slots !== undefined) shown = checked(slots, "progress");
    try {
      listener?.(moment());
    } catch (error) {
      // A listener throws in order to cancel.
      passing.add(error);
      throw error;
    }
  });

  const listener = (yield moment()) as Listener<PlacementProgress>;
  const result: unknown = blamed(() => call(offered));
  if (hasMethod<PromiseLike<unknown>>(result, "then")) {
    let outcome: (() => unknown) | undefined;
    const waitingFor = Promise.resolve(result).then(
      (slots) => void (outcome = () => slots),
      (error: unknown) =>
        void (outcome = () => {
          throw error;
        }),
    );
    yield { ...moment(), waitingFor };
    if (outcome) return checked(blamed(outcome));
    throw methodFault(id, "async-method", "is async, so place with finishAsync(placementJob(…))");
  }
  if (!hasMethod<Generator>(result, "next")) return checked(result);
  if (Symbol.asyncIterator in result)
    throw methodFault(id, "bad-method", "is an async generator: make it async or a generator, but not both");
  try {
    for (;;) {
      const step = blamed(() => result.next());
      if (step.done) return checked(step.value);
      note(step.value);
      yield moment();
    }
  } finally {
    blamed(() => result.return?.(undefined));
  }
}
