import * as z from "zod";
import { InputError } from "../../diagnostics.ts";
import { MOST_CELLS } from "../../netlist/limits.ts";
import { listNames, quote } from "../../netlist/warning-list.ts";
import { registerFreeCycle } from "../arrivals.ts";
import { defaultHost, portRoles, portTieCount, withFreePorts, withInferredPorts, withMarkedPorts } from "../ports.ts";
import {
  createRetimingGraph,
  MOST_EDGE_REGISTERS,
  MOST_UNFOLDING,
  type RetimingGraph,
  withForbidden,
} from "../retiming-graph.ts";
import { blockPins, expandBlock } from "./graph-blocks.ts";
import { readVariation, variationFields, writeVariation } from "./graph-variation.ts";
import { between, type JsonOptions, readJson } from "../../io/json.ts";

const anObject = { error: "must be a JSON object" };
const id = z.union([z.string().min(1), z.number().transform(String)], { error: "must be a vertex's name" });
const time = between(0, 1e9);
const count = between(0, MOST_EDGE_REGISTERS).int({ error: "must be a whole number" });

function list<Item extends z.ZodType>(item: Item, most: number): z.ZodArray<Item> {
  return z.array(item, { error: "must be a list" }).max(most, { error: `must have at most ${most} entries` });
}

const port = z.enum(["input", "output"], { error: 'must be "input" or "output"' }).optional();
const kind = z.enum(["adder", "multiplier"], { error: 'must be "adder" or "multiplier"' }).optional();
const coordinate = between(-1e9, 1e9);
const point = z.object({ x: coordinate, y: coordinate }, anObject);
const forbidden = z.boolean({ error: "must be true or false" }).default(false);
const electrical = z.object({ clockDelay: time, setup: time, clockToQ: time, load: time }, anObject).partial();
const pinDelays = list(z.object({ pin: id, delay: time }, anObject), MOST_CELLS).default([]);
const blockPaths = list(z.object({ from: id, to: id, delay: time }, anObject), MOST_CELLS).default([]);
const block = z.object({ id, paths: blockPaths, setup: pinDelays, clockToOutput: pinDelays }, anObject);

/** Checks the fields of a graph file. */
export const graphSchema = z.object(
  {
    format: z.literal("diestack-graph", { error: 'must be "diestack-graph"' }),
    version: z.literal(1, { error: "must be 1: this release reads no other" }),
    vertices: list(
      z.object(
        { id, delay: time, minDelay: time.optional(), port, kind, ...point.partial().shape, ...variationFields },
        anObject,
      ),
      MOST_CELLS,
    ),
    edges: list(
      z.object(
        {
          from: id,
          to: id,
          registers: count,
          delay: time.default(0),
          group: count.default(0),
          forbidden,
          electrical: electrical.optional(),
          bends: list(point, 1000).optional(),
        },
        anObject,
      ),
      4 * MOST_CELLS,
    ),
    blocks: list(block, MOST_CELLS).default([]),
    host: id.optional(),
    unfolding: between(1, MOST_UNFOLDING).int({ error: "must be a whole number" }).optional(),
    freePorts: z.boolean({ error: "must be true or false" }).optional(),
    ties: list(z.object({ from: id, to: id, limit: count }, anObject), 4 * MOST_CELLS).default([]),
  },
  anObject,
);

/** A graph file's content. */
export type GraphFile = z.input<typeof graphSchema>;

/** Where a drawing puts each vertex, with y running downward, and the corners of each edge if they are known. */
export interface GraphPlaces {
  readonly positions: readonly Readonly<z.output<typeof point>>[];
  readonly bends?: readonly (readonly Readonly<z.output<typeof point>>[])[];
}

/** The layout in a file's content, if that places every vertex. */
export function placesIn({ vertices, edges, blocks = [] }: GraphFile): GraphPlaces | undefined {
  const positions = vertices.flatMap(({ x, y }) => (x === undefined || y === undefined ? [] : [{ x, y }]));
  if (positions.length < vertices.length || blocks.length > 0) return undefined;
  return edges.some(({ bends }) => bends) ? { positions, bends: edges.map(({ bends = [] }) => bends) } : { positions };
}

