import * as z from "zod";
import type { Board } from "../board.ts";
import { GATE_SYMBOLS } from "../drawing/symbols.ts";
import { excerptOf } from "../excerpt.ts";
import { InputError } from "../../diagnostics.ts";
import { circuitGraph } from "../../timing/circuit-graph.ts";
import { withFreePorts } from "../../timing/ports.ts";
import { isLegal } from "../../timing/retiming-graph.ts";
import { circuitJson, circuitSchema, netlistOfJson } from "../../read/circuit-json.ts";
import { assembleGraph, graphFile, graphSchema } from "../../timing/files/graph-json.ts";
import { readJson } from "../../io/json.ts";

const FILE = "the saved board";
const points = z.array(z.object({ x: z.number(), y: z.number() }));

const boardSchema = z.object({
  format: z.literal("diestack-board"),
  /** In version 1 the ports of a graph are free. */
  version: z.literal([1, 2], { error: "must be 1 or 2: this release reads no other" }),
  name: z.string(),
  /** One or the other: a circuit's graph is made afresh. */
  graph: graphSchema.optional(),
  circuit: circuitSchema.optional(),
  lags: z.array(z.int32()),
  shown: z.array(z.int().min(0)).optional(),
  layout: z.object({ positions: points, bends: z.array(points) }),
  symbols: z.array(z.enum(GATE_SYMBOLS)).optional(),
});

/** A board as JSON text, with its circuit if it has one and otherwise its graph. */
export function writeBoardJson({ name, graph, circuit, lags, shown, layout, symbols }: Board): string {
  const content = circuit ? { circuit: circuitJson(circuit.netlist) } : { graph: graphFile(graph) };
  return JSON.stringify({
    format: "diestack-board",
    version: 2,
    name,
    ...content,
    lags: [...lags],
    shown,
    layout,
    symbols,
  });
}

/** Reads what `writeBoardJson` wrote. Throws an `InputError` if it is damaged. */
export function readBoardJson(text: string): Board {
  const { name, shown, layout, symbols, ...json } = readJson(text, FILE, boardSchema, "bad-board");
  const refuse = (message: string): InputError => new InputError({ code: "bad-board", file: FILE, message });
  const circuit = json.circuit && circuitGraph(netlistOfJson(json.circuit));
  const given = json.graph && assembleGraph(json.graph, FILE);
  const graph = circuit?.graph ?? (given && json.version === 1 ? withFreePorts(given) : given);
  if (!graph) throw refuse("it has neither a graph nor a circuit");
  const lags = Int32Array.from(json.lags);
  if (lags.length !== graph.ids.length || !isLegal(graph, lags)) throw refuse("its lags are no retiming of its graph");
  if (shown?.some((vertex) => vertex >= lags.length)) throw refuse("it shows a vertex that its graph lacks");
  const { ids, from } = shown ? excerptOf(graph, shown).graph : graph;
  const fits = layout.positions.length === ids.length && layout.bends.length === from.length;
  if (!fits || (symbols && symbols.length !== ids.length)) throw refuse("its drawing does not fit its graph");
  return { name, graph, lags, shown, layout, symbols, circuit };
}
