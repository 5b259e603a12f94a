import * as z from "zod";
import { InputError } from "../diagnostics.ts";
import type { Job } from "../jobs/job.ts";
import { sum } from "../numeric/sum.ts";
import { numberOption, parseOptions } from "../options.ts";
import { significant } from "../wording.ts";
import { ImplicitStepper } from "./implicit-stepper.ts";
import {
  buildNetwork,
  type Network,
  networkCapacities,
  readTemperatures,
  type StackTemperatures,
  toNetwork,
} from "./network.ts";
import { nodePower, type ThermalStack } from "./stack.ts";
import { NetworkSolver } from "./steady.ts";
import { AdiStepper, type Stepper } from "./transient.ts";

/** The options of a step response, with their ranges and defaults. */
export const stepResponseSchema = z.strictObject({
  startPercent: numberOption({
    label: "Power before",
    unit: "%",
    help: "The part of its power at which the stack has settled before time 0. 0 is power-on.",
    min: 0,
    max: 1000,
    initial: 0,
  }),
  durationMs: numberOption({
    label: "Duration",
    unit: "ms",
    help: "How long to follow the stack. 0 follows it until it has about settled.",
    min: 0,
    max: 1e7,
    initial: 0,
  }),
  frames: numberOption({
    label: "Frames",
    help: "How many moments after time 0 are reported.",
    min: 1,
    max: 10_000,
    initial: 100,
    integer: true,
  }),
});

/** For how long a stack is followed from power-on, and at how many moments it is reported. */
export type StepResponseOptions = z.input<typeof stepResponseSchema>;

/** One step of a stack's warming from power-on. */
export interface StepResponseProgress {
  readonly fraction: number;
  /** Present whenever a moment to report has been reached, from time 0 on. Temperatures are K at each node. */
  readonly frame?: StackTemperatures & { readonly timeS: number };
}

/** How far a frame may move when its steps are halved, relative to the largest change that the step in power causes. */
const TOLERANCE = 1e-3;
const MOST_STEPS_A_FRAME = 1 << 14;
/** From this many steps a frame, ADI costs more than the implicit scheme, whose steps can be as long as a frame. */
const MOST_ADI_STEPS = 32;
const SETTLING_TIME_CONSTANTS = 5;

/** Follows a stack after a step in its power. */
export function* stepResponseJob(
  stack: ThermalStack,
  options: StepResponseOptions = {},
): Job<StepResponseProgress, void> {
  const { startPercent, durationMs, frames } = parseOptions(stepResponseSchema, options);
  const network = buildNetwork(stack);
  const power = toNetwork(network, nodePower(stack));
  const solver = new NetworkSolver(network);
  const settled = solver.solve(power).rise;
  yield { fraction: 0 };
  const durationS = durationMs / 1000 || settlingTimeS(networkCapacities(stack, network), solver);
  const before = startPercent / 100;
  // Heat is linear, so every step in power is a multiple of the response to power-on.
  let rise: Float64Array = new Float64Array(power.length);
  const report = (frame: number): StepResponseProgress => ({
    fraction: frame / frames,
    frame: {
      timeS: (durationS * frame) / frames,
      ...readTemperatures(
        network,
        rise.map((kelvin, node) => before * settled[node] + (1 - before) * kelvin),
        stack.ambientK,
      ),
    },
  });
  const stepper = new FrameStepper(stack, network, durationS / frames, [settled]);
  yield report(0);
  for (let frame = 0; frame < frames; frame++) {
    rise = yield* stepper.advance(rise, power, frame / frames, true);
    yield report(frame + 1);
  }
}

/**
 * Advances a stack by frames of one length. Long steps are inaccurate on a fine grid and can diverge where materials are
 * uneven, so each frame is computed with two lengths of step, shortened until they agree. It starts with ADI, unless there is a
 * package, and changes to the implicit scheme if that takes many steps, as on a die of a few tens of micrometres.
 */
export class FrameStepper {
  private readonly create: (steps: number) => Stepper;
  private readonly steppers = new Map<number, Stepper>();
  private readonly allowed: number;
  private implicit: boolean;
  private steps = 1;
  /** Whether one step was enough for the last frame that was checked, with room to spare. */
  private smooth = false;

  /** The largest rise in any of `extremes` sets the accuracy. */
  constructor(stack: ThermalStack, network: Network, frameS: number, extremes: readonly Float64Array[]) {
    this.implicit = stack.package !== undefined;
    this.create = (steps) =>
      this.implicit ? new ImplicitStepper(stack, frameS / steps, network) : new AdiStepper(stack, frameS / steps);
    this.allowed = TOLERANCE * Math.max(...extremes.map((rise) => largestGap(rise, new Float64Array(rise.length))));
  }

  /**
   * The rise at each node of the network after one frame under `power`. It yields `fraction` after every step.
   * `samePower` promises the power of the frame before: the implicit scheme's error then only decays, and once it is
   * small it is no longer checked.
   */
  *advance(
    rise: Float64Array,
    power: Float64Array,
    fraction: number,
    samePower: boolean = false,
  ): Job<StepResponseProgress, Float64Array> {
    const { allowed, steppers, create } = this;
    function* inSteps(steps: number): Job<StepResponseProgress, Float64Array> {
      const stepper = steppers.get(steps) ?? create(steps);
      steppers.set(steps, stepper);
      const next = rise.slice();
      for (let step = 0; step < steps; step++) {
        stepper.step(next, power);
        yield { fraction };
      }
      return next;
    }
    let coarse = yield* inSteps(this.steps);
    if (samePower && this.smooth) return coarse;
    let fine = yield* inSteps(2 * this.steps);
    while (!(largestGap(coarse, fine) <= allowed)) {
      this.steps *= 2;
      if (!this.implicit && this.steps >= MOST_ADI_STEPS) {
        this.implicit = true;
        this.steps = 1;
        steppers.clear();
        return yield* this.advance(rise, power, fraction);
      }
      if (this.steps >= MOST_STEPS_A_FRAME) throw framesTooLong();
      coarse = fine;
      fine = yield* inSteps(2 * this.steps);
    }
    this.smooth = this.implicit && this.steps === 1 && largestGap(coarse, fine) < allowed / 16;
    if (this.steps > 1 && largestGap(coarse, fine) < allowed / 16) this.steps /= 2;
    return fine;
  }
}

function framesTooLong(): InputError {
  return new InputError({
    code: "transient-no-convergence",
    message: `the transient needs more than ${MOST_STEPS_A_FRAME} time steps a frame`,
    hint: "Shorten the duration, or use a coarser grid.",
  });
}

/** From the slowest time constant, by one step of inverse iteration and Rayleigh's quotient. To two digits. */
function settlingTimeS(capacities: Float64Array, solver: NetworkSolver): number {
  const { rise } = solver.solve(capacities);
  const stored = rise.map((value, node) => value * capacities[node]);
  const slowest = sum(stored.map((value, node) => value * rise[node])) / sum(stored);
  return significant(SETTLING_TIME_CONSTANTS * slowest, 2);
}

function largestGap(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let node = 0; node < a.length; node++) largest = Math.max(largest, Math.abs(a[node] - b[node]));
  return largest;
}
