import { InputError } from "../diagnostics.ts";
import type { Job } from "../jobs/job.ts";
import { traceScales } from "./blocks.ts";
import { eachOverlap } from "./cell-map.ts";
import { buildStack, type StackDescription } from "./description.ts";
import { buildNetwork, readTemperatures, toNetwork } from "./network.ts";
import { nodePower } from "./stack.ts";
import { NetworkSolver } from "./steady.ts";
import { FrameStepper, type StepResponseProgress } from "./step-response.ts";

/** How a power trace is played. */
export interface PowerTraceOptions {
  /** Begin at the steady state of the trace's mean power, whatever the stack's initial temperature. */
  readonly fromSteady?: boolean;
  /** The most moments to report after time 0. The end of every interval, unless given. */
  readonly frames?: number;
}

/** The intervals of a stack's power trace; 0 if it has none. */
function traceLength({ layers, floorplan }: StackDescription): number {
  const block = layers.flatMap(({ blocks = [] }) => blocks).find(({ watts }) => watts);
  return (floorplan && block?.watts?.length) ?? 0;
}

/** Whether every stack has a power trace, and all have the same intervals, so that they can be played together. */
export function shareTrace(descriptions: readonly StackDescription[]): boolean {
  const [first] = descriptions;
  return descriptions.every(
    (one) =>
      traceLength(one) > 0 &&
      traceLength(one) === traceLength(first) &&
      one.floorplan?.intervalS === first.floorplan?.intervalS,
  );
}

/**
 * Follows a stack through the power trace of its blocks, each line of which holds for one interval. A powered layer
 * without blocks keeps its steady power. Every interval costs at least three time steps.
 */
export function* traceResponseJob(
  description: StackDescription,
  options: PowerTraceOptions = {},
): Job<StepResponseProgress, void> {
  const length = traceLength(description);
  if (!description.floorplan || length === 0) {
    const hint = "Give HotSpot's files, with a .ptrace among them.";
    throw new InputError({ code: "no-power-trace", message: "the stack has no power trace", hint });
  }
  const { intervalS, initialK } = description.floorplan;
  const stack = buildStack(description);
  const network = buildNetwork(stack);
  const mean = nodePower(stack);
  const settled = new NetworkSolver(network).solve(toNetwork(network, mean)).rise;
  let rise = options.fromSteady || initialK === undefined ? settled : settled.map(() => initialK - stack.ambientK);
  const report = (interval: number): StepResponseProgress => ({
    fraction: interval / length,
    frame: { timeS: interval * intervalS, ...readTemperatures(network, rise, stack.ambientK) },
  });
  const stride = Math.ceil(length / (options.frames ?? length));
  const stepper = new FrameStepper(stack, network, intervalS, [settled, rise]);
  yield report(0);
  for (let interval = 0; interval < length; interval++) {
    const power = toNetwork(network, powerIn(description, interval, mean));
    rise = yield* stepper.advance(rise, power, interval / length);
    if ((length - 1 - interval) % stride === 0) yield report(interval + 1);
  }
}

/** W at each node in one interval. */
function powerIn(description: StackDescription, interval: number, mean: Float64Array): Float64Array {
  const { cellsX: nx, cellsY: ny, layers } = description;
  const scales = traceScales(description);
  const power = mean.slice();
  layers.forEach(({ blocks = [] }, layer) => {
    const cells = power.subarray(layer * nx * ny, (layer + 1) * nx * ny);
    if (blocks.some(({ watts }) => watts)) cells.fill(0);
    for (const { left, bottom, width, height, watts } of blocks) {
      if (!watts) continue;
      const density = (scales[layer] * watts[interval]) / (width * nx * height * ny);
      const edges = [left * nx, (left + width) * nx, bottom * ny, (bottom + height) * ny] as const;
      eachOverlap({ nx, ny }, edges, (cell, covered) => (cells[cell] += covered * density));
    }
  });
  return power;
}
