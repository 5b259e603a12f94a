import { type CellLogic, senseOfLogic } from "../../netlist/cells/cell-logic.ts";
import {
  type CellTables,
  type LookupTable,
  lookUp,
  type PinCapacitance,
  type TimingArc,
  type TimingCheck,
  type TransitionTables,
} from "../../netlist/cells/timing-tables.ts";
import { quote } from "../../netlist/warning-list.ts";
import { clamp } from "../../numeric/clamp.ts";
import { logicOf } from "./cell-logic.ts";
import { groupsOf, type LibertyFile, type LibertyGroup, valueOf } from "./liberty-parser.ts";
import {
  type Axis,
  capacitanceUnitOf,
  readTable,
  scaled,
  thresholdsOf,
  timeUnitOf,
  wireLoadOf,
} from "./liberty-tables.ts";
import { expressionOf, numberOf, numbersOf } from "./liberty-values.ts";

/** A `pin`, `bus` or `bundle` group, with the names of the pins that it stands for. */
export interface PinGroup {
  readonly group: LibertyGroup;
  readonly pins: readonly string[];
}

/** The load that a cell's typical delays are taken at, in median input pins. */
const FAN_OUT = 4;
/** A few words of the file can relate every bit of one bus to every bit of another. */
const MOST_ARCS = 100_000;
const ZERO: LookupTable = { rows: [0], columns: [0], values: [0] };
const SENSES = new Map<string | undefined, TimingArc["sense"]>([
  ["positive_unate", "positive"],
  ["negative_unate", "negative"],
  ["non_unate", "either"],
]);

/** Reads the timing of one library's cells. */
export class LibertyTiming {
  private readonly file: LibertyFile;
  private readonly library: LibertyGroup;
  private readonly templates: ReadonlyMap<string, LibertyGroup>;
  private readonly shared: Pick<CellTables, "timeUnit" | "thresholds" | "wireLoad">;
  /** What the file's times and capacitances are multiplied by. */
  private readonly timeScale: number;
  private readonly femtofarads: number;
  private readonly arcAxes: readonly [Axis, Axis];
  private readonly checkAxes: readonly [Axis, Axis];
  private readonly typicalLoad: number;

  /** Times are given in units of `timeUnit` ps, whatever the file's own unit. */
  constructor(file: LibertyFile, library: LibertyGroup, timeUnit: number) {
    this.file = file;
    this.library = library;
    this.templates = new Map(groupsOf(library, "lu_table_template").map((group) => [group.names[0], group]));
    this.timeScale = timeUnitOf(file, library) / timeUnit;
    this.femtofarads = capacitanceUnitOf(file, library);
    const slew = (variables: RegExp): Axis => ({ variables, scale: this.timeScale });
    const load = { variables: /^total_output_net_capacitance$/, scale: this.femtofarads };
    this.arcAxes = [slew(/^input_(net_transition|transition_time)$/), load];
    this.checkAxes = [slew(/^related_pin_transition$/), slew(/^constrained_pin_transition$/)];
    const thresholds = { rise: thresholdsOf(file, library, "rise"), fall: thresholdsOf(file, library, "fall") };
    const wireLoad = wireLoadOf(file, library);
    this.shared = { timeUnit, thresholds, ...(wireLoad && { wireLoad }) };
    const usual = numberOf(file, library, "default_input_pin_cap") ?? 0;
    const capacitances = groupsOf(library, "cell")
      .flatMap((cell) => groupsOf(cell, "pin"))
      .filter((pin) => valueOf(pin, "direction") === "input")
      .map((pin) => numberOf(file, pin, "capacitance") ?? usual)
      .filter((capacitance) => capacitance > 0)
      .sort((a, b) => a - b);
    this.typicalLoad = FAN_OUT * scaled(capacitances.at(capacitances.length >> 1) ?? 0, this.femtofarads);
  }

