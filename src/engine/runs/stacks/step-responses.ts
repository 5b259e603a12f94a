import type { Job } from "../../jobs/job.ts";
import type { StackDescription } from "../../thermal/description.ts";
import type { ThermalStack } from "../../thermal/stack.ts";
import { stepResponseJob, type StepResponseOptions } from "../../thermal/step-response.ts";
import { type PowerTraceOptions, traceResponseJob } from "../../thermal/trace-response.ts";
import { significant } from "../../wording.ts";

/** One step of the warming of several stacks. */
export interface StepResponsesProgress {
  readonly fraction: number;
  /** Present whenever every stack has reached a moment to report. Each stack has its K at each node. */
  readonly frame?: { readonly timeS: number; readonly temperatures: readonly Float64Array[] };
}

type Response = ReturnType<typeof stepResponseJob>;
type Frame = { fraction: number; timeS: number; temperature: Float64Array };

function* nextFrame(response: Response, fraction: number): Job<StepResponsesProgress, Frame | null> {
  for (let step = response.next(); !step.done; step = response.next()) {
    if (step.value.frame) return { ...step.value.frame, fraction: step.value.fraction };
    yield { fraction };
  }
  return null;
}

/** How long the slowest stack is followed when it is left to settle, in ms. Its first frame tells. */
function* longestMs(stacks: readonly ThermalStack[], frames: number): Job<StepResponsesProgress, number> {
  let longest = 0;
  for (const stack of stacks) {
    const response = stepResponseJob(stack, { frames });
    yield* nextFrame(response, 0);
    const first = yield* nextFrame(response, 0);
    longest = Math.max(longest, 1000 * frames * (first?.timeS ?? 0));
  }
  return significant(longest, 6);
}

/** Follows several stacks through the same step in power, and reports them at the same moments. */
export function* stepResponsesJob(
  stacks: readonly ThermalStack[],
  options: StepResponseOptions & { readonly frames: number },
): Job<StepResponsesProgress, void> {
  const { frames } = options;
  const durationMs = options.durationMs || (stacks.length > 1 ? yield* longestMs(stacks, frames) : 0);
  const responses = stacks.map((stack) => stepResponseJob(stack, { ...options, durationMs }));
  yield* inStep(responses);
}

/** Plays the power traces of several stacks together. They must pass `shareTrace`. */
export function traceResponsesJob(
  descriptions: readonly StackDescription[],
  options: PowerTraceOptions,
): Job<StepResponsesProgress, void> {
  return inStep(descriptions.map((description) => traceResponseJob(description, options)));
}

function* inStep(responses: readonly Response[]): Job<StepResponsesProgress, void> {
  for (let fraction = 0; responses.length > 0;) {
    const reached: Frame[] = [];
    for (const response of responses) {
      const next = yield* nextFrame(response, fraction);
      if (!next) return;
      reached.push(next);
    }
    const temperatures = reached.map(({ temperature }) => temperature);
    fraction = reached[0].fraction;
    yield { fraction, frame: { timeS: reached[0].timeS, temperatures } };
  }
}
