import { cluster, type Clustering } from "../../hypergraph/cluster.ts";
import type { Job } from "../../jobs/job.ts";
import type { Random } from "../../numeric/random.ts";
import type { Lattice } from "../anneal/lattice.ts";
import { coarsen, type Level } from "../anneal/level.ts";
import { slotsOfMembers } from "../anneal/projection.ts";
import { totalWireCost } from "../anneal/wire-cost.ts";
import { slotAt, slotCoordinates, slotDistance, slotPosition } from "../grid.ts";
import { ANYWHERE, keptInZones, nearestInZone } from "../zones.ts";
import { embed } from "./embed.ts";
import { NetSprings } from "./net-springs.ts";
import { spread } from "./spread.ts";

/** The largest cluster, as a share of what a slot may hold. */
const LARGEST_CLUSTER = 0.3;
/** A level keeps at least the first share of the vertices below, and is not worth making if it keeps the second. */
const SHRINK = 0.3;
const STALLED = 0.9;
/** The steps of smoothing before each spreading. */
const SMOOTHING = [16, 8, 8, 4, 2];

/**
 * A placement on the real grid from the shape of the whole circuit, which annealing sees only a piece at a time. The
 * cells are clustered, and the clusters are embedded by their smoothest modes and spread evenly over the slots. Every
 * cell is in its zone, but loads are only as even as whole clusters allow.
 */
export function* spectralStart(cells: Level, lattice: Lattice, random: Random): Job<void, Uint16Array> {
  const clusterings: Clustering[] = [];
  let level: Level = { graph: cells.graph, zones: cells.zones };
  for (;;) {
    const count = level.graph.vertexWeights.length;
    const limits = { maxWeight: LARGEST_CLUSTER * lattice.most[0], minCount: SHRINK * count, zones: level.zones };
    const clustering = cluster(level.graph, limits, random);
    if (clustering.count >= STALLED * count) break;
    clusterings.push(clustering);
    level = coarsen(level, clustering);
    yield;
  }
  const positions = yield* embed(new NetSprings(level.graph), lattice.grid, random);
  const slots = facingZones(spread(positions, level.graph.vertexWeights, lattice.grid), level, lattice);
  return clusterings.reduceRight(slotsOfMembers, yield* straighten(slots, level, lattice));
}

/**
 * Lets the nets pull the vertices together and spreads them out again, by turns, as Kim, Lee and Markov's SimPL does.
 * A few steps of averaging stand in for its anchored solves. Returns the shortest of the spread placements.
 */
export function* straighten(start: Uint16Array, { graph, zones }: Level, lattice: Lattice): Job<void, Uint16Array> {
  const { grid } = lattice;
  const springs = new NetSprings(graph);
  const coordinates = slotCoordinates(grid);
  let slots = start;
  let best = { slots, cost: Infinity };
  for (const steps of SMOOTHING) {
    const positions: Float64Array[] = [];
    for (const along of coordinates) {
      const axis = new Float64Array(slots.length);
      for (let vertex = 0; vertex < axis.length; vertex++) axis[vertex] = along[slots[vertex]];
      if (along[along.length - 1] > 0) springs.smooth(axis, steps);
      positions.push(axis);
      yield;
    }
    slots = keptInZones(spread(positions, graph.vertexWeights, grid), { grid, zones });
    const cost = totalWireCost(graph, lattice, slots);
    if (cost < best.cost) best = { slots, cost };
  }
  return best.slots;
}

/** Of a placement's mirror images and turns, the one that leaves the vertices nearest to their zones. */
function facingZones(slots: Uint16Array, { zones }: Level, { grid }: Lattice): Uint16Array {
  if (!zones) return slots;
  const distance = slotDistance(grid);
  const held = [...zones.keys()].filter((vertex) => zones[vertex] !== ANYWHERE);
  const lengths = [grid.x, grid.y, grid.z];
  // The low three bits of a symmetry mirror an axis each, and the fourth exchanges x and y.
  const image = (slot: number, symmetry: number): number => {
    const [x, y, z] = slotPosition(grid, slot).map((at, axis) =>
      (symmetry >> axis) & 1 ? lengths[axis] - 1 - at : at,
    );
    return symmetry & 8 ? slotAt(grid, y, x, z) : slotAt(grid, x, y, z);
  };
  const strays = Array.from({ length: grid.x === grid.y ? 16 : 8 }, (_, symmetry) =>
    held.reduce((total, vertex) => {
      const slot = image(slots[vertex], symmetry);
      return total + distance(slot, nearestInZone(zones[vertex], grid, slot));
    }, 0),
  );
  const nearest = strays.indexOf(Math.min(...strays));
  return slots.map((slot) => image(slot, nearest));
}