  /** The tables of the cell with these pins. `logicOfPin` gives an output's function, for arcs that name no sense. */
  tablesOf(groups: readonly PinGroup[], logicOfPin: (pin: string) => CellLogic | undefined): CellTables {
    const capacitances = new Map<string, PinCapacitance>();
    const arcs: TimingArc[] = [];
    const checks: TimingCheck[] = [];
    const buses = new Map(groups.filter(({ group }) => group.kind !== "pin").map((bus) => [bus.group.names[0], bus]));
    const bitsOf = (name: string): readonly string[] => buses.get(name)?.pins ?? bitsOfRange(name);
    const withMembers = groups.flatMap((outer) => [
      outer,
      ...groupsOf(outer.group, "pin").map((group) => ({ group, pins: group.names.flatMap(bitsOfRange) })),
    ]);
    for (const { group, pins } of withMembers) {
      for (const pin of pins) capacitances.set(pin, this.capacitanceOf(group, pin, capacitances.get(pin)));
      for (const timing of groupsOf(group, "timing")) {
        const [arc, check] = [this.arcOf(timing), this.checkOf(timing)];
        if (!arc && !check) continue;
        const condition = expressionOf(this.file, timing, "when");
        const logic = condition && logicOf(condition);
        const when = logic && { when: logic };
        for (const [from, to] of this.pairsOf(timing, pins, bitsOf, MOST_ARCS - arcs.length - checks.length)) {
          if (arc) arcs.push({ from, to, ...arc, sense: arc.sense ?? senseOf(logicOfPin(to), from), ...when });
          if (check) checks.push({ pin: to, clockPin: from, ...check, ...when });
        }
      }
    }
    return { ...this.shared, capacitances: [...capacitances.values()], arcs, checks };
  }

  /**
   * The least and greatest delay to an output, for the methods that give a gate one delay. Every table is read at one
   * point: its sharpest input, and a load of four of the library's median input pins, or the nearest that it lists.
   */
  typicalDelays({ arcs }: CellTables, pin: string): { minDelay: number; maxDelay: number } {
    const delays = arcs
      .filter(({ to, kind }) => to === pin && kind !== "enable")
      .flatMap(({ rise, fall }) => [rise?.delay ?? [], fall?.delay ?? []].flat())
      .map((table) => {
        const load = clamp(this.typicalLoad, table.columns[0], table.columns[table.columns.length - 1]);
        return Math.max(0, lookUp(table, table.rows[0], load));
      })
      .sort((a, b) => a - b);
    return { minDelay: delays.at(0) ?? 0, maxDelay: delays.at(-1) ?? 0 };
  }

  /** Each related pin with each of `pins`. Two buses of one width are paired bit by bit, unless all bits relate. */
  private pairsOf(
    timing: LibertyGroup,
    pins: readonly string[],
    bitsOf: (name: string) => readonly string[],
    room: number,
  ): (readonly [string, string])[] {
    const attribute = timing.attributes.get("related_pin") ?? timing.attributes.get("related_bus_pins");
    const pairs: (readonly [string, string])[] = [];
    // An arc that names no pin lies on no path, but still gives its output a typical delay.
    for (const name of attribute?.values.join(" ").match(/\S+/g) ?? [""]) {
      const bits = bitsOf(name);
      const bitByBit = bits.length === pins.length && timing.attributes.has("related_pin");
      if (attribute && pairs.length + bits.length * (bitByBit ? 1 : pins.length) > room) {
        const message = `${quote(name)} gives its cell more than the limit of ${MOST_ARCS} timing arcs`;
        throw this.file.errorAt(attribute, "too-many-arcs", message, "Check the widths of the cell's buses.");
      }
      bits.forEach((from, bit) => (bitByBit ? [pins[bit]] : pins).forEach((to) => pairs.push([from, to])));
    }
    return pairs;
  }

