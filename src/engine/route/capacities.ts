import { clamp } from "../numeric/clamp.ts";
import { type Grid, slotAt } from "../place/grid.ts";
import { bondOf } from "./bonds.ts";
import type { TreeBuilder } from "./tree-builder.ts";
import type { RouteSettings } from "./options.ts";
import { edgeBetween, type NetTree, usageOf } from "./routing.ts";

/** The share of the nets that may lie on an overfull wire edge, and on an overfull via site of each bond. */
const WIRE_CONFLICTS = 0.15;
const VIA_CONFLICTS = 0.005;
/** No detour relieves a whole region, so the busiest may be this full on average. */
const FULLEST_REGION = 0.95;
/** Face-to-face vias are far smaller than those that go through silicon. */
const LEAST_VIAS = { "face-to-face": 4, "face-to-back": 2, "back-to-back": 2 } as const;

/** A spanning tree of L shapes, blind to congestion. It depends on no router, so all are given the same capacities. */
export function trialTree(builder: TreeBuilder, pinNodes: Int32Array): NetTree {
  const { zs, area } = builder;
  builder.add(pinNodes[0], -1);
  builder.spanningEdges(pinNodes, (from, to) => {
    builder.join(to, (node) =>
      node % area === from % area
        ? node + area * Math.sign(zs[from] - zs[node])
        : builder.toward(node, from, (from + to) % 2 === 0),
    );
  });
  return builder.take(pinNodes);
}

/** By edge: the capacities given, or else the least at which few enough of the trial trees conflict. */
export function chooseCapacities(grid: Grid, settings: RouteSettings, trials: readonly NetTree[]): Int32Array {
  const usage = usageOf(grid, trials);
  const area = grid.x * grid.y;
  // Kind 0 is wire, and kind z + 1 the vias above die z.
  const kindOf = (edge: number): number => (edge % 3 < 2 ? 0 : 1 + Math.floor(edge / (3 * area)));
  const peaks = Array.from({ length: grid.z }, () => new Int32Array(trials.length));
  trials.forEach(({ nodes, parents }, net) => {
    for (let point = 1; point < nodes.length; point++) {
      const edge = edgeBetween(grid, nodes[point], nodes[parents[point]]);
      peaks[kindOf(edge)][net] = Math.max(peaks[kindOf(edge)][net], usage[edge]);
    }
  });
  const byKind = peaks.map((ofNets, kind) => {
    const allowed = Math.floor((kind === 0 ? WIRE_CONFLICTS : VIA_CONFLICTS) * trials.length);
    const needed = ofNets.toSorted().at(-1 - allowed) ?? 0;
    if (kind === 0)
      return settings.wireCapacity || Math.max(1, needed, Math.ceil(regionalDemand(grid, usage) / FULLEST_REGION));
    return settings.viaCapacity || Math.max(LEAST_VIAS[bondOf(settings, kind - 1).style], needed);
  });
  return usage.map((_, edge) => {
    const node = Math.floor(edge / 3);
    const axis = edge % 3;
    const last = axis === 0 ? node % grid.x === grid.x - 1 : axis === 1 && node % area >= area - grid.x;
    return last ? 0 : (byKind[kindOf(edge)] ?? 0);
  });
}

/** The greatest mean usage of the wire edges in any square of a die that is a fifth of it across. */
function regionalDemand(grid: Grid, usage: Int32Array): number {
  const [wide, high] = [grid.x, grid.y].map((nodes) => clamp(Math.ceil(nodes / 5), 4, nodes));
  const meanAt = (corner: number): number => {
    let total = 0;
    for (let line = corner; line < corner + high * grid.x; line += grid.x) {
      for (let node = line; node < line + wide; node++) total += usage[3 * node] + usage[3 * node + 1];
    }
    return total / (2 * wide * high);
  };
  let most = 0;
  for (let z = 0; z < grid.z; z++) {
    for (let y = 0; y + high <= grid.y; y += Math.ceil(high / 4)) {
      for (let x = 0; x + wide <= grid.x; x += Math.ceil(wide / 4))
        most = Math.max(most, meanAt(slotAt(grid, x, y, z)));
    }
  }
  return most;
}
