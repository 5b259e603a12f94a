/** A sum of products over named pins, in the form that `NetlistBuilder.addGate` takes. */
export interface CellLogic {
  /** Input pins of the cell. In a register's logic, an output pin may be among them, for the state that is held. */
  readonly inputs: readonly string[];
  /** Each has a `0`, `1` or `-` for every one of `inputs`. */
  readonly cubes: readonly string[];
  /** Whether the cubes list where the value is 0. */
  readonly inverted: boolean;
}

/** The value of a cover, 0 or 1, when only some pins are known. Undefined if it depends on the others. */
export function valueOfLogic(logic: CellLogic, valueOfPin: (pin: string) => number | undefined): number | undefined {
  const value = valueOfCubes(logic.cubes, logic.inputs.map(valueOfPin));
  return value !== undefined && logic.inverted ? 1 - value : value;
}

/** Splits on each unknown pin that matters, so it is exact, and exponential in those pins at worst. */
function valueOfCubes(cubes: readonly string[], values: readonly (number | undefined)[]): number | undefined {
  const open = (cube: string): number => values.findIndex((value, pin) => value === undefined && cube[pin] !== "-");
  const alive = cubes.filter((cube) => values.every((value, pin) => value === undefined || cube[pin] !== "10"[value]));
  if (alive.length === 0) return 0;
  if (alive.some((cube) => open(cube) < 0)) return 1;
  const pin = open(alive[0]);
  return [0, 1].every((value) => valueOfCubes(alive, values.with(pin, value)) === 1) ? 1 : undefined;
}

/** How a function answers one pin when some others are known. Undefined if it does not depend on the pin. */
export function senseOfLogic(
  logic: CellLogic,
  pin: string,
  valueOfPin: (pin: string) => number | undefined,
): "positive" | "negative" | "either" | undefined {
  const at = logic.inputs.indexOf(pin);
  if (at < 0) return undefined;
  const known = logic.inputs.map(valueOfPin);
  const free = [...known.keys()].filter((other) => other !== at && known[other] === undefined);
  const values = [...known];
  const valueWith = (value: number): boolean => {
    values[at] = value;
    const holds = (cube: string): boolean => values.every((own, other) => cube[other] !== "10"[own ?? 0]);
    return logic.cubes.some(holds) !== logic.inverted;
  };
  let follows = false;
  let opposes = false;
  for (let bits = 0; bits < 1 << free.length; bits++) {
    free.forEach((other, bit) => (values[other] = (bits >> bit) & 1));
    const [low, high] = [valueWith(0), valueWith(1)];
    follows ||= high && !low;
    opposes ||= low && !high;
  }
  if (follows) return opposes ? "either" : "positive";
  return opposes ? "negative" : undefined;
}

/** Whether a cover is 1 when its inputs spell `bits`, the first input being the lowest bit. */
export function holdsAt({ cubes, inverted }: CellLogic, bits: number): boolean {
  const matches = (cube: string): boolean => {
    for (let pin = 0; pin < cube.length; pin++) if (cube[pin] === "10"[(bits >> pin) & 1]) return false;
    return true;
  };
  return cubes.some(matches) !== inverted;
}
