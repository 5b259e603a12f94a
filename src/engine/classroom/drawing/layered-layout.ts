import { Graph, layout } from "@dagrejs/dagre";
import { type Point, VERTEX_RADIUS } from "./geometry.ts";
import { type GraphLayout, type GraphShape, loopBends } from "./layout.ts";

/** Lays a graph out in layers from left to right. It takes about a second for 200 vertices. */
export function layOutGraph({ ids, from, to }: GraphShape): GraphLayout {
  const graph = new Graph({ multigraph: true });
  const ranker = ids.length > 80 ? "tight-tree" : "network-simplex";
  graph.setGraph({ rankdir: "LR", nodesep: 64, edgesep: 34, ranksep: 96, ranker });
  const boxes = ids.map(() => ({ width: 2 * VERTEX_RADIUS, height: 2 * VERTEX_RADIUS, x: 0, y: 0 }));
  boxes.forEach((box, vertex) => graph.setNode(`v${vertex}`, box));
  const routes = Array.from(from, (): { points: Point[] } => ({ points: [] }));
  routes.forEach((route, edge) => {
    if (from[edge] !== to[edge]) graph.setEdge(`v${from[edge]}`, `v${to[edge]}`, route, `e${edge}`);
  });
  layout(graph);
  const positions = boxes.map(({ x, y }) => ({ x, y }));
  const loops = new Int32Array(ids.length);
  const bends = routes.map(({ points }, edge) =>
    from[edge] === to[edge] ? loopBends(positions[from[edge]], loops[from[edge]]++) : points.slice(1, -1),
  );
  return { positions, bends };
}
