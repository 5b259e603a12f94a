import * as z from "zod";
import { InputError } from "../diagnostics.ts";
import { cubesOf } from "../netlist/covers.ts";
import { orderGates } from "../netlist/gate-order.ts";
import { MOST_CELLS } from "../netlist/limits.ts";
import { CELL_KIND_NAMES, CellKind, type Covers, type Netlist, NONE, TRIGGER_NAMES } from "../netlist/netlist.ts";
import { type Adjacency, adjacencyOf, row, rowCount, transpose } from "../numeric/adjacency.ts";
import { cellSchema, controlPinSchema } from "./cells/library-json.ts";

const index = z.int().min(0);
const below = (count: number): z.ZodArray<z.ZodInt> => z.array(index.max(count - 1));
const amounts = z.array(z.number().min(0).max(Number.MAX_SAFE_INTEGER));
const names = z.array(z.string());
const instance = z.object({
  type: z.string(),
  inputPins: names,
  outputPins: names,
  clockPin: z.string().optional(),
  controls: z.array(controlPinSchema).max(2).optional(),
});
const binding = z.object({
  name: z.string(),
  type: z.string(),
  inputPins: names.readonly(),
  outputPin: z.string(),
  clockPin: z.string().optional(),
});
const tag = z.object({ kind: z.enum(["cname", "attr", "param"]), text: z.string() });

/** A whole netlist as JSON, a column an attribute, less what can be derived. */
export const circuitSchema = z.object({
  name: z.string(),
  hasLogic: z.boolean(),
  nets: z.object({ names, weights: amounts }),
  cells: z.object({
    names: names.min(1).max(MOST_CELLS),
    kinds: below(CELL_KIND_NAMES.length),
    areas: amounts,
    reads: z.array(z.array(index)),
    drives: z.array(z.array(index)),
    cubes: z.array(z.array(z.string().regex(/^[01-]*$/))),
    inverted: below(2),
    triggers: below(TRIGGER_NAMES.length),
    clocks: z.array(z.int().min(NONE)),
    initialValues: below(4),
    modules: z.array(index),
    minDelays: z.array(z.number()).optional(),
    maxDelays: z.array(z.number()).optional(),
  }),
  modulePaths: names,
  declaredClocks: z.array(index),
  instances: z.array(z.tuple([index, instance])),
  tags: z.array(z.tuple([index, z.array(tag)])),
  library: z.array(cellSchema).optional(),
  bindings: z.array(z.tuple([index, binding])).optional(),
});

/** A netlist as plain JSON, as run files and links hold it. */
export type CircuitJson = z.output<typeof circuitSchema>;

const rowsOf = (lists: Adjacency): number[][] =>
  Array.from({ length: rowCount(lists) }, (_, cell) => Array.from(row(lists, cell)));

/** A netlist as plain JSON. `netlistOfJson` reads it back. */
export function circuitJson(netlist: Netlist): CircuitJson {
  const { clocking, libraryDelays: delays, library } = netlist;
  return {
    name: netlist.name,
    hasLogic: netlist.hasLogic,
    nets: { names: [...netlist.netNames], weights: [...netlist.netWeights] },
    cells: {
      names: [...netlist.cellNames],
      kinds: [...netlist.cellKinds],
      areas: [...netlist.cellAreas],
      reads: rowsOf(netlist.fanin),
      drives: rowsOf(netlist.driven),
      cubes: netlist.cellNames.map((_, cell) => cubesOf(netlist, cell)),
      inverted: [...netlist.covers.inverted],
      triggers: [...clocking.triggers],
      clocks: [...clocking.clocks],
      initialValues: [...clocking.initialValues],
      modules: [...netlist.modules.ofCell],
      ...(delays && { minDelays: [...delays.min], maxDelays: [...delays.max] }),
    },
    modulePaths: [...netlist.modules.paths],
    declaredClocks: [...netlist.declaredClocks],
    instances: Array.from(netlist.instances, ([cell, { inputPins, outputPins, controls, ...rest }]) => [
      cell,
      { ...rest, inputPins: [...inputPins], outputPins: [...outputPins], ...(controls && { controls: [...controls] }) },
    ]),
    tags: Array.from(netlist.tags, ([cell, tags]) => [cell, [...tags]]),
    ...(library && { library: [...library.values()], bindings: [...netlist.bindings] }),
  };
}

/** Checks what the schema cannot, and throws an `InputError` that names the field. */
export function netlistOfJson(json: CircuitJson): Netlist {
  const { cells, nets } = json;
  checkReferences(json);
  checkPins(json);
  const library = json.library ? new Map(json.library.map((cell) => [cell.name, cell])) : null;
  checkBindings(json, library);
  const fanin = adjacencyOf(cells.reads);
  const wiring = {
    cellNames: cells.names,
    cellKinds: Uint8Array.from(cells.kinds),
    netDrivers: driversOf(json),
    fanin,
    driven: adjacencyOf(cells.drives),
    fanout: transpose(fanin, nets.names.length),
  };
  const { minDelays, maxDelays } = cells;
  return {
    ...wiring,
    name: json.name,
    hasLogic: json.hasLogic,
    cellAreas: Float64Array.from(cells.areas),
    netNames: nets.names,
    netWeights: Float64Array.from(nets.weights),
    gateOrder: orderGates(wiring, () => ({})),
    covers: coversOf(cells),
    clocking: {
      triggers: Uint8Array.from(cells.triggers),
      clocks: Int32Array.from(cells.clocks),
      initialValues: Uint8Array.from(cells.initialValues),
    },
    declaredClocks: Int32Array.from(json.declaredClocks),
    modules: { paths: json.modulePaths, ofCell: Int32Array.from(cells.modules) },
    libraryDelays:
      minDelays && maxDelays ? { min: Float64Array.from(minDelays), max: Float64Array.from(maxDelays) } : null,
    library,
    bindings: new Map(json.bindings),
    instances: new Map(json.instances),
    tags: new Map(json.tags),
  };
}

