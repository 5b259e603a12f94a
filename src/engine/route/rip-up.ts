import type { Job } from "../jobs/job.ts";
import type { Board } from "./board.ts";
import { thermalCellOf } from "./heat.ts";
import { Access, type Maze } from "./maze.ts";
import { edgeBetween, growthOrder, type NetTree, NO_TREE } from "./routing.ts";

const MOST_ROUNDS = 60;
/** Rounds without progress after which the capacities count as too tight. */
const PATIENCE = 6;
/** In the first rounds, nets with less slack than this share of the longest path stay as they are. */
const CRITICAL_SLACK = 0.05;
const SPARING_ROUNDS = 4;
/** From this round on a net may lose its shape, since its Steiner points may be what is in the way. */
const RESHAPING_ROUND = 10;
/** Divided by the round, the share of the longest path that such a net must have as slack. */
const RESHAPING_SLACK = 3;
/** In steps: what the hottest wire costs over the coolest, and what an edge gains for each round that it is overfull. */
const HEAT_TOLL = 0.05;
const HISTORY_TOLL = 0.4;
const WORK_BETWEEN_YIELDS = 20_000;

/**
 * Reroutes the nets on overfull edges, those with most slack first, by a maze search that shuns full and hot edges.
 * Pathak and Lim reroute a whole net along its spanning tree. Here only the overfull branches move at first, which keeps
 * each router's topology, and prices rise from round to round. A capacity that was not given rises if it cannot be met.
 */
export function* ripUpAndReroute(board: Board, maze: Maze): Job<number, void> {
  const { usage, capacities, trees, site } = board;
  const isOver = (edge: number): boolean => usage[edge] > capacities[edge];
  const conflicts = ({ nodes, parents }: NetTree): boolean =>
    nodes.some((node, point) => point > 0 && isOver(edgeBetween(site.grid, node, nodes[parents[point]])));
  chargeForHeat(board, maze);
  let [first, least, stalled, yielded] = [0, Infinity, 0, maze.expanded];
  for (let round = 0; ; round++) {
    const overflow = usage.reduce((total, nets, edge) => total + Math.max(0, nets - capacities[edge]), 0);
    if (overflow === 0) return;
    first ||= overflow;
    stalled = overflow < 0.97 * least || round <= RESHAPING_ROUND ? 0 : stalled + 1;
    least = Math.min(least, overflow);
    if (stalled >= PATIENCE || round >= MOST_ROUNDS) {
      if (!widen(board)) return;
      stalled = 0;
    }
    maze.overflowPrice = Math.min(2 * (round + 1) * (round + 1), 500);
    usage.forEach((_, edge) => (maze.tolls[edge] += isOver(edge) ? HISTORY_TOLL : 0));
    const { netSlacks, maxDelay } = board.timing();
    const spared = round < SPARING_ROUNDS ? CRITICAL_SLACK * maxDelay : 0;
    const nets = [...trees.keys()].filter((net) => netSlacks[net] >= spared && conflicts(trees[net]));
    yield 1 - least / first;
    for (const net of nets.toSorted((a, b) => netSlacks[b] - netSlacks[a])) {
      const tree = trees[net];
      if (!conflicts(tree)) continue;
      board.set(net, NO_TREE);
      const reshape =
        round >= RESHAPING_ROUND && round % 2 === 0 && netSlacks[net] > (RESHAPING_SLACK * maxDelay) / round;
      board.set(net, reshape ? maze.route(board.nodesOf(net)) : moveBranches(board, maze, tree));
      board.rerouted.add(net);
      if (maze.expanded - yielded < WORK_BETWEEN_YIELDS) continue;
      yielded = maze.expanded;
      yield 1 - least / first;
    }
  }
}

function chargeForHeat({ site, temperatures }: Board, { tolls }: Maze): void {
  const { kelvin } = temperatures;
  const [coolest, hottest] = [kelvin.reduce((a, b) => Math.min(a, b)), kelvin.reduce((a, b) => Math.max(a, b))];
  for (let node = 0; 3 * node < tolls.length; node++) {
    const share = (kelvin[thermalCellOf(site.grid, temperatures, node)] - coolest) / Math.max(1, hottest - coolest);
    tolls.fill(HEAT_TOLL * share, 3 * node, 3 * node + 2);
  }
}

/** Raises the capacity of wires, or of vias, where they are overfull and the user left it open. Whether any rose. */
function widen({ usage, capacities, site: { settings } }: Board): boolean {
  const isVia = (edge: number): boolean => edge % 3 === 2;
  const open = [false, true].filter(
    (vias) =>
      (vias ? settings.viaCapacity : settings.wireCapacity) === 0 &&
      usage.some((nets, edge) => isVia(edge) === vias && nets > capacities[edge]),
  );
  capacities.forEach(
    (capacity, edge) => (capacities[edge] += open.includes(isVia(edge)) ? Math.ceil(capacity / 10) : 0),
  );
  return open.length > 0;
}

/**
 * Searches anew for each run between pins and forks that has a full edge. The tree must be off the board. A run keeps
 * both its ends, unless the router cares for length alone: then it may end on any older part of the tree.
 */
function moveBranches({ lattice, usage, capacities, site }: Board, maze: Maze, tree: NetTree): NetTree {
  const { nodes, parents, pinPoints } = tree;
  const children = new Int32Array(nodes.length);
  for (let point = 1; point < nodes.length; point++) children[parents[point]]++;
  for (const point of pinPoints) children[point] = 2;
  // Each node's way to the driver, and the point that ends its run: those of older runs have lower ones.
  const inward = new Map<number, number>();
  const runOf = new Map<number, number>([[nodes[0], 0]]);
  const runs = [...nodes.keys()].flatMap((end) => {
    if (end === 0 || children[end] < 2) return [];
    let [top, full] = [end, false];
    do {
      const edge = edgeBetween(site.grid, nodes[top], nodes[parents[top]]);
      full ||= usage[edge] >= capacities[edge];
      inward.set(nodes[top], nodes[parents[top]]);
      runOf.set(nodes[top], end);
      top = parents[top];
    } while (children[top] < 2);
    return full ? [{ end, top }] : [];
  });
  const anywhere = site.settings.router === "maze";
  for (const { end, top } of runs) {
    for (let point = end; point !== top; point = parents[point]) runOf.delete(nodes[point]);
    const access = (node: number): number => {
      const run = runOf.get(node);
      if (run === undefined) return Access.open;
      return node === nodes[top] || (anywhere && run < end) ? Access.goal : Access.blocked;
    };
    maze.search(nodes[end], nodes[top], access);
    for (let node = nodes[end]; !runOf.has(node); node = maze.onward[node]) {
      runOf.set(node, end);
      inward.set(node, maze.onward[node]);
    }
  }
  lattice.add(nodes[0], -1);
  for (const pin of growthOrder(tree)) lattice.join(nodes[pinPoints[pin]], (node) => inward.get(node) ?? nodes[0]);
  return lattice.take(pinPoints.map((point) => nodes[point]));
}
