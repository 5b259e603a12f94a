import type { LookupTable, Thresholds, WireLoad } from "../../netlist/cells/timing-tables.ts";
import { quote } from "../../netlist/warning-list.ts";
import { parseDecimal } from "../../io/text-scanner.ts";
import { significant } from "../../wording.ts";
import { groupsOf, type LibertyFile, type LibertyGroup, valueOf } from "./liberty-parser.ts";
import { numberOf, numbersOf } from "./liberty-values.ts";

/** One axis of a table as it is wanted: the Liberty variables that it may be, and what to multiply its points by. */
export interface Axis {
  readonly variables: RegExp;
  readonly scale: number;
}

const PICOSECONDS = new Map([
  ["ps", 1],
  ["ns", 1e3],
  ["us", 1e6],
]);
const FEMTOFARADS = new Map([
  ["ff", 1],
  ["pf", 1e3],
]);
const KILOHMS = new Map([
  ["ohm", 1e-3],
  ["kohm", 1],
]);

/** What a time of 1 means in a library, in ps. */
export function timeUnitOf(file: LibertyFile, library: LibertyGroup): number {
  return unitOf(file, library, "time_unit", PICOSECONDS, "time", "Write 1ps, 10ps, 100ps or 1ns.") ?? 1e3;
}

/** What a capacitance of 1 means in a library, in fF. */
export function capacitanceUnitOf(file: LibertyFile, library: LibertyGroup): number {
  return unitOf(file, library, "capacitive_load_unit", FEMTOFARADS, "capacitance", "Write (1, ff) or (1, pf).") ?? 1e3;
}

/** The size of the unit that an attribute of a library names, among `units`. Undefined if it has no such attribute. */
export function unitOf(
  file: LibertyFile,
  library: LibertyGroup,
  name: string,
  units: ReadonlyMap<string, number>,
  quantity: string,
  hint: string,
): number | undefined {
  const attribute = library.attributes.get(name);
  if (!attribute) return undefined;
  const [, count = "", unit = ""] = /^([\d.]+(?:e[+-]?\d+)?)[\s,]*([a-z]+)$/i.exec(attribute.values.join()) ?? [];
  const size = parseDecimal(count) * (units.get(unit.toLowerCase()) ?? NaN);
  if (size > 0) return size;
  throw file.errorAt(attribute, "bad-liberty", `${quote(attribute.values.join())} is no unit of ${quantity}`, hint);
}

/** A product without the stray last digits that would lengthen it in a stored file. */
export function scaled(value: number, scale: number): number {
  return scale === 1 ? value : significant(value * scale, 12);
}

/**
 * Reads a table with the wanted axes, in whatever order the file has them. Any other axis is read at its first point.
 * Undefined if it has no values.
 */
export function readTable(
  file: LibertyFile,
  table: LibertyGroup,
  template: LibertyGroup | undefined,
  wanted: readonly [rows: Axis, columns: Axis],
  scale: number,
): LookupTable | undefined {
  const values = numbersOf(file, table, "values");
  const attribute = table.attributes.get("values");
  if (!attribute || (values.length === 0 && !template)) return undefined;
  if (values.length === 1) return { rows: [0], columns: [0], values: [scaled(values[0], scale)] };
  if (!template) {
    const message = `${table.kind} uses the template ${quote(table.names.join())}, which the library lacks`;
    throw file.errorAt(attribute, "bad-table", message, "Add its lu_table_template.");
  }
  const axes = [1, 2, 3].filter((axis) => template.attributes.has(`variable_${axis}`));
  const indices = axes.map((axis) =>
    numbersOf(file, table.attributes.has(`index_${axis}`) ? table : template, `index_${axis}`),
  );
  const size = (from: number): number => indices.slice(from).reduce((product, { length }) => product * length, 1);
  if (values.length === 0 || values.length !== size(0)) {
    const message = `${table.kind} has ${values.length} values, but its indices call for ${size(0)}`;
    throw file.errorAt(attribute, "bad-table", message, "Give a row for each of index_1, as long as index_2.");
  }
  if (indices.some((points) => points.some((point, at) => at > 0 && point <= points[at - 1]))) {
    const message = `an index of ${table.kind} does not ascend`;
    throw file.errorAt(attribute, "bad-table", message, "List each index from its least point to its greatest.");
  }
  const [rows, columns] = wanted.map((axis) => {
    const at = axes.findIndex((number) => axis.variables.test(valueOf(template, `variable_${number}`) ?? ""));
    if (at < 0) return { points: [0], stride: 0 };
    return { points: indices[at].map((point) => scaled(point, axis.scale)), stride: size(at + 1) };
  });
  const ordered: number[] = [];
  for (let row = 0; row < rows.points.length; row++) {
    for (let column = 0; column < columns.points.length; column++) {
      ordered.push(scaled(values[row * rows.stride + column * columns.stride], scale));
    }
  }
  return { rows: rows.points, columns: columns.points, values: ordered };
}

/** Where a library measures a rise or a fall, as shares of the way from its start to its end. */
export function thresholdsOf(file: LibertyFile, library: LibertyGroup, edge: "rise" | "fall"): Thresholds {
  const share = (name: string, usual: number): number => {
    const percent = numberOf(file, library, `${name}_threshold_pct_${edge}`) ?? usual;
    return (percent > 0 && percent < 100 ? percent : usual) / 100;
  };
  const [lower, upper] = [share("slew_lower", 20), share("slew_upper", 80)];
  const derate = numberOf(file, library, "slew_derate_from_library") ?? 1;
  return { ...(lower < upper ? { lower, upper } : { lower: 0.2, upper: 0.8 }), derate };
}

/** The wire-load model that a library names as its default. */
export function wireLoadOf(file: LibertyFile, library: LibertyGroup): WireLoad | undefined {
  const named = (kind: string): LibertyGroup | undefined =>
    groupsOf(library, kind).find(({ names }) => names[0] === valueOf(library, `default_${kind}`));
  const model = named("wire_load");
  if (!model) return undefined;
  const conditions = named("operating_conditions");
  const tree = conditions && valueOf(conditions, "tree_type");
  const points = new Map<number, number>();
  for (const { names } of groupsOf(model, "fanout_length")) {
    const [fanout = NaN, length = NaN] = names.map(parseDecimal);
    const attribute = model.attributes.get("fanout_length");
    if (attribute && !(fanout >= 0 && length >= 0)) {
      const message = `fanout_length has ${quote(names.join())} where two numbers belong`;
      throw file.errorAt(attribute, "bad-number", message, "Write a fan-out and a length, such as (2, 3.5).");
    }
    points.set(fanout, length);
  }
  const fanouts = [...points.keys()].sort((a, b) => a - b);
  const kilohms = unitOf(file, library, "pulling_resistance_unit", KILOHMS, "resistance", "Write 1ohm or 1kohm.") ?? 1;
  const amount = (name: string): number => Math.max(0, numberOf(file, model, name) ?? 0);
  return {
    name: model.names[0],
    capacitance: scaled(amount("capacitance"), capacitanceUnitOf(file, library)),
    resistance: scaled(amount("resistance"), kilohms),
    fanouts,
    lengths: fanouts.map((fanout) => points.get(fanout) ?? 0),
    slope: amount("slope"),
    tree: tree === "worst_case_tree" ? "worst" : tree === "best_case_tree" ? "best" : "balanced",
  };
}
