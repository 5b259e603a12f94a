import type { Board } from "../../../engine/classroom/board.ts";
import type { Point } from "../../../engine/classroom/drawing/geometry.ts";
import { layoutAt } from "../../../engine/classroom/drawing/layout.ts";
import { assembleGraph, graphFile, type GraphFile, graphSchema } from "../../../engine/timing/files/graph-json.ts";
import { portRoles } from "../../../engine/timing/ports.ts";
import { type PortRole, retimedGraph, type RetimingGraph } from "../../../engine/timing/retiming-graph.ts";

/** Up to this many vertices, an edit routes every edge afresh. Beyond, only those that it touches. */
const MOST_REROUTED = 30;

/** Changes the graph as it now stands, so r counts from 0 again. The circuit's logic no longer fits it, and goes. */
export function transformed(board: Board, change: (graph: RetimingGraph) => RetimingGraph): Board {
  const graph = change(retimedGraph(board.graph, board.lags));
  return { ...board, graph, lags: new Int32Array(graph.ids.length), circuit: undefined };
}

/** Going through the graph file holds an edit to the same rules as a file. */
function edited(board: Board, change: (file: GraphFile) => Partial<GraphFile>): Board {
  return transformed(board, (graph) => {
    const file = graphFile(graph);
    return assembleGraph(graphSchema.parse({ ...file, ...change(file) }), board.name);
  });
}

function rerouted(board: Board, positions: readonly Point[], kept: readonly (readonly Point[] | undefined)[]): Board {
  return { ...board, layout: layoutAt(board.graph, positions, positions.length > MOST_REROUTED ? kept : []) };
}

const touches = ({ from, to }: RetimingGraph, edge: number, vertex: number): boolean =>
  from[edge] === vertex || to[edge] === vertex;

export function carryVertex(board: Board, vertex: number, to: Point): Board {
  const { positions, bends } = board.layout;
  const kept = bends.map((corners, edge) => (touches(board.graph, edge, vertex) ? undefined : corners));
  return rerouted(board, positions.with(vertex, to), kept);
}

export function addVertex(board: Board, at: Point): Board {
  let number = board.graph.ids.length;
  while (board.graph.ids.includes(`v${number}`)) number++;
  const next = edited(board, ({ vertices }) => ({ vertices: [...vertices, { id: `v${number}`, delay: 1 }] }));
  const symbols = board.symbols && [...board.symbols, "box" as const];
  return rerouted({ ...next, symbols }, [...board.layout.positions, at], board.layout.bends);
}

export function deleteVertex(board: Board, vertex: number): Board {
  const id = board.graph.ids[vertex];
  const apart = ({ from, to }: { from: unknown; to: unknown }): boolean => from !== id && to !== id;
  const next = edited(board, ({ vertices, edges, ties, host }) => ({
    vertices: vertices.toSpliced(vertex, 1),
    edges: edges.filter(apart),
    ties: ties?.filter(apart),
    host: host === id ? undefined : host,
  }));
  const kept = board.layout.bends.filter((_, edge) => !touches(board.graph, edge, vertex));
  return rerouted(
    { ...next, symbols: board.symbols?.toSpliced(vertex, 1) },
    board.layout.positions.toSpliced(vertex, 1),
    kept,
  );
}

export function renameVertex(board: Board, vertex: number, id: string): Board {
  const { ids } = board.graph;
  if (id === "") throw new Error("a vertex needs a name");
  if (ids.with(vertex, "").includes(id)) throw new Error(`another vertex is called ${id}`);
  return { ...board, graph: { ...board.graph, ids: ids.with(vertex, id) }, circuit: undefined };
}

export function setDelay(board: Board, vertex: number, delay: number): Board {
  return edited(board, ({ vertices }) => {
    const { id, port, kind, minDelay = delay } = vertices[vertex];
    return { vertices: vertices.with(vertex, { id, port, kind, delay, minDelay: Math.min(minDelay, delay) }) };
  });
}

/**
 * The first mark ends all inference, so the ports that were inferred are marked with it. One with a delay is left a
 * gate if `sparesGates`, as it is likely to get a port of its own.
 */
function withRole(board: Board, vertex: number, role: PortRole | undefined, sparesGates: boolean): Board {
  const { graph } = board;
  const isGate = (at: number): boolean => sparesGates && graph.ports?.inferred === true && graph.delays[at] > 0;
  const roles = portRoles(graph).map((old, at) => (at === vertex ? role : isGate(at) ? undefined : old));
  return edited(board, ({ vertices }) => ({ vertices: vertices.map((entry, at) => ({ ...entry, port: roles[at] })) }));
}

export function setPort(board: Board, vertex: number, role: PortRole | undefined): Board {
  const next = withRole(board, vertex, role, role !== undefined);
  if (portRoles(next.graph)[vertex] === role) return next;
  throw new Error(
    "while no port is marked, a vertex with no edge in or no edge out is taken as one. Add an input or an output first, or free the ports.",
  );
}

export function addPort(board: Board, at: Point, role: PortRole): Board {
  const { ids } = board.graph;
  const stem = role === "input" ? "in" : "out";
  let id = stem;
  for (let number = 2; ids.includes(id); number++) id = `${stem}${number}`;
  const added = renameVertex(setDelay(addVertex(board, at), ids.length, 0), ids.length, id);
  return setPort(added, ids.length, role);
}

export function setKind(board: Board, vertex: number, kind: GraphFile["vertices"][number]["kind"]): Board {
  return edited(board, ({ vertices }) => ({ vertices: vertices.with(vertex, { ...vertices[vertex], kind }) }));
}

export function connect(board: Board, source: number, target: number): Board {
  const [from, to] = [board.graph.ids[source], board.graph.ids[target]];
  const next = edited(board, ({ edges }) => ({ edges: [...edges, { from, to, registers: 0 }] }));
  return rerouted(next, board.layout.positions, board.layout.bends);
}

export function deleteEdge(board: Board, edge: number): Board {
  const next = edited(board, ({ edges }) => ({ edges: edges.toSpliced(edge, 1) }));
  return rerouted(next, board.layout.positions, board.layout.bends.toSpliced(edge, 1));
}

export function setEdge(board: Board, edge: number, change: { registers: number } | { delay: number }): Board {
  return edited(board, ({ edges }) => ({ edges: edges.with(edge, { ...edges[edge], ...change }) }));
}
