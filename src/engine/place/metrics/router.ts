import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type Grid, slotCoordinates, slotCount } from "../grid.ts";

const NO_ROUTE: readonly number[] = [];

/**
 * Routes nets over the boundaries between slots, one at a time. A net's tree grows from its first pin: the nearest
 * remaining pin joins it by the least-used of the shortest paths, so the tree stays inside the net's bounding box.
 * Boundary 3 × slot + axis lies between a slot and the next one along that axis.
 */
export class SlotRouter {
  /** The nets across each boundary. */
  readonly usage: Int32Array;
  /** Each net's boundaries. */
  readonly routes: (readonly number[])[];
  private readonly graph: Hypergraph;
  private readonly coordinates: readonly Uint8Array[];
  private readonly strides: readonly number[];
  private readonly sizes: readonly number[];
  private readonly seen: Uint8Array;
  private readonly pathCosts: Float64Array;
  private readonly pathAxes: Uint8Array;

  constructor(graph: Hypergraph, grid: Grid) {
    const count = slotCount(grid);
    this.graph = graph;
    this.coordinates = slotCoordinates(grid);
    this.strides = [1, grid.x, grid.x * grid.y];
    this.sizes = [grid.x, grid.y, grid.z];
    this.usage = new Int32Array(3 * count);
    this.routes = Array.from(graph.netWeights, () => NO_ROUTE);
    this.seen = new Uint8Array(count);
    this.pathCosts = new Float64Array(count);
    this.pathAxes = new Uint8Array(count);
  }

  /** Routes every net afresh, in order. */
  routeAll(slots: Uint16Array): void {
    this.usage.fill(0);
    this.routes.fill(NO_ROUTE);
    for (let net = 0; net < this.routes.length; net++) this.reroute(net, slots);
  }

  /** Rips a net up and routes it again, around the others. */
  reroute(net: number, slots: Uint16Array): void {
    this.setRoute(net, NO_ROUTE);
    const terminals = this.terminals(net, slots);
    if (terminals.length > 1) this.setRoute(net, this.growTree(terminals));
  }

  setRoute(net: number, route: readonly number[]): void {
    for (const boundary of this.routes[net]) this.usage[boundary]--;
    for (const boundary of route) this.usage[boundary]++;
    this.routes[net] = route;
  }

  /** The busiest boundary's nets, less the quietest's. */
  congestion(): number {
    let [least, most] = [Infinity, 0];
    this.eachBoundary((nets) => {
      least = Math.min(least, nets);
      most = Math.max(most, nets);
    });
    return Math.max(0, most - least);
  }

  /** For each slot, the nets across its busiest boundary. */
  busiestBoundaries(): Float64Array {
    const busiest = new Float64Array(this.seen.length);
    this.eachBoundary((nets, low, high) => {
      busiest[low] = Math.max(busiest[low], nets);
      busiest[high] = Math.max(busiest[high], nets);
    });
    return busiest;
  }

  private eachBoundary(visit: (nets: number, low: number, high: number) => void): void {
    for (let axis = 0; axis < 3; axis++) {
      const along = this.coordinates[axis];
      for (let slot = 0; slot < along.length; slot++) {
        if (along[slot] < this.sizes[axis] - 1) visit(this.usage[3 * slot + axis], slot, slot + this.strides[axis]);
      }
    }
  }

  private terminals(net: number, slots: Uint16Array): number[] {
    const { start, items } = this.graph.pins;
    const found: number[] = [];
    for (let pin = start[net]; pin < start[net + 1]; pin++) {
      const slot = slots[items[pin]];
      if (!this.seen[slot]) found.push(slot);
      this.seen[slot] = 1;
    }
    for (const slot of found) this.seen[slot] = 0;
    return found;
  }

  private growTree(terminals: number[]): number[] {
    const [xs, ys, zs] = this.coordinates;
    const route: number[] = [];
    const distances = terminals.map(() => Infinity);
    const anchors = terminals.map(() => 0);
    let added = [terminals[0]];
    for (;;) {
      let nearest = -1;
      for (let index = 0; index < terminals.length; index++) {
        if (distances[index] === 0) continue;
        const pin = terminals[index];
        for (const slot of added) {
          const distance = Math.abs(xs[pin] - xs[slot]) + Math.abs(ys[pin] - ys[slot]) + Math.abs(zs[pin] - zs[slot]);
          if (distance >= distances[index]) continue;
          distances[index] = distance;
          anchors[index] = slot;
        }
        if (distances[index] > 0 && (nearest < 0 || distances[index] < distances[nearest])) nearest = index;
      }
      if (nearest < 0) return route;
      added = this.connect(anchors[nearest], terminals[nearest], route);
    }
  }

  /** Adds to `route` the shortest path with the least summed usage, and returns the slots it adds to the tree. */
  private connect(from: number, to: number, route: number[]): number[] {
    const { usage, pathCosts, pathAxes, coordinates, strides } = this;
    const offsets = coordinates.map((along) => along[to] - along[from]);
    const steps = offsets.map((offset, axis) => Math.sign(offset) * strides[axis]);
    const boundaryInto = (slot: number, axis: number): number => 3 * Math.min(slot, slot - steps[axis]) + axis;
    const arrive = (slot: number, axis: number): void => {
      const cost = pathCosts[slot - steps[axis]] + usage[boundaryInto(slot, axis)];
      if (cost >= pathCosts[slot]) return;
      pathCosts[slot] = cost;
      pathAxes[slot] = axis;
    };
    for (let z = 0; z <= Math.abs(offsets[2]); z++) {
      for (let y = 0; y <= Math.abs(offsets[1]); y++) {
        for (let x = 0; x <= Math.abs(offsets[0]); x++) {
          const slot = from + x * steps[0] + y * steps[1] + z * steps[2];
          pathCosts[slot] = slot === from ? 0 : Infinity;
          if (x > 0) arrive(slot, 0);
          if (y > 0) arrive(slot, 1);
          if (z > 0) arrive(slot, 2);
        }
      }
    }
    const path: number[] = [];
    for (let slot = to; slot !== from; slot -= steps[pathAxes[slot]]) {
      path.push(slot);
      route.push(boundaryInto(slot, pathAxes[slot]));
    }
    return path;
  }
}