/** Reads a graph file. A key that it does not know is ignored, and `options.onWarning` hears of it. */
export function readGraphJson(text: string, file: string, options?: JsonOptions): RetimingGraph {
  return readPlacedGraphJson(text, file, options).graph;
}

/** Reads a graph file as `readGraphJson` does, together with its layout. */
export function readPlacedGraphJson(
  text: string,
  file: string,
  options?: JsonOptions,
): { graph: RetimingGraph; layout?: GraphPlaces } {
  const content = readJson(text, file, graphSchema, "bad-graph", options);
  const graph = assembleGraph(content, file);
  const cycle = registerFreeCycle(graph);
  if (!cycle) return { graph, layout: placesIn(content) };
  const message = `the cycle through ${listNames(cycle, (edge) => graph.ids[graph.from[edge]])} has no register`;
  throw new InputError({ code: "combinational-loop", file, message, hint: "Put one on any of its edges." });
}

/** The graph of a file's checked content. It lets a cycle without a register pass, which an editor must hold. */
export function assembleGraph(
  { blocks, ties, host, freePorts = false, unfolding = 1, ...listed }: z.output<typeof graphSchema>,
  file: string,
): RetimingGraph {
  const expanded = blocks.map(expandBlock);
  const vertices: typeof listed.vertices = [...listed.vertices, ...expanded.flatMap((parts) => parts.vertices)];
  const edges = [...listed.edges, ...expanded.flatMap((parts) => parts.edges)];
  const refuse = (code: string, message: string, hint: string): InputError =>
    new InputError({ code, file, message, hint });
  if (vertices.length === 0) throw refuse("bad-graph", "the graph has no vertices", "List at least one.");
  const places = new Map<string, number>();
  for (const { id: name, delay, minDelay = delay } of vertices) {
    if (places.has(name)) throw refuse("repeated-vertex", `two vertices have the id ${quote(name)}`, "Rename one.");
    if (minDelay > delay) throw refuse("bad-graph", `the minDelay of ${quote(name)} is above its delay`, "Lower it.");
    places.set(name, places.size);
  }
  const vertex = (name: string, field: string): number => {
    const place = places.get(name);
    if (place !== undefined) return place;
    throw refuse("unknown-vertex", `${field} is ${quote(name)}, which is no vertex's id`, "Check its spelling.");
  };
  blocks.forEach((entry, at) => blockPins(entry).forEach(([pin, field]) => vertex(pin, `blocks[${at}].${field}`)));
  const ends = (
    items: readonly { from: string; to: string }[],
    field: string,
  ): { from: Int32Array; to: Int32Array } => ({
    from: Int32Array.from(items, (item, index) => vertex(item.from, `${field}[${index}].from`)),
    to: Int32Array.from(items, (item, index) => vertex(item.to, `${field}[${index}].to`)),
  });
  const plain = createRetimingGraph({
    ids: vertices.map((entry) => entry.id),
    delays: Float64Array.from(vertices, ({ delay }) => delay),
    minDelays: Float64Array.from(vertices, ({ delay, minDelay = delay }) => minDelay),
    ...readVariation(vertices),
    ...(unfolding > 1 && { unfolding }),
    ...(vertices.some((entry) => entry.kind) && { kinds: vertices.map((entry) => entry.kind) }),
    ...ends(edges, "edges"),
    registers: Int32Array.from(edges, ({ registers }) => registers),
    wireDelays: Float64Array.from(edges, ({ delay }) => delay),
    groups: numberKeys(edges.map(({ from, group }) => `${group} ${from}`)),
    ties: { ...ends(ties, "ties"), limits: Int32Array.from(ties, ({ limit }) => limit) },
  });
  const roles = vertices.map((entry) => entry.port);
  const infers = ties.length === 0 && !roles.some(Boolean);
  const ported = withFreePorts(infers ? withInferredPorts(plain) : withMarkedPorts(plain, roles), freePorts);
  const hosted = host === undefined ? ported : { ...ported, host: vertex(host, "host") };
  const given = listed.edges.some((edge) => edge.electrical);
  const graph = given ? { ...hosted, electrical: edges.map((_, at) => listed.edges[at]?.electrical ?? {}) } : hosted;
  const closed = Uint8Array.from(edges, (edge) => Number(edge.forbidden));
  return closed.includes(1) ? withForbidden(graph, closed) : graph;
}

