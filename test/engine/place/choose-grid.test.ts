import { describe, expect, it } from "vitest";
import { flow } from "../../../src/engine/flow/flow.ts";
import { retimeDesign } from "../../../src/engine/flow/retime-design/retime-design.ts";
import { retimePlaced } from "../../../src/engine/flow/retime-placed.ts";
import { connectivity } from "../../../src/engine/netlist/connectivity.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { Annealer } from "../../../src/engine/place/anneal/annealer.ts";
import { createLattice } from "../../../src/engine/place/anneal/lattice.ts";
import { repackSlots } from "../../../src/engine/place/anneal/legalise.ts";
import { chooseGrid } from "../../../src/engine/place/choose-grid.ts";
import { formatGrid } from "../../../src/engine/place/grid.ts";
import { packAreas } from "../../../src/engine/place/packing.ts";
import { place } from "../../../src/engine/place/place.ts";
import { createRun } from "../../../src/engine/runs/run.ts";
import { planSweep } from "../../../src/engine/runs/sweep-plan.ts";
import { readLines } from "../../helpers/blif.ts";
import { diagnosticOf } from "../../helpers/diagnostic-of.ts";
import { expectLegal } from "../../helpers/legal-placement.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";
import { realisticCircuit } from "../../helpers/realistic-circuit.ts";

const areas = (count: number, area: number) => ({ cellAreas: new Float64Array(count).fill(area) });
const withAreas = (netlist, areaOf) => createDesign({ ...netlist, cellAreas: netlist.cellAreas.map(areaOf) });
const mapped = createDesign(realisticCircuit(1, 200));

describe("the grid when none is given", () => {
  it("is 8x8x4 whenever that holds the cells", () => {
    const usual = { grid: { x: 8, y: 8, z: 4 }, warning: null };
    expect(chooseGrid(areas(3, 1))).toEqual(usual);
    expect(chooseGrid(areas(256, 20))).toEqual(usual);
    expect(chooseGrid(mapped.netlist, { ignoreAreas: true })).toEqual(usual);
  });

  it.each([
    // A slot of 2x2x4 must hold from 112 to 138, which is six cells, and 16 slots of six leave four over.
    [100, 20, "2x2x3"],
    // No cell is too large for 8x8x4, but a slot must hold from 27 to 33.
    [384, 20, "4x4x4"],
    [4, 20, "1x1x2"],
    [1, 20, "1x1x1"],
  ])("for %i cells of area %i is %s", (count, area, expected) => {
    const { grid, warning } = chooseGrid(areas(count, area));
    expect(formatGrid(grid)).toBe(expected);
    expect(warning).toMatchObject({ code: "grid-chosen", message: expect.stringContaining(expected) });
  });

  it("is the same for a placement and its run", () => {
    const options = { effort: "fast" } as const;
    const placement = place(mapped, options);
    expectLegal(mapped, placement);
    expect(placement.grid.x).toBeLessThan(8);
    const run = createRun({ design: mapped, settings: options, slots: placement.slots, createdAt: 0 });
    expect(run.settings.grid).toEqual(placement.grid);
  });

  it("holds the cells at every point of a sweep", () => {
    const points = planSweep({ dies: [1, 8] }, { effort: "fast" }, mapped.netlist);
    expect(points[0].settings.grid).toEqual({ ...points[1].settings.grid, z: 1 });
    for (const { settings } of points) expectLegal(mapped, place(mapped, settings));
  });
});

describe("a grid that is given", () => {
  it.each([
    ["cell-too-large", mapped, "8x8x4"],
    ["no-legal-placement", withAreas(randomNetlist(1, 36), () => 20), "4x4x2"],
  ])("is refused as %s, with one that places", (code, design, grid) => {
    const refusal = diagnosticOf(() => place(design, { grid, effort: "fast" }));
    expect(refusal.code).toBe(code);
    expectLegal(design, place(design, { grid: /\d+x\d+x\d+/.exec(refusal.hint!)![0], effort: "fast" }));
  });
});

it("raises the tolerance for retimed cells that do not fit their grid, where the flow keeps the circuit", async () => {
  // Twelve cells of one size fill six slots, and with one register fewer they cannot fill them evenly.
  const chain = [1, 2, 3, 4, 5, 6].map((at) => `.names g${at - 1} g${at}; 0 1`).join("; ");
  const text = `.model m; .inputs a b; .outputs g6; .latch a p 0; .latch b q 0; .names p q g0; 11 1; ${chain}; .end`;
  const design = withAreas(readLines(text).netlist, () => 20);
  const options = { grid: "3x2x1", effort: "fast" } as const;
  const subject = { netlist: design.netlist, placement: place(design, options), placeOptions: options };
  const alone = retimePlaced(design, subject.placement, options, { method: "wire" });
  expect(alone.tolerance).toBeGreaterThan(0.1);
  expectLegal(alone, alone.placement, alone.tolerance);
  const { notes } = await retimeDesign(subject, { method: "wire" });
  expect(notes.find(({ code }) => code === "tolerance-raised")?.text).toContain(`raised to ${alone.tolerance}`);
  const result = await flow(design, { place: options, relocation: { relocate: "none" } });
  expect(result.registers).toEqual({ before: 2, after: 2 });
  expectLegal(result.design, result.placement);
});

describe("packing areas", () => {
  it("mends what largest-first leaves uneven", () => {
    const packed = packAreas(Float64Array.of(3, 3, 2, 2, 2), 2, { least: 6, most: 6 });
    expect(packed?.map((slot) => slot.join("+")).toSorted()).toEqual(["2+2+2", "3+3"]);
    expect(packAreas(Float64Array.of(4, 4, 4), 2, { least: 5, most: 7 })).toBeNull();
  });

  it("gives the legaliser a last resort that pairs the cells", () => {
    // Each slot must hold a pair that sums to exactly 100, and the larger cell of each pair starts in slot 0.
    const graph = connectivity(
      withAreas(randomNetlist(1, 20), (_, cell) => [10, 20, 30, 40, 90, 80, 70, 60][cell] ?? 0).netlist,
    );
    const slots = Uint16Array.from(graph.vertexWeights.keys(), (cell) => (cell < 4 ? cell : 0));
    const lattice = createLattice({ x: 2, y: 2, z: 1 }, { least: 100, most: 100 }, [1, 1, 3]);
    repackSlots(new Annealer({ graph, zones: undefined }, lattice, slots, new Float64Array(4)));
    expect(new Set(slots.subarray(0, 4)).size).toBe(4);
    expect(slots.subarray(4, 8)).toEqual(slots.subarray(0, 4));
  });
});
