import { finish } from "../jobs/job.ts";
import { row } from "../numeric/adjacency.ts";
import { clamp } from "../numeric/clamp.ts";
import { shortestPeriod } from "../retime/period/search.ts";
import { portRoles, withFreePorts, withMarkedPorts } from "../timing/ports.ts";
import { createRetimingGraph, type RetimingGraph } from "../timing/retiming-graph.ts";
import { criticalPath } from "./drawing/marks.ts";

/** Part of a graph as a graph of its own, with the whole graph's number for each of its vertices and edges. */
export interface Excerpt {
  readonly graph: RetimingGraph;
  readonly vertices: readonly number[];
  readonly edges: readonly number[];
}

/** The cycle itself may be longer than this. Its neighbours fill up what it leaves. */
const COMFORTABLE = 36;
const MOST_VERTICES = 150;

/** The cycle or route that bounds the period, and its nearest neighbours. Failing that, the critical path's. */
export function criticalNeighbourhood(graph: RetimingGraph): number[] {
  const { from, to, incoming, outgoing } = graph;
  const { vertices } = finish(shortestPeriod(graph)).explanation;
  const core = vertices.length > 1 ? vertices : criticalPath(graph, new Int32Array(graph.ids.length)).vertices;
  const chosen = new Set(core.length > 0 ? core.slice(0, MOST_VERTICES) : [from[0] ?? 0]);
  const most = clamp(chosen.size + 12, COMFORTABLE, MOST_VERTICES);
  // One neighbour each in turn, or a vertex with a large fan-out would take all the room.
  for (let before = 0; before < chosen.size && chosen.size < most;) {
    before = chosen.size;
    for (const vertex of Array.from(chosen)) {
      const neighbours = [
        ...row(incoming, vertex).map((edge) => from[edge]),
        ...row(outgoing, vertex).map((edge) => to[edge]),
      ];
      const next = neighbours.find((neighbour) => !chosen.has(neighbour));
      if (next !== undefined && chosen.size < most) chosen.add(next);
    }
  }
  return [...chosen];
}

/** These vertices and the edges among them. Ties other than those of ports are left out, so a move must be checked on the whole graph. */
export function excerptOf(whole: RetimingGraph, vertices: readonly number[]): Excerpt {
  const places = new Int32Array(whole.ids.length).fill(-1);
  vertices.forEach((vertex, place) => (places[vertex] = place));
  const edges = [...whole.from.keys()].filter((edge) => places[whole.from[edge]] >= 0 && places[whole.to[edge]] >= 0);
  const graph = createRetimingGraph({
    ids: vertices.map((vertex) => whole.ids[vertex]),
    delays: Float64Array.from(vertices, (vertex) => whole.delays[vertex]),
    ...(whole.kinds && { kinds: vertices.map((vertex) => whole.kinds?.[vertex]) }),
    from: Int32Array.from(edges, (edge) => places[whole.from[edge]]),
    to: Int32Array.from(edges, (edge) => places[whole.to[edge]]),
    registers: Int32Array.from(edges, (edge) => whole.registers[edge]),
    wireDelays: Float64Array.from(edges, (edge) => whole.wireDelays[edge]),
  });
  const { ports } = whole;
  if (!ports) return { graph, vertices, edges };
  const roles = portRoles(whole);
  const marked = withMarkedPorts(
    graph,
    vertices.map((vertex) => roles[vertex]),
  );
  const shown = ports.free && ports.inferred ? graph : withFreePorts(marked, ports.free);
  return { graph: shown, vertices, edges };
}
