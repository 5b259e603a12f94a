import { controlNets } from "../../netlist/flip-flop-pins.ts";
import { CellKind, type Netlist, NONE } from "../../netlist/netlist.ts";
import type { RegisterClass } from "../../netlist/register-classes.ts";
import { row } from "../../numeric/adjacency.ts";
import type { Random } from "../../numeric/random.ts";

/** Gives a net's value in each of 32 runs for the next step, from its last. */
export type Waveform = (last: number) => number;

/** The runs in which a reset comes often, and those in which it never does, so that the state goes deep. */
const [OFTEN_RESET, NEVER_RESET] = [0xff, 0xff00];
/** The runs in which a net that only feeds the logic of a reset changes slowly. In the others it is data. */
const SLOW = 0x55555555;

/**
 * A random waveform for each net that comes from outside. A clock toggles at random in three steps out of four,
 * so the edges of independent clocks come in every order. A reset rests at its idle level, with pulses at any step.
 */
export function waveforms(
  netlist: Netlist,
  classes: readonly RegisterClass[],
  random: Random,
): (net: number) => Waveform {
  const clocks = feeding(netlist, new Set(classes.map(({ clock }) => clock)));
  const controlled = [...netlist.instances.keys()].filter((cell) => netlist.cellKinds[cell] === CellKind.flipFlop);
  const controls = feeding(netlist, new Set(controlled.flatMap((cell) => [...controlNets(netlist, cell)])));
  // By net: bit k is set if some control acts when it is at k.
  const levels = new Map<number, number>();
  for (const { net, level } of classes.flatMap((each) => each.controls)) {
    levels.set(net, (levels.get(net) ?? 0) | (1 << level));
  }
  const data = (): number => random.bits();
  const quarter = (): number => data() & data();
  const rarely = (): number => quarter() & quarter() & data();
  const pulses = (): number => ((quarter() & OFTEN_RESET) | rarely()) & ~NEVER_RESET;
  return (net) => {
    if (clocks.has(net)) return (last) => last ^ ~quarter();
    if (levels.get(net) === 0b10) return pulses;
    if (levels.get(net) === 0b01) return () => ~pulses();
    return controls.has(net) ? (last) => last ^ ((rarely() & SLOW) | (data() & ~SLOW)) : data;
  };
}

/** Adds to `nets` all that reach them through gates. */
function feeding({ netDrivers, cellKinds, fanin }: Netlist, nets: Set<number>): Set<number> {
  nets.delete(NONE);
  for (const net of nets) {
    if (cellKinds[netDrivers[net]] === CellKind.gate) for (const input of row(fanin, netDrivers[net])) nets.add(input);
  }
  return nets;
}