function fault(problem: string): InputError {
  return new InputError({ code: "bad-circuit", message: `circuit.${problem}` });
}

function checkReferences({ cells, nets, modulePaths, declaredClocks, instances, tags }: CircuitJson): void {
  const [cellCount, netCount] = [cells.names.length, nets.names.length];
  for (const [key, column] of Object.entries(cells)) {
    if (column && column.length !== cellCount)
      throw fault(`cells.${key} has ${column.length} entries for ${cellCount} cells`);
  }
  if (nets.weights.length !== netCount) throw fault("nets.weights has not one entry a net");
  const check = (field: string, ids: readonly number[], count: number): void => {
    const stray = ids.find((id) => id >= count);
    if (stray !== undefined) throw fault(`${field} refers to number ${stray}, and there are only ${count}`);
  };
  check("cells.reads", cells.reads.flat(), netCount);
  check("cells.drives", cells.drives.flat(), netCount);
  check("cells.clocks", cells.clocks, netCount);
  check("cells.modules", cells.modules, modulePaths.length);
  check("declaredClocks", declaredClocks, netCount);
  for (const [field, entries] of Object.entries({ instances, tags })) {
    const owners = entries.map(([cell]) => cell);
    check(field, owners, cellCount);
  }
}

/** By kind of cell: whether it may read and drive so many nets. */
const PINS_FIT: readonly ((reads: number, drives: number) => boolean)[] = [
  (reads, drives) => reads === 0 && drives === 1,
  (reads, drives) => reads === 1 && drives === 0,
  (_, drives) => drives === 1,
  (reads, drives) => reads >= 1 && drives === 1,
  () => true,
];

function checkPins({ cells: { kinds, reads, drives, cubes }, instances }: CircuitJson): void {
  kinds.forEach((kind, cell) => {
    const width = reads[cell].length;
    if (!PINS_FIT[kind](width, drives[cell].length)) throw fault(`cells: cell ${cell} has the wrong pins for its kind`);
    if (cubes[cell].some((cube) => kind !== CellKind.gate || cube.length !== width)) {
      throw fault(`cells.cubes[${cell}] does not fit the cell's pins`);
    }
  });
  for (const [cell, { inputPins, outputPins }] of instances) {
    if (inputPins.length === reads[cell].length && outputPins.length === drives[cell].length) continue;
    throw fault(`instances: the pin names of cell ${cell} do not fit its pins`);
  }
}

function checkBindings({ cells: { kinds, reads }, bindings = [] }: CircuitJson, library: Netlist["library"]): void {
  for (const [cell, { type, inputPins, outputPin }] of bindings) {
    if (kinds[cell] !== CellKind.gate && kinds[cell] !== CellKind.flipFlop) {
      throw fault(`bindings: cell ${cell} is no gate or flip-flop`);
    }
    const described = library?.get(type);
    if (!described) throw fault(`bindings: the library lacks the type of cell ${cell}`);
    const isOutput = (pin: string): boolean => pin.startsWith("$") || described.outputs.some((own) => own.pin === pin);
    const known = isOutput(outputPin) && inputPins.every((pin) => described.inputs.includes(pin) || isOutput(pin));
    if (!known || inputPins.length !== reads[cell].length) {
      throw fault(`bindings: the pin names of cell ${cell} do not fit its pins`);
    }
  }
}

function driversOf({ cells, nets }: CircuitJson): Int32Array {
  const drivers = new Int32Array(nets.names.length).fill(NONE);
  cells.drives.forEach((driven, cell) => {
    for (const net of driven) {
      if (drivers[net] !== NONE) throw fault(`cells.drives gives net ${net} two drivers`);
      drivers[net] = cell;
    }
  });
  const undriven = cells.reads.flat().find((net) => drivers[net] === NONE);
  if (undriven !== undefined) throw fault(`cells.drives gives net ${undriven} no driver`);
  return drivers;
}

function coversOf({ cubes, inverted }: CircuitJson["cells"]): Covers {
  const covers = cubes.map((cover) => cover.join(""));
  const start = new Int32Array(cubes.length + 1);
  covers.forEach((cover, cell) => (start[cell + 1] = start[cell] + cover.length));
  const text = covers.join("");
  return {
    start,
    cubeCounts: Int32Array.from(cubes, (cover) => cover.length),
    literals: new Uint8Array(text.length).map((_, at) => "01-".indexOf(text[at])),
    inverted: Uint8Array.from(inverted),
  };
}
