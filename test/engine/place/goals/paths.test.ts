import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { sum } from "../../../../src/engine/numeric/sum.ts";
import { pathShares, timingPaths } from "../../../../src/engine/place/goals/paths.ts";
import { clockPeriod } from "../../../../src/engine/timing/period.ts";
import { retimedPeriod } from "../../../../src/engine/timing/retimed-period.ts";
import { SequentialTiming } from "../../../../src/engine/timing/sequential-timing.ts";
import { randomNetlist } from "../../../helpers/random-netlist.ts";
import { graphOf } from "../../../helpers/retiming-graphs.ts";
import { sweep } from "../../../../src/engine/netlist/sweep.ts";

it.each([
  [true, retimedPeriod],
  [false, clockPeriod],
])("the paths' cycle ratio gives the evaluator's period (retimed: %s)", (retimed, periodOf) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const netlist = sweep(randomNetlist(seed, 40));
      const places = netlist.cellNames.map(() => random.below(6));
      const distance = (from, to) => Math.abs(places[from] - places[to]);
      const { graph, drivers, readers } = timingPaths(netlist, retimed);
      drivers.forEach((driver, edge) => (graph.wireDelays[edge] = distance(driver, readers[edge])));
      expect(Math.ceil(new SequentialTiming(graph).criticalCycle().ratio)).toBe(periodOf(netlist, distance));
    }),
    { seed: 1, numRuns: 60 },
  );
});

it("splits a cycle's weight between two branches by their delays, and keeps it whole where they meet", () => {
  const vertices = ["ports", "fork", "quick", "slow", "join"].map((id) => [id, 1]);
  const edges = [
    [0, 1, 0],
    [1, 2, 0],
    [1, 3, 0, 2],
    [2, 4, 0],
    [3, 4, 0],
    [4, 0, 1],
  ];
  const shares = pathShares(graphOf(vertices, edges), 6, 0.5);
  const slow = Math.E / (1 + Math.E);
  [1, 1 - slow, slow, 1 - slow, slow, 1].forEach((share, edge) => expect(shares[edge]).toBeCloseTo(share, 9));
});

it("a connection on a cycle of two registers is worth half as much a cycle", () => {
  const graph = graphOf(
    [
      ["a", 1],
      ["b", 1],
    ],
    [
      [0, 1, 1],
      [1, 0, 1],
    ],
  );
  expect(sum(pathShares(graph, 1, 1))).toBeCloseTo(1, 9);
});
