import type { CellLogic } from "../../netlist/cells/cell-library.ts";
import { holdsAt } from "../../netlist/cells/cell-logic.ts";
import type { CellPower, PinEnergy } from "../../netlist/cells/power-tables.ts";
import { sum } from "../../numeric/sum.ts";
import { logicOf } from "./cell-logic.ts";
import { groupsOf, type LibertyFile, type LibertyGroup, valueOf } from "./liberty-parser.ts";
import { type Axis, capacitanceUnitOf, readTable, scaled, timeUnitOf, unitOf } from "./liberty-tables.ts";
import type { PinGroup } from "./liberty-timing.ts";
import { expressionOf, numberOf } from "./liberty-values.ts";

const MILLIWATTS = new Map(Object.entries({ w: 1e3, mw: 1, uw: 1e-3, nw: 1e-6, pw: 1e-9, fw: 1e-12 }));
const VOLTS = new Map(Object.entries({ v: 1, mv: 1e-3 }));

/** Reads the power of one library's cells. */
export class LibertyPower {
  private readonly file: LibertyFile;
  private readonly templates: ReadonlyMap<string, LibertyGroup>;
  private readonly axes: readonly [Axis, Axis];
  private readonly volts: number;
  private readonly usualLeakage: number;
  /** What the file's leakages and energies are multiplied by. */
  private readonly milliwatts: number;
  private readonly femtojoules: number;

  /** Slews are given in units of `timeUnit` ps, whatever the file's own unit. */
  constructor(file: LibertyFile, library: LibertyGroup, timeUnit: number) {
    this.file = file;
    const templates = groupsOf(library, "lu_table_template", "power_lut_template");
    this.templates = new Map(templates.map((group) => [group.names[0], group]));
    const femtofarads = capacitanceUnitOf(file, library);
    this.axes = [
      { variables: /^input_(net_transition|transition_time)$/, scale: timeUnitOf(file, library) / timeUnit },
      { variables: /^total_output_net_capacitance$/, scale: femtofarads },
    ];
    const voltUnit = unitOf(file, library, "voltage_unit", VOLTS, "voltage", "Write 1V or 1mV.") ?? 1;
    const conditions = groupsOf(library, "operating_conditions").find(
      ({ names }) => names[0] === valueOf(library, "default_operating_conditions"),
    );
    const supply = (conditions && numberOf(file, conditions, "voltage")) ?? numberOf(file, library, "nom_voltage");
    this.volts = supply === undefined ? 1 : scaled(Math.abs(supply), voltUnit);
    this.usualLeakage = numberOf(file, library, "default_cell_leakage_power") ?? 0;
    this.milliwatts = unitOf(file, library, "leakage_power_unit", MILLIWATTS, "power", "Write 1nW or 1pW.") ?? 1e-6;
    // Liberty's unit of energy is its unit of capacitance times the square of its unit of voltage.
    this.femtojoules = femtofarads * voltUnit * voltUnit;
  }

  /** The power of a cell with these pins. `logicOfPin` gives an output's function. */
  powerOf(
    cell: LibertyGroup,
    groups: readonly PinGroup[],
    logicOfPin: (pin: string) => CellLogic | undefined,
  ): CellPower {
    const members = groups.flatMap(({ group }) =>
      groupsOf(group, "pin").map((pin) => ({ group: pin, pins: pin.names })),
    );
    const energies = [...groups, ...members].flatMap(({ group, pins }) => {
      const ofGroup = this.energiesOf(group, logicOfPin(pins[0]));
      return pins.flatMap((pin) => ofGroup.map((energy) => ({ pin, ...energy })));
    });
    return { volts: this.volts, leakageMw: scaled(Math.max(0, this.leakageOf(cell)), this.milliwatts), energies };
  }

  /** The figure for the whole cell, or else the mean over the states that the library lists. */
  private leakageOf(cell: LibertyGroup): number {
    const whole = numberOf(this.file, cell, "cell_leakage_power");
    if (whole !== undefined) return whole;
    const states = groupsOf(cell, "leakage_power");
    if (states.length === 0) return this.usualLeakage;
    const shares = this.sharesOf(states);
    return sum(states.map((state, at) => shares[at] * (numberOf(this.file, state, "value") ?? 0)));
  }

  private energiesOf(pin: LibertyGroup, logic: CellLogic | undefined): Omit<PinEnergy, "pin">[] {
    const groups = groupsOf(pin, "internal_power");
    const shares = this.sharesOf(groups);
    return groups.flatMap((group, at) => {
      const [rise, fall] = ["rise_power", "fall_power"].map((kind) => {
        const table = groupsOf(group, kind).at(0) ?? groupsOf(group, "power").at(0);
        return table && readTable(this.file, table, this.templates.get(table.names[0]), this.axes, this.femtojoules);
      });
      const supply = valueOf(group, "related_pg_pin");
      const common = { ...(supply && { supply }), ...(rise && { rise }), ...(fall && { fall }) };
      const related = valueOf(group, "related_pin")?.match(/\S+/g);
      if (!related) return [{ share: shares[at], ...common }];
      const passes = (from: string): number =>
        !group.attributes.has("when") && logic?.inputs.includes(from) ? chanceOfPassing(logic, from) : 1;
      return related.map((from) => ({ from, share: shares[at] * passes(from), ...common }));
    });
  }

  /** How often each group's `when` holds. One with no `when` has what is left by those of its supply and related pin. */
  private sharesOf(groups: readonly LibertyGroup[]): number[] {
    const kindOf = (group: LibertyGroup): string =>
      `${valueOf(group, "related_pg_pin")} ${valueOf(group, "related_pin")}`;
    const taken = new Map<string, number>();
    const chances = groups.map((group) => {
      const condition = expressionOf(this.file, group, "when");
      if (!condition) return undefined;
      const logic = logicOf(condition);
      const chance = logic ? chanceOf(logic.inputs.length, (bits) => holdsAt(logic, bits)) : 1 / groups.length;
      taken.set(kindOf(group), (taken.get(kindOf(group)) ?? 0) + chance);
      return chance;
    });
    return groups.map((group, at) => chances[at] ?? Math.max(0, 1 - (taken.get(kindOf(group)) ?? 0)));
  }
}

/** The share of all the values of `width` pins that pass a test. A cover has at most 12 pins. */
function chanceOf(width: number, test: (bits: number) => boolean): number {
  let count = 0;
  for (let bits = 0; bits < 1 << width; bits++) if (test(bits)) count++;
  return count / (1 << width);
}

/** How often a change of one input changes the output. */
function chanceOfPassing(logic: CellLogic, pin: string): number {
  const bit = 1 << logic.inputs.indexOf(pin);
  return chanceOf(logic.inputs.length, (bits) => holdsAt(logic, bits) !== holdsAt(logic, bits ^ bit));
}
