import { Random } from "../numeric/random.ts";
import { CellKind, type Netlist } from "./netlist.ts";
import { LANES, Simulator } from "./simulator.ts";

/** Activity belongs to the circuit, so its seed is not the placement's: every placement sees the same power. */
const STIMULUS_SEED = 1;
/** Left uncounted, so that pipelines fill and the initial state is forgotten. */
const WARM_UP_CYCLES = 64;
const MEASURED_CYCLES = 256;

/**
 * Toggles per cycle of each net, from 0 to 1, by zero-delay simulation: glitches do not count. Every input, and every
 * net an opaque cell drives, is 0 or 1 with equal odds in each cycle. That includes a reset, which then keeps the
 * logic behind it mostly idle. With 8,192 samples a net, the standard error of a net without memory is about 0.006.
 */
export function switchingActivity(netlist: Netlist): Float64Array {
  const simulator = new Simulator(netlist);
  const { values } = simulator;
  const stimulated = stimulatedNets(netlist);
  const random = new Random(STIMULUS_SEED);
  const runCycle = (): void => {
    for (const net of stimulated) values[net] = random.bits();
    simulator.settle();
  };
  runCycle();
  const previous = new Int32Array(values.length);
  const toggles = new Int32Array(values.length);
  for (let cycle = -WARM_UP_CYCLES; cycle < MEASURED_CYCLES; cycle++) {
    if (cycle === 0) previous.set(values);
    simulator.clock();
    runCycle();
    if (cycle >= 0) countToggles(previous, values, toggles);
  }
  return new Float64Array(toggles).map((count) => count / (LANES * MEASURED_CYCLES));
}

/** The nets whose values come from outside the logic. */
function stimulatedNets({ cellKinds, driven }: Netlist): number[] {
  const nets: number[] = [];
  for (let cell = 0; cell < cellKinds.length; cell++) {
    if (cellKinds[cell] !== CellKind.input && cellKinds[cell] !== CellKind.opaque) continue;
    for (let pin = driven.start[cell]; pin < driven.start[cell + 1]; pin++) nets.push(driven.items[pin]);
  }
  return nets;
}

/** Adds the lanes in which each net has changed to `toggles`, and brings `previous` up to date. */
function countToggles(previous: Int32Array, values: Int32Array, toggles: Int32Array): void {
  for (let net = 0; net < values.length; net++) {
    let bits = previous[net] ^ values[net];
    previous[net] = values[net];
    // Counts the set bits in pairs, then nibbles, then bytes.
    bits = (bits - ((bits >>> 1) & 0x55555555)) | 0;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    toggles[net] += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
}
