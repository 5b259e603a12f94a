import fc from "fast-check";
import { expect, it } from "vitest";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { CELL_KIND_NAMES, CellKind } from "../../../src/engine/netlist/netlist.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { slotCount, slotPosition } from "../../../src/engine/place/grid.ts";
import { PLACEMENT_METHODS } from "../../../src/engine/place/methods.ts";
import { place, placementMethod } from "../../../src/engine/place/place.ts";
import { expectLegal } from "../../helpers/legal-placement.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

const size = (max) => fc.integer({ min: 1, max });
const grids = fc.record({ x: size(5), y: size(4), z: size(3) });
const methods = fc.constantFrom(...PLACEMENT_METHODS.map(({ id }) => id));
// A budget only runs the same annealer again. The test of watching in ideas.test.ts holds cells fixed under one.
const once = (method) => ("wireBudget" in placementMethod(method).options.shape ? { wireBudget: "none" } : {});
const withAreas = (netlist, areaOf) => createDesign({ ...netlist, cellAreas: netlist.cellAreas.map(areaOf) });

it("every method keeps fixed cells where they are, whenever some legal placement does", () => {
  fc.assert(
    fc.property(fc.nat(), grids, methods, fc.constantFrom(0, 0.1), (seed, grid, method, tolerance) => {
      const random = new Random(seed);
      const design = createDesign(randomNetlist(seed, 1 + random.below(120)));
      const { cellNames, cellKinds } = design.netlist;
      // Dealing the cells out in random order is legal, so any part of it can be kept.
      const dealt = random.permutation(cellNames.length).map((turn) => turn % slotCount(grid));
      const share = random.fraction();
      const cells = [...cellNames.keys()].filter(() => random.fraction() < share);
      const fixed = cells.map((cell) => {
        const [x, y, z] = slotPosition(grid, dealt[cell]);
        return { name: cellNames[cell], kind: CELL_KIND_NAMES[cellKinds[cell]], z, ...(random.below(2) && { x, y }) };
      });
      const placement = place(design, { grid, method, methodOptions: once(method), tolerance, fixed, effort: "fast" });
      expectLegal(design, placement, tolerance);
      cells.forEach((cell, index) => {
        const [x, y, z] = slotPosition(grid, placement.slots[cell]);
        expect({ ...fixed[index], x, y, z }).toMatchObject(fixed[index]);
      });
    }),
    { seed: 1, numRuns: 30 },
  );
});

it.each(["wire", "mincut"])("%s pins ports to the edge of one die, but for one that is fixed", (method) => {
  const design = createDesign(randomNetlist(5, 600));
  const grid = { x: 5, y: 6, z: 3 };
  const fixed = [{ name: "i0", x: 2, y: 2, z: 0 }];
  const placement = place(design, { grid, method, effort: "fast", pinPorts: true, portDie: 2, fixed });
  expectLegal(design, placement);
  const [first, ...ports] = [...placement.slots]
    .filter((_, cell) => design.netlist.cellKinds[cell] <= CellKind.output)
    .map((slot) => slotPosition(grid, slot));
  expect(first).toEqual([2, 2, 0]);
  expect(ports.length).toBeGreaterThan(5);
  expect(ports.filter(([x, y, z]) => z !== 2 || (x % 4 !== 0 && y % 5 !== 0))).toEqual([]);
});

it("every method balances uneven areas", () => {
  fc.assert(
    fc.property(fc.nat(), grids, methods, (seed, grid, method) => {
      const random = new Random(seed);
      const design = withAreas(
        randomNetlist(seed, 6 * slotCount(grid)),
        () => [0, 0.8, 1.33, 2.7, 4.5][random.below(5)],
      );
      expectLegal(design, place(design, { grid, method, methodOptions: once(method), effort: "fast" }));
    }),
    { seed: 1, numRuns: 20 },
  );
});

const netlist = randomNetlist(2, 60);
const gates = netlist.cellNames.filter((_, cell) => netlist.cellKinds[cell] === CellKind.gate);
const at = (count, where) => gates.slice(0, count).map((name) => ({ name, kind: "gate", ...where }));

it.each([
  [{ fixed: [{ name: "nobody", z: 0 }] }, 'no cell named "nobody"'],
  [{ fixed: at(1, { z: 2 }) }, "no slot or die of a 2x2x2 grid"],
  [{ fixed: at(1, { x: 1, z: 0 }) }, "(1, any, 0)"],
  [{ fixed: [...at(1, { z: 0 }), ...at(1, { z: 1 })] }, "two different places"],
  [{ fixed: at(20, { x: 1, y: 0, z: 1 }) }, "area 20 are bound to slot (1, 0, 1)"],
  [{ fixed: at(60, { z: 1 }) }, "area 60 are bound to die 1"],
  [{ fixed: at(60, { z: 1 }), tolerance: 0.4 }, "too few cells are left free"],
  [{ pinPorts: true, portDie: 2 }, "portDie must be from 0 to 1"],
])("refuses impossible constraints: %#", (options, message) => {
  expect(() => place(createDesign(netlist), { grid: "2x2x2", effort: "fast", ...options })).toThrow(message);
});

it("names a cell that no slot can hold, and places it once areas are ignored", () => {
  const design = withAreas(netlist, (_, cell) => (netlist.cellNames[cell] === "g7" ? 50 : 1));
  const options = { grid: "2x2x2", effort: "fast" };
  expect(() => place(design, options)).toThrow('cell "g7" has area 50');
  expectLegal(createDesign(netlist), place(design, { ...options, ignoreAreas: true }));
});

it("gives up clearly on areas that cannot be packed", () => {
  const design = withAreas(netlist, (_, cell) => (cell < 3 ? 20 : 0));
  expect(() => place(design, { grid: "2x1x1", effort: "fast" })).toThrow("an area from 27 to 33");
});
