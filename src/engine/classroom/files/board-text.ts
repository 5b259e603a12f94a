// The board's text pane: what is typed becomes the graph, and what the text cannot say is carried over by name.
import { type Diagnostic, InputError } from "../../diagnostics.ts";
import { graphFormat } from "../../io/file-kind.ts";
import { type GraphFile, graphFile } from "../../timing/files/graph-json.ts";
import { readGraphText } from "../../timing/files/graph-text.ts";
import { readGraph } from "../../timing/files/read-graph.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Board } from "../board.ts";
import { distance, type Point } from "../drawing/geometry.ts";
import { layOutGraph } from "../drawing/layered-layout.ts";
import { type GraphLayout, layoutAt, layoutFrom, SPACING } from "../drawing/layout.ts";

const FILE = "typed";
/** The layout of a larger graph would hold up the typing. */
const [MOST_VERTICES, MOST_EDGES] = [320, 1500];

/** `typed`, with the fields that the lines have no syntax for taken from the vertices and edges of the same names. */
function withUntyped(typed: GraphFile, old: GraphFile): GraphFile {
  const names = new Set(typed.vertices.map(({ id }) => id));
  const unmatched = [...old.edges];
  return {
    ...old,
    vertices: typed.vertices.map((vertex) => ({ ...old.vertices.find(({ id }) => id === vertex.id), ...vertex })),
    edges: typed.edges.map((edge) => {
      const at = unmatched.findIndex(({ from, to }) => from === edge.from && to === edge.to);
      const earlier = at < 0 ? undefined : unmatched.splice(at, 1)[0];
      return { ...edge, group: earlier?.group, electrical: earlier?.electrical };
    }),
    ties: old.ties?.filter(({ from, to }) => names.has(from) && names.has(to)),
    host: old.host !== undefined && names.has(old.host) ? old.host : undefined,
  };
}

/** The free place on a grid that is nearest to a point. */
function freePlaceNear(wanted: Point, taken: readonly Point[]): Point {
  for (let ring = 0; ; ring++) {
    const steps = Array.from({ length: 2 * ring + 1 }, (_, at) => (ring - at) * SPACING);
    const places = steps.flatMap((x) => steps.map((y) => ({ x: wanted.x + x, y: wanted.y + y })));
    const free = places.filter((place) => taken.every((other) => distance(place, other) > 0.9 * SPACING));
    if (free.length > 0) return free.reduce((a, b) => (distance(b, wanted) < distance(a, wanted) ? b : a));
  }
}

const hasShapeOf = (a: RetimingGraph, b: RetimingGraph): boolean =>
  a.ids.length === b.ids.length && a.from.join() === b.from.join() && a.to.join() === b.to.join();

/** An automatic layout is made afresh. One that somebody arranged stays, and a new vertex goes beside a neighbour. */
function followingLayout(board: Board, graph: RetimingGraph, oldPlaces: readonly number[]): GraphLayout {
  const { positions } = board.layout;
  if (hasShapeOf(graph, board.graph) && oldPlaces.every((old, at) => old === at || old < 0)) return board.layout;
  const automatic = layOutGraph(board.graph).positions;
  if (positions.every((at, vertex) => distance(at, automatic[vertex]) < 1)) return layOutGraph(graph);
  const placed = oldPlaces.map((old) => (old < 0 ? undefined : positions[old]));
  const all = placed.map((kept, vertex) => {
    if (kept) return kept;
    const neighbours = Array.from(graph.from, (from, edge) => {
      const to = graph.to[edge];
      return to === vertex ? placed[from] : from === vertex ? placed[to] : undefined;
    });
    const taken = placed.filter((at) => at !== undefined);
    placed[vertex] = freePlaceNear(neighbours.find(Boolean) ?? positions[0], taken);
    return placed[vertex];
  });
  return layoutAt(graph, all);
}

function refuseIfLarge(vertices: number, edges: number): void {
  if (vertices <= MOST_VERTICES && edges <= MOST_EDGES) return;
  const message = `the pane takes up to ${MOST_VERTICES} vertices and ${MOST_EDGES} edges`;
  throw new InputError({ code: "too-large", message, hint: "Open a larger graph as a file." });
}

/**
 * The board that `text` describes, as an edit of `board` if the two share at least half their vertices, and otherwise
 * as a new one. DOT, a table or JSON is always a new board. Throws an `InputError` with the line at fault.
 */
export async function typedBoard(
  board: Board,
  text: string,
): Promise<{ board: Board; warnings: readonly Diagnostic[] }> {
  const fresh = (graph: RetimingGraph, name = "A typed graph", layout = layOutGraph(graph)): Board => {
    return { name, graph, layout, lags: new Int32Array(graph.ids.length) };
  };
  if ((graphFormat(FILE, text) ?? "text") !== "text") {
    const { graph, title, layout, warnings } = await readGraph(text, FILE);
    refuseIfLarge(graph.ids.length, graph.to.length);
    return { board: fresh(graph, title, layout && layoutFrom(graph, layout)), warnings };
  }
  const draft = readGraphText(text, FILE);
  refuseIfLarge(draft.vertices.size, draft.edges.length);
  const content = draft.content();
  const warnings = draft.warnings.toArray();
  const oldPlaces = [...draft.vertices.keys()].map((id) => board.graph.ids.indexOf(id));
  if (2 * oldPlaces.filter((old) => old >= 0).length < oldPlaces.length)
    return { board: fresh(draft.graph(content)), warnings };
  const graph = draft.graph(withUntyped(content, graphFile(board.graph)));
  const symbols = board.symbols && oldPlaces.map((old) => board.symbols?.[old] ?? "box");
  const layout = followingLayout(board, graph, oldPlaces);
  return { board: { ...board, ...fresh(graph, board.name, layout), symbols, circuit: undefined }, warnings };
}
