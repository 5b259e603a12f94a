import { InputError } from "../diagnostics.ts";
import { LayeredSolver } from "./layered-solver.ts";
import {
  buildNetwork,
  chipPart,
  conduct,
  type Network,
  readTemperatures,
  type StackTemperatures,
  toNetwork,
} from "./network.ts";
import { nodePower, type ThermalStack } from "./stack.ts";

/** The temperatures at which a stack settles. */
export interface SteadyState extends StackTemperatures {
  /** 1 when every layer is of one material and there is no package. */
  readonly iterations: number;
}

/** The unbalanced heat at which to stop, relative to the power. A small change in temperature would prove nothing. */
const TOLERANCE = 1e-8;
const MOST_ITERATIONS = 5000;

/** Conjugate gradients on one network, preconditioned by `LayeredSolver`, for any number of power maps. */
export class NetworkSolver {
  private readonly network: Network;
  private readonly inertia: Float64Array | undefined;
  private readonly layered: LayeredSolver;

  /** `inertia` is a further W/K from each node to the ambient, as in an implicit time step. */
  constructor(network: Network, inertia?: Float64Array) {
    this.network = network;
    this.inertia = inertia;
    this.layered = new LayeredSolver(network, inertia);
  }

  /**
   * From W at each node of the network to K above the ambient. Given `shape`, the search starts from the multiple of it
   * that is nearest the answer.
   */
  solve(
    power: Float64Array,
    tolerance: number = TOLERANCE,
    shape?: Float64Array,
  ): { rise: Float64Array; iterations: number } {
    const { inertia } = this;
    const count = power.length;
    const [rise, direction, work] = [0, 1, 2].map(() => new Float64Array(count));
    const residual = power.slice();
    const goal = tolerance * tolerance * dot(power, power);
    /** Moves `rise` along `along` to the least error. `energy` is the product of `along` and the residual. */
    const stepAlong = (along: Float64Array, energy: number): void => {
      conduct(this.network, along, work);
      if (inertia) for (let node = 0; node < count; node++) work[node] += inertia[node] * along[node];
      const length = energy / dot(along, work) || 0;
      for (let node = 0; node < count; node++) {
        rise[node] += length * along[node];
        residual[node] -= length * work[node];
      }
    };
    if (shape) stepAlong(shape, dot(shape, residual));
    let previous = Infinity;
    for (let iterations = 0; iterations < MOST_ITERATIONS; iterations++) {
      if (dot(residual, residual) <= goal) return { rise, iterations };
      // Precondition the residual, and make the new direction conjugate to the last.
      this.layered.solve(residual, work);
      const energy = dot(residual, work);
      const keep = energy / previous;
      for (let node = 0; node < count; node++) direction[node] = work[node] + keep * direction[node];
      previous = energy;
      stepAlong(direction, energy);
    }
    throw new InputError({
      code: "thermal-no-convergence",
      message: `the temperatures did not settle in ${MOST_ITERATIONS} iterations`,
      hint: "Narrow the range of conductivities within each layer.",
    });
  }
}

/** Solves one stack for any number of power maps. Its package takes part, but its nodes are left out of both ends. */
export class SteadySolver {
  private readonly network: Network;
  private readonly solver: NetworkSolver;

  constructor(stack: ThermalStack) {
    this.network = buildNetwork(stack);
    this.solver = new NetworkSolver(this.network);
  }

  /** From W at each node of the stack's layers to K above the ambient. */
  solve(power: Float64Array): { rise: Float64Array; iterations: number } {
    const { rise, iterations } = this.solver.solve(toNetwork(this.network, power));
    return { rise: chipPart(this.network, rise), iterations };
  }
}

/** The temperatures that a stack settles on. */
export function solveSteady(stack: ThermalStack): SteadyState {
  const network = buildNetwork(stack);
  const { rise, iterations } = new NetworkSolver(network).solve(toNetwork(network, nodePower(stack)));
  return { ...readTemperatures(network, rise, stack.ambientK), iterations };
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}