/** Numbers equal keys alike, from 0. */
function numberKeys(keys: readonly (string | number)[]): Int32Array {
  const numbers = new Map([...new Set(keys)].map((key, index) => [key, index]));
  return Int32Array.from(keys, (key) => numbers.get(key) ?? 0);
}

/** The graph as its file describes it, leaving out what is at its default. */
export function graphFile(graph: RetimingGraph): GraphFile {
  const { ids, delays, minDelays, from, to, registers, wireDelays, groups, ties, host, outgoing } = graph;
  const groupAtDriver = new Int32Array(from.length);
  for (let vertex = 0; vertex < ids.length; vertex++) {
    const edges = [...outgoing.items.subarray(outgoing.start[vertex], outgoing.start[vertex + 1])];
    numberKeys(edges.map((edge) => groups[edge])).forEach((group, index) => (groupAtDriver[edges[index]] = group));
  }
  // Reading makes the ties of ports and of forbidden edges afresh.
  const pair = (a: number, b: number): number => Math.min(a, b) * ids.length + Math.max(a, b);
  const joined = new Set(
    Array.from(graph.forbidden ?? [], (closed, edge) => (closed ? pair(from[edge], to[edge]) : -1)),
  );
  const ownTies = [...ties.limits.keys()]
    .slice(portTieCount(graph))
    .filter((tie) => ties.limits[tie] !== 0 || !joined.has(pair(ties.from[tie], ties.to[tie])));
  // Inferred ports are inferred again, and so follow an edit, unless ties would prevent it.
  const marks = graph.ports?.inferred && ownTies.length === 0 ? [] : portRoles(graph);
  return {
    format: "diestack-graph",
    version: 1,
    vertices: ids.map((name, at) => ({
      id: name,
      delay: delays[at],
      ...(minDelays[at] !== delays[at] && { minDelay: minDelays[at] }),
      ...(marks[at] && { port: marks[at] }),
      ...(graph.kinds?.[at] && { kind: graph.kinds[at] }),
      ...writeVariation(graph, at),
    })),
    edges: Array.from(from, (driver, edge) => ({
      from: ids[driver],
      to: ids[to[edge]],
      registers: registers[edge],
      ...(wireDelays[edge] > 0 && { delay: wireDelays[edge] }),
      ...(groupAtDriver[edge] > 0 && { group: groupAtDriver[edge] }),
      ...(graph.forbidden?.[edge] === 1 && { forbidden: true }),
      ...(Object.keys(graph.electrical?.[edge] ?? {}).length > 0 && { electrical: graph.electrical?.[edge] }),
    })),
    ...(host !== defaultHost(graph) && { host: ids[host] }),
    ...(graph.unfolding !== undefined && { unfolding: graph.unfolding }),
    ...(graph.ports?.free && { freePorts: true }),
    ...(ownTies.length > 0 && {
      ties: ownTies.map((tie) => ({ from: ids[ties.from[tie]], to: ids[ties.to[tie]], limit: ties.limits[tie] })),
    }),
  };
}

/** `graphFile` with a layout's positions and corners, to a hundredth of a unit. */
export function placedGraphFile(graph: RetimingGraph, layout?: GraphPlaces): GraphFile {
  const content = graphFile(graph);
  if (!layout) return content;
  const rounded: (at: GraphPlaces["positions"][number]) => typeof at = ({ x, y }) => ({
    x: Math.round(100 * x) / 100,
    y: Math.round(100 * y) / 100,
  });
  return {
    ...content,
    vertices: content.vertices.map((vertex, at) => ({ ...vertex, ...rounded(layout.positions[at]) })),
    edges: content.edges.map((edge, at) => {
      const bends = layout.bends?.[at] ?? [];
      return bends.length > 0 ? { ...edge, bends: bends.map(rounded) } : edge;
    }),
  };
}

/** The text of a graph file, with the `layout` of its drawing if one is given. One vertex or edge a line. */
export function writeGraphJson(graph: RetimingGraph, layout?: GraphPlaces): string {
  const fields = Object.entries(placedGraphFile(graph, layout)).map(([key, value]) => {
    const text = Array.isArray(value)
      ? `[${value.map((item) => `\n    ${JSON.stringify(item)}`).join(",")}\n  ]`
      : JSON.stringify(value);
    return `  "${key}": ${text}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
