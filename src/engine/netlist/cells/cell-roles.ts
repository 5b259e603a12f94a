// What a library cell is for.
import type { CellLogic, LibraryCell, LibraryRegister } from "./cell-library.ts";
import { holdsAt } from "./cell-logic.ts";

/** The names that libraries give to supply pins. */
const SUPPLY_PIN = /^(v(dd|ss|cc|pwr|gnd|pb|nb|nw|pw|bn|bp)|gnd|kapwr)/i;
const ANTENNA = /antenna|diode/i;

/** Whether some logic only repeats its one input. */
export function isWire({ inputs, cubes, inverted }: CellLogic): boolean {
  return inputs.length === 1 && cubes.length === 1 && cubes[0] === (inverted ? "0" : "1");
}

/** Each bit of state that a cell has: none, its `register` or its `bank`. */
export function registersOf({ register, bank }: LibraryCell): readonly LibraryRegister[] {
  return bank ?? (register ? [register] : []);
}

/** Whether the library says all that a cell does, so that it can be read as gates and flip-flops. */
export function hasKnownFunction(cell: LibraryCell): boolean {
  return registersOf(cell).length > 0 || (cell.outputs.length > 0 && cell.outputs.every(({ logic }) => logic));
}

/** Whether a cell is more than one flip-flop and its outputs: it has several bits, or an enable, a scan input or the like. */
export function isCompound({ register, bank }: LibraryCell): boolean {
  return bank !== undefined || (register !== undefined && !isWire(register.nextState));
}

/**
 * Whether an instance is a tap, fill, decap or antenna cell, which belongs to a layout and not to the circuit. It is if
 * no signal is connected to it and its cell, where the library has one, has no signal pin. An antenna cell has one
 * input and no output, and is known by its name.
 */
export function isLayoutOnly(type: string, cell: LibraryCell | undefined, connectedPins: Iterable<string>): boolean {
  if (cell && cell.outputs.length > 0) return false;
  const signals = [...(cell?.inputs ?? connectedPins)].filter((pin) => !SUPPLY_PIN.test(pin));
  return signals.length === 0 || (signals.length === 1 && ANTENNA.test(type));
}

/** Bit i is the value when the inputs spell i, the first input being its lowest bit. For up to four inputs. */
export function truthBits(logic: CellLogic): number {
  let bits = 0;
  for (let row = 0; row < 1 << logic.inputs.length; row++) if (holdsAt(logic, row)) bits |= 1 << row;
  return bits;
}

/** Whether a cell is a tie, or has one output that is a function of all of its one or two inputs. */
export function isSmallGate({ inputs, outputs }: LibraryCell): boolean {
  if (inputs.length > 2 || outputs.length === 0 || (outputs.length > 1 && inputs.length > 0)) return false;
  return outputs.every(({ logic }) => logic?.inputs.length === inputs.length);
}

/** Whether a cell is one flip-flop whose only inputs are its data, its clock, and any set or reset. */
export function isPlainFlipFlop({ inputs, register }: LibraryCell): boolean {
  if (!register || !isWire(register.nextState) || !["none", "re", "fe"].includes(register.trigger)) return false;
  const { nextState, clockPin, controls = [] } = register;
  const explained = [nextState.inputs[0], clockPin, ...controls.map(({ pin }) => pin)];
  return inputs.includes(nextState.inputs[0]) && inputs.every((pin) => explained.includes(pin));
}
