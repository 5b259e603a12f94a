import { describe, expect, it } from "vitest";
import { readNetlist } from "../../../src/engine/read/read-netlist.ts";
import { writeTreesJson } from "../../../src/engine/route/files/trees-json.ts";
import { finish } from "../../../src/engine/jobs/job.ts";
import { NetlistBuilder } from "../../../src/engine/netlist/builder.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { row } from "../../../src/engine/numeric/adjacency.ts";
import { slotAt, slotPosition } from "../../../src/engine/place/grid.ts";
import { place } from "../../../src/engine/place/place.ts";
import { bondOf } from "../../../src/engine/route/bonds.ts";
import { describeRoutedStack, routedTemperatures } from "../../../src/engine/route/heat.ts";
import { resolveRouteOptions, ROUTERS } from "../../../src/engine/route/options.ts";
import { evaluateRouting } from "../../../src/engine/route/report.ts";
import { route, routingJob } from "../../../src/engine/route/route.ts";
import { routedTiming } from "../../../src/engine/route/routed-timing.ts";
import { routedWires } from "../../../src/engine/route/routed-wires.ts";
import { circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import { staticCellTiming } from "../../../src/engine/timing/cell-timing.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";
import { expectSoundRouting } from "../../helpers/routing.ts";

const design = createDesign(randomNetlist(3, 400));
const placement = place(design, { grid: "4x4x3", effort: "fast" });
const routed = Object.fromEntries(ROUTERS.map((router) => [router, route(design, placement, {}, { router })]));
const figures = (options) => evaluateRouting(design, route(design, placement, {}, options));

/** Cells dealt round the slots in turn. */
const dealt = ({ netlist }, grid) => ({
  grid,
  slots: Uint16Array.from(netlist.cellNames, (_, cell) => cell % (grid.x * grid.y * grid.z)),
});

describe.each(ROUTERS)("%s", (router) => {
  it("routes every net within the capacities", () => {
    expectSoundRouting(routed[router]);
    const { overflow, tsvs, tsvLowerBound, reroutedNets, wirelength, classes } = evaluateRouting(
      design,
      routed[router],
    );
    expect(overflow).toBe(0);
    expect(reroutedNets).toBeGreaterThan(0);
    expect(tsvs).toBeGreaterThanOrEqual(tsvLowerBound);
    expect(classes.reduce((total, { nets, meanWirelength }) => total + nets * meanWirelength, 0)).toBeCloseTo(
      wirelength,
    );
  });

  it("copes with grids that are one slot thin", () => {
    const small = createDesign(randomNetlist(5, 30));
    for (const [x, y, z] of [
      [1, 1, 1],
      [1, 1, 3],
      [1, 3, 2],
      [3, 1, 2],
    ]) {
      for (const subdivision of [0, 1]) {
        const routing = route(small, dealt(small, { x, y, z }), {}, { router, subdivision });
        expectSoundRouting(routing);
        expect(evaluateRouting(small, routing).overflow).toBe(0);
      }
    }
  });

  it("routes a net of a thousand pins", () => {
    const builder = new NetlistBuilder("fan");
    const input = builder.net("a");
    builder.addInput(input);
    for (let gate = 0; gate < 1000; gate++) builder.addGate(builder.net(`g${gate}`), [input], ["1"], false);
    const fan = createDesign(builder.build().netlist);
    expectSoundRouting(route(fan, dealt(fan, { x: 8, y: 8, z: 2 }), {}, { router, timingPasses: 2 }));
  });
});

it("spreads cells inside their slots, with no node over its share", () => {
  const { grid, cellNodes } = routed.maze;
  const steps = grid.x / 4;
  const slotOf = (node) => {
    const [x, y, z] = slotPosition(grid, node);
    return slotAt(placement.grid, Math.floor(x / steps), Math.floor(y / steps), z);
  };
  expect(Uint16Array.from(cellNodes, slotOf)).toEqual(placement.slots);
  expect(new Set(cellNodes).size).toBe(cellNodes.length);
});

it("is faster than maze routing, and its timing passes save wire and delay", () => {
  const roomy = { wireCapacity: 1000, viaCapacity: 1000 };
  const [maze, plain, full] = [{ router: "maze" }, { timingPasses: 0 }, {}].map((options) =>
    figures({ ...roomy, ...options }),
  );
  expect(plain.maxDelay).toBeLessThan(maze.maxDelay);
  expect(full.maxDelay).toBeLessThan(plain.maxDelay);
  expect(full.wirelength).toBeLessThan(plain.wirelength);
});

it("keeps a given capacity, and reports what does not fit", () => {
  const small = createDesign(randomNetlist(5, 60));
  const routing = route(small, dealt(small, { x: 2, y: 2, z: 2 }), {}, { wireCapacity: 1, viaCapacity: 1 });
  expectSoundRouting(routing);
  expect(evaluateRouting(small, routing)).toMatchObject({ wireCapacity: 1, viaCapacities: [1] });
  expect(evaluateRouting(small, routing).overflow).toBeGreaterThan(0);
});

it("shows its trees as they are made, and ends as the plain call does", () => {
  const sizes = [];
  const routing = finish(routingJob(design, placement), (progress) =>
    sizes.push(progress.snapshot()?.trees.nodes.length),
  );
  expect(sizes.some((size) => size > 0 && size < routing.trees.nodes.length / 2)).toBe(true);
  expect(structuredClone(routing)).toEqual(routed.elmore);
});

it("times paths as the plain analysis does, in gate delays", () => {
  const { netlist } = design;
  const { maxDelay, pinDelays, netSlacks } = routedTiming(netlist, routed.elmore);
  const { pins } = routed.elmore.trees;
  const direct = (from, to) => {
    const net = row(netlist.driven, from)[0];
    return pinDelays[pins.start[net] + row(pins, net).indexOf(to)] / 10;
  };
  const plain = staticCellTiming(netlist, direct);
  expect(maxDelay).toBeCloseTo(10 * plain.period, 6);
  for (const net of netlist.gateOrder.map((gate) => row(netlist.driven, gate)[0])) {
    if (row(pins, net).length > 1) expect(netSlacks[net]).toBeCloseTo(10 * plain.slacks[netlist.netDrivers[net]], 6);
  }
});

it("gives retiming a connection's delay through its flip-flops", async () => {
  const content = ".model m\n.inputs a\n.outputs y\n.latch a q 0\n.names q y\n0 1\n.end\n";
  const line = createDesign((await readNetlist([{ name: "m.blif", content }])).netlist);
  const routing = route(line, dealt(line, { x: 4, y: 1, z: 1 }), {}, { gateDelay: 20 });
  const { wireDelays } = circuitGraph(line.netlist, { wires: routedWires(line.netlist, routing) }).graph;
  const total = (values) => values.reduce((a, b) => a + b);
  expect(total(wireDelays)).toBeCloseTo(total(routedTiming(line.netlist, routing).pinDelays) / 20, 9);
  expect(() => routedWires(line.netlist, { ...routing, settings: { ...routing.settings, gateDelay: 0 } })).toThrow(
    /gateDelay/,
  );
});

it("routes a hypergraph", async () => {
  const bare = createDesign((await readNetlist([{ name: "h.hgr", content: "3 5\n1 2 3\n3 4\n2 4 5\n" }])).netlist);
  const routing = route(bare, dealt(bare, { x: 2, y: 1, z: 2 }));
  expectSoundRouting(routing);
  expect(evaluateRouting(bare, routing).maxDelay).toBeGreaterThan(0);
  expect(JSON.parse(writeTreesJson(bare.netlist, routing)).nets).toHaveLength(3);
});

it("is cooled by its vias and slowed by its heat", () => {
  const { elmore } = routed;
  const bare = routedTemperatures(design, elmore, new Int32Array(elmore.usage.length));
  const [withVias, without] = [elmore, { ...elmore, temperatures: bare }].map((routing) =>
    evaluateRouting(design, routing),
  );
  expect(withVias.peakRise).toBeLessThan(without.peakRise);
  expect(withVias.maxDelay).toBeLessThan(without.maxDelay);
});

it("lets options override the paper's stack, and names a bad one", () => {
  const paper = resolveRouteOptions({ stack: "pathak-lim" });
  expect([0, 1, 2].map((bond) => bondOf(paper, bond).viaFf)).toEqual(
    [3.718, 77.752, 3.718].map((ff) => expect.closeTo(ff)),
  );
  expect(resolveRouteOptions(paper)).toEqual(paper);
  expect(resolveRouteOptions({ stack: "pathak-lim", wireResistance: 9 })).toMatchObject({
    dieResistances: [],
    dieCapacitances: paper.dieCapacitances,
  });
  expect(() => resolveRouteOptions({ dieResistances: [5, -1] })).toThrow(/dieResistances.*above 0/);
  expect(() => route(design, placement, {}, { subdivision: 65 })).toThrow(/at most 64/);
});

it("keeps the placement's die thickness in the paper's stack", () => {
  const thicknesses = (technology) => {
    const routing = route(design, placement, { technology }, { stack: "pathak-lim", router: "a-tree" });
    return describeRoutedStack(design, routing, routing.usage).layers.map(({ thicknessUm }) => thicknessUm);
  };
  expect(thicknesses({})).toEqual([50, 10, 50, 40, 50]);
  expect(thicknesses({ dieThicknessUm: 2 })).toEqual([2, 10, 2, 40, 2]);
});

it("writes version 1 of the trees file", async () => {
  const content = '.model m\n.inputs a"\n.outputs y\n.names a" y\n0 1\n.end\n';
  const line = createDesign((await readNetlist([{ name: "m.blif", content }])).netlist);
  const routing = route(line, dealt(line, { x: 2, y: 1, z: 2 }), {}, { subdivision: 1, router: "a-tree" });
  await expect(writeTreesJson(line.netlist, routing)).toMatchFileSnapshot("../../fixtures/trees-v1.txt");
});
