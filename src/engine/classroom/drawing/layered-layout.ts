import { Graph, layout } from "@dagrejs/dagre";
import { clamp } from "../../numeric/clamp.ts";
import { shortName } from "./figure.ts";
import { type Point, VERTEX_RADIUS } from "./geometry.ts";
import { type GraphLayout, type GraphShape, loopBends } from "./layout.ts";

/** The shape of a screen's free room. A taller drawing is widened toward it, which costs nothing once it is fitted. */
const ASPECT = 2.2;

/** Lays a graph out in layers from left to right. It is too slow for the page's own thread. */
export function layOutGraph({ ids, from, to }: GraphShape): GraphLayout {
  const graph = new Graph({ multigraph: true });
  const ranker = ids.length > 80 ? "tight-tree" : "network-simplex";
  const longestName = Math.max(...ids.map((id) => shortName(id).length));
  const ranksep = Math.max(96, 10 * longestName - 30);
  // Where there is room, a label stands plainly nearer to its own vertex than to the one above or below.
  const nodesep = ids.length > 20 ? 60 : 88;
  graph.setGraph({ rankdir: "LR", nodesep, edgesep: ids.length > 40 ? 10 : 34, ranksep, ranker });
  const boxes = ids.map(() => ({ width: 2 * VERTEX_RADIUS, height: 2 * VERTEX_RADIUS, x: 0, y: 0 }));
  // The layout knows nothing of a vertex's loops, so it gets a taller box for each.
  from.forEach((vertex, edge) => (boxes[vertex].height += vertex === to[edge] ? 110 : 0));
  boxes.forEach((box, vertex) => graph.setNode(`v${vertex}`, box));
  const routes = Array.from(from, (): { points: Point[] } => ({ points: [] }));
  routes.forEach((route, edge) => {
    if (from[edge] !== to[edge]) graph.setEdge(`v${from[edge]}`, `v${to[edge]}`, route, `e${edge}`);
  });
  layout(graph);
  const [width, height] = [Math.max(...boxes.map(({ x }) => x)), Math.max(...boxes.map(({ y }) => y))];
  const stretch = ids.length > 12 ? clamp((ASPECT * height) / width, 1, 2.5) : 1;
  const widened = ({ x, y }: Point): Point => ({ x: x * stretch, y });
  const positions = boxes.map(widened);
  const loops = new Int32Array(ids.length);
  const bends = routes.map(({ points }, edge) =>
    from[edge] === to[edge] ? loopBends(positions[from[edge]], loops[from[edge]]++) : points.slice(1, -1).map(widened),
  );
  return { positions, bends };
}
