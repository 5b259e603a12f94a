import { cubesOf } from "../../netlist/covers.ts";
import { CellKind, type Netlist } from "../../netlist/netlist.ts";
import { rowLength } from "../../numeric/adjacency.ts";
import type { CircuitGraph } from "../../timing/circuit-graph.ts";
import { type Point, rounded } from "./geometry.ts";

/** `box` is any other logic, or a cell that may not move. `hidden` is for a circuit's host, which has no edges. */
export const GATE_SYMBOLS = [
  "and",
  "nand",
  "or",
  "nor",
  "xor",
  "xnor",
  "buffer",
  "not",
  "port",
  "box",
  "hidden",
] as const;
/** The shapes that a vertex can be drawn as. */
export type GateSymbol = (typeof GATE_SYMBOLS)[number];

const MOST_PINS = 10;

/** By truth table, since a file may write one function in many ways. */
function gateSymbol(netlist: Netlist, gate: number): GateSymbol {
  const pins = rowLength(netlist.fanin, gate);
  if (pins === 0 || pins > MOST_PINS) return "box";
  const cubes = cubesOf(netlist, gate);
  const rows = Array.from({ length: 1 << pins }, (_, row) => {
    const bits = row.toString(2).padStart(pins, "0").split("");
    const covered = cubes.some((cube) => bits.every((bit, pin) => cube[pin] === "-" || cube[pin] === bit));
    return { ones: bits.filter((bit) => bit === "1").length, high: covered !== (netlist.covers.inverted[gate] === 1) };
  });
  const families: [GateSymbol, GateSymbol, (ones: number) => boolean][] = [
    [pins === 1 ? "buffer" : "and", pins === 1 ? "not" : "nand", (ones) => ones === pins],
    ["or", "nor", (ones) => ones > 0],
    ["xor", "xnor", (ones) => ones % 2 === 1],
  ];
  for (const [plain, inverted, rule] of families) {
    if (rows.every(({ ones, high }) => high === rule(ones))) return plain;
    if (rows.every(({ ones, high }) => high !== rule(ones))) return inverted;
  }
  return "box";
}

/** The symbol of each vertex, or of those given. */
export function gateSymbols(
  { netlist, cellOf }: CircuitGraph,
  vertices: readonly number[] = [...cellOf.keys()],
): GateSymbol[] {
  return vertices.map((vertex) => {
    const cell = cellOf[vertex];
    const kind = netlist.cellKinds[cell];
    if (cell < 0) return "hidden";
    if (kind === CellKind.gate) return gateSymbol(netlist, cell);
    return kind === CellKind.input || kind === CellKind.output ? "port" : "box";
  });
}

const line = (...values: number[]): readonly Point[] =>
  Array.from({ length: values.length / 2 }, (_, at) => ({ x: values[2 * at], y: values[2 * at + 1] }));
const curve = (...values: number[]): readonly Point[] => rounded(line(...values));

const AND = [...line(-26, -23), ...curve(0, -23, 14, -23, 26, -10, 26, 10, 14, 23, 0, 23), ...line(-26, 23)];
const OR = [...curve(-28, -23, 10, -23, 26, 0), ...curve(26, 0, 10, 23, -28, 23), ...curve(-28, 23, -16, 0, -28, -23)];
const XOR_BACK = [...curve(-35, -23, -23, 0, -35, 23), ...curve(-35, 23, -23, 0, -35, -23)];
const TRIANGLE = line(-26, -23, 26, 0, -26, 23);
const BUBBLE = curve(26, 0, 26, -5, 36, -5, 36, 5, 26, 5, 26, 0);

/** A port of a graph. It fills a vertex's circle, so that edges may meet it from any side. */
export const PORT_OUTLINE: readonly Point[] = line(-25, -22, 11, -22, 29, 0, 11, 22, -25, 22);

/** Closed outlines about the vertex's centre, with inputs on the left. */
export const SYMBOL_OUTLINES: Record<GateSymbol, readonly (readonly Point[])[]> = {
  and: [AND],
  nand: [AND, BUBBLE],
  or: [OR],
  nor: [OR, BUBBLE],
  xor: [OR, XOR_BACK],
  xnor: [OR, XOR_BACK, BUBBLE],
  buffer: [TRIANGLE],
  not: [TRIANGLE, BUBBLE],
  port: [line(-26, -12, 12, -12, 26, 0, 12, 12, -26, 12)],
  box: [line(-26, -23, 26, -23, 26, 23, -26, 23)],
  hidden: [],
};
