import { buildNetwork, conduct, type Network, networkCapacities } from "./network.ts";
import type { ThermalStack } from "./stack.ts";
import { NetworkSolver } from "./steady.ts";

/** The diagonal of Alexander's two-stage scheme, which makes it second order and L-stable. */
const GAMMA = 1 - Math.SQRT1_2;
/** Each solve is for a change in temperature, and the next step makes up for the heat that it leaves unbalanced. */
const TOLERANCE = 1e-4;

/**
 * Alexander's two-stage diagonally implicit Runge-Kutta scheme. A package takes minutes to warm and a cell microseconds,
 * so steps must be long: here a very long one lands on the steady state. A step takes two steady solves.
 */
export class ImplicitStepper {
  private readonly network: Network;
  /** W/K: each node's capacity over the length of a stage. */
  private readonly inertia: Float64Array;
  private readonly solver: NetworkSolver;
  /** The two stages of the last step. As a stack settles, each step is nearly a multiple of the one before. */
  private last: Float64Array[] = [];

  constructor(stack: ThermalStack, timeStepS: number, network: Network = buildNetwork(stack)) {
    this.network = network;
    this.inertia = networkCapacities(stack, network).map((capacity) => capacity / (GAMMA * timeStepS));
    this.solver = new NetworkSolver(network, this.inertia);
  }

  /** Advances `rise`, in K above the ambient at each node of the network, by one time step under `power`. */
  step(rise: Float64Array, power: Float64Array): void {
    const { inertia, solver } = this;
    const heat = new Float64Array(rise.length);
    conduct(this.network, rise, heat);
    for (let node = 0; node < rise.length; node++) heat[node] = power[node] - heat[node];
    const first = solver.solve(heat, TOLERANCE, this.last.at(0)).rise;
    // The second stage is solved for what it adds to the first.
    for (let node = 0; node < rise.length; node++) heat[node] = ((1 - GAMMA) / GAMMA) * inertia[node] * first[node];
    const second = solver.solve(heat, TOLERANCE, this.last.at(1)).rise;
    this.last = [first, second];
    for (let node = 0; node < rise.length; node++) rise[node] += first[node] + second[node];
  }
}