  /** A member of a bus that gives no capacitance has that of the bus, `inherited`. */
  private capacitanceOf(group: LibertyGroup, pin: string, inherited: PinCapacitance | undefined): PinCapacitance {
    const { file } = this;
    const usual = numberOf(file, this.library, `default_${valueOf(group, "direction") ?? "input"}_pin_cap`) ?? 0;
    const [rise, fall] = (["rise", "fall"] as const).map((edge) => {
      const range = numbersOf(file, group, `${edge}_capacitance_range`);
      const own = numberOf(file, group, `${edge}_capacitance`) ?? numberOf(file, group, "capacitance");
      if (range.length !== 2 && own === undefined && inherited) return [inherited[edge], inherited[edge]];
      const ends = range.length === 2 ? range : [own ?? usual, own ?? usual];
      return ends.map((end) => scaled(Math.max(0, end), this.femtofarads));
    });
    const isRange = rise[0] !== rise[1] || fall[0] !== fall[1];
    return { pin, rise: rise[1], fall: fall[1], ...(isRange && { least: { rise: rise[0], fall: fall[0] } }) };
  }

  private arcOf(timing: LibertyGroup): (Pick<TimingArc, "kind" | "rise" | "fall"> & Partial<TimingArc>) | undefined {
    const type = valueOf(timing, "timing_type") ?? "combinational";
    if (!/^(combinational|(rising|falling)_edge$|three_state)/.test(type)) return undefined;
    const [rise, fall] = [this.transitionOf(timing, "rise"), this.transitionOf(timing, "fall")];
    if (!rise && !fall) return undefined;
    const tables = { ...(rise && { rise }), ...(fall && { fall }) };
    const sense = SENSES.get(valueOf(timing, "timing_sense"));
    if (type.startsWith("combinational")) return { kind: "logic", sense, ...tables };
    if (type.endsWith("_edge"))
      return { kind: "clock", sense: type === "rising_edge" ? "rising" : "falling", ...tables };
    // A three-state output may go either way, and the sense tells which edge of the enable switches it.
    const edge = sense === "positive" ? "rising" : sense === "negative" ? "falling" : "either";
    return { kind: "enable", sense: edge, ...tables };
  }

  private transitionOf(timing: LibertyGroup, edge: string): TransitionTables | undefined {
    const delay = this.tableOf(timing, `cell_${edge}`, this.arcAxes) ?? this.linearDelay(timing, edge);
    return delay && { delay, slew: this.tableOf(timing, `${edge}_transition`, this.arcAxes) ?? ZERO };
  }

  /** Liberty's older model: a delay of the cell's own, plus a resistance times the load. */
  private linearDelay(timing: LibertyGroup, edge: string): LookupTable | undefined {
    const intrinsic = numberOf(this.file, timing, `intrinsic_${edge}`);
    if (intrinsic === undefined) return undefined;
    const resistance = numberOf(this.file, timing, `${edge}_resistance`) ?? 0;
    const columns = [0, this.typicalLoad || 1];
    const values = columns.map((load) => (intrinsic + (resistance * load) / this.femtofarads) * this.timeScale);
    return { rows: [0], columns, values };
  }

  private checkOf(timing: LibertyGroup): Pick<TimingCheck, "kind" | "rise" | "fall"> | undefined {
    const type = valueOf(timing, "timing_type") ?? "";
    if (!/^(setup|hold)_(rising|falling)$/.test(type)) return undefined;
    const [rise, fall] = ["rise", "fall"].map(
      (edge) => this.tableOf(timing, `${edge}_constraint`, this.checkAxes) ?? this.linearDelay(timing, edge),
    );
    return { kind: type.startsWith("setup") ? "setup" : "hold", ...(rise && { rise }), ...(fall && { fall }) };
  }

  private tableOf(timing: LibertyGroup, kind: string, axes: readonly [Axis, Axis]): LookupTable | undefined {
    const table = groupsOf(timing, kind).at(0);
    return table && readTable(this.file, table, this.templates.get(table.names[0]), axes, this.timeScale);
  }
}

function senseOf(logic: CellLogic | undefined, pin: string): TimingArc["sense"] {
  return (logic && senseOfLogic(logic, pin, () => undefined)) ?? "either";
}

/** The pins of a name such as `D[3:0]`. Any other name is one pin. */
function bitsOfRange(name: string): string[] {
  const range = /^(.*)\[(\d{1,4}):(\d{1,4})\]$/.exec(name);
  if (!range) return [name];
  const [from, to] = [Number(range[2]), Number(range[3])];
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, bit) => `${range[1]}[${Math.min(from, to) + bit}]`);
}
