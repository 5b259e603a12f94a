import fc from "fast-check";
import { Box3, Ray, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { homeCamera, orbited, zoomed } from "../../../src/app/scene/geometry/camera.ts";
import { cellPoint, cellStyle, drawnCells } from "../../../src/app/scene/geometry/cells.ts";
import { flatLayout } from "../../../src/app/scene/geometry/flat-layout.ts";
import { focusOn } from "../../../src/app/scene/geometry/focus.ts";
import { outline, toDie, toScreen, visibleDies } from "../../../src/app/scene/geometry/layout.ts";
import { marksOf, MOST_WIRES } from "../../../src/app/scene/geometry/marks.ts";
import { pickAt, slotUnder } from "../../../src/app/scene/geometry/picking.ts";
import { project, stackLayout } from "../../../src/app/scene/geometry/stack-layout.ts";
import { boxCorners } from "../../../src/app/scene/geometry/stack-shape.ts";
import { scatteredSpots } from "../../../src/engine/inspect/spots.ts";
import { type Grid, slotAt, slotCount, slotPosition } from "../../../src/engine/place/grid.ts";

const SEEDED = { seed: 1, numRuns: 80 };
const GRID = { x: 8, y: 8, z: 4 };
const SIZE = { width: 900, height: 600 };
const NO_MARKS = { route: [], held: [], heldRegisters: [], slotOutline: [], cells: [], wires: [] };
const between = (min: number, max: number) => fc.integer({ min, max });
const grids = fc.record({ x: between(1, 32), y: between(1, 32), z: between(1, 16) });
const sizes = fc.record({ width: between(400, 1600), height: between(400, 1000) });
const shares = between(0, 1000).map((thousandths) => thousandths / 1000);
const allDies = (grid: Grid) => visibleDies(grid, new Set());
const flat = (grid: Grid, size = SIZE, shown = allDies(grid)) =>
  flatLayout(grid, shown, size, homeCamera("flat", grid));

describe("the 3D layout", () => {
  it("frames the whole stack from every home camera", () => {
    const modes = fc.constantFrom("orbit", "top", "side");
    fc.assert(
      fc.property(grids, sizes, shares, modes, (grid, size, explode, mode) => {
        const home = homeCamera(mode, grid);
        const { shape, projection } = stackLayout(grid, allDies(grid), size, { explode, camera: home, home });
        const points = [...shape.slabs, ...shape.sink].flatMap(boxCorners).map((corner) => project(projection, corner));
        const reach = points.flatMap(([x, y]) => [
          Math.abs((2 * x) / size.width - 1),
          Math.abs((2 * y) / size.height - 1),
        ]);
        expect(Math.max(...reach)).toBeLessThan(1);
        expect(Math.max(...reach)).toBeGreaterThan(0.49);
      }),
      SEEDED,
    );
  });

  it("draws a package in steps under the dies, labelled, and without dwarfing them", () => {
    const grid = { x: 8, y: 8, z: 4 };
    const home = homeCamera("orbit", grid);
    const pose = { explode: 0.8, camera: home, home };
    const size = { width: 800, height: 600 };
    const packaged = (spreaderSide: number, sinkSide: number) =>
      stackLayout(grid, allDies(grid), size, { ...pose, packageOutline: { dieSide: 5, spreaderSide, sinkSide } });
    const { shape, labels, slotPixels } = packaged(30, 600);
    const downward = [shape.slabs[0], ...shape.plates.map(({ box }) => box).toReversed(), shape.sink[0]];
    downward.slice(1).forEach(({ corner, size: sides }, above) => {
      expect(corner[2] + sides[2]).toBeLessThan(downward[above].corner[2]);
      expect(sides[0] > downward[above].size[0]).toBe(above > 0);
    });
    expect(labels.slice(-4).map(({ text }) => text)).toEqual(["Die 0", "Interface", "Spreader", "Heat sink"]);
    expect(slotPixels).toBeGreaterThan(0.8 * stackLayout(grid, allDies(grid), size, pose).slotPixels);
    expect(packaged(5, 5).shape.sink[0].size[0]).toBe(grid.x);
  });

  it("labels dies by their own names, shortened to fit the margin", () => {
    const grid = { x: 8, y: 8, z: 2 };
    const home = homeCamera("orbit", grid);
    const dieNames = ["layer 2", "the upper memory die"];
    const { labels } = stackLayout(grid, allDies(grid), SIZE, { explode: 1, camera: home, home, dieNames });
    expect(labels.slice(0, 2).map(({ text }) => text)).toEqual(["the upper m…", "layer 2"]);
  });

  it("shows every slot when fully exploded", () => {
    fc.assert(
      fc.property(grids, fc.nat(), (grid, anySlot) => {
        const home = homeCamera("orbit", grid);
        const layout = stackLayout(grid, allDies(grid), SIZE, { explode: 1, camera: home, home });
        const slot = anySlot % slotCount(grid);
        const [x, y, z] = slotPosition(grid, slot);
        expect(slotUnder(layout, toScreen(layout.dies[z], x + 0.5, y + 0.5))).toBe(slot);
      }),
      SEEDED,
    );
  });

  it("picks the slot that a ray from the eye meets first", () => {
    const grid = { x: 7, y: 3, z: 5 };
    const home = homeCamera("orbit", grid);
    const shown = [0, 1, 3, 4];
    const layout = stackLayout(grid, shown, SIZE, { explode: 0.3, camera: orbited(home, 2, 0.3), home });
    const { centre, slotPixels, target } = layout.projection;
    const [right, up] = [new Vector3(...layout.projection.right), new Vector3(...layout.projection.up)];
    const forward = up.clone().cross(right);
    const boxes = layout.shape.slabs.map((slab) => new Box3().setFromArray(boxCorners(slab).flat()));
    let [hits, disagreements] = [0, 0];
    for (let x = 0; x < SIZE.width; x += 7) {
      for (let y = 0; y < SIZE.height; y += 7) {
        const eye = new Vector3(...target)
          .addScaledVector(right, (x - centre[0]) / slotPixels)
          .addScaledVector(up, (centre[1] - y) / slotPixels)
          .addScaledVector(forward, -100);
        const [first] = boxes
          .flatMap((box, level) => {
            const at = new Ray(eye, forward).intersectBox(box, new Vector3())?.addScaledVector(forward, 1e-9);
            return at ? [{ at, z: shown[level] }] : [];
          })
          .toSorted((a, b) => a.at.distanceTo(eye) - b.at.distanceTo(eye));
        if (first) hits++;
        const expected = first && slotAt(grid, Math.floor(first.at.x), Math.floor(first.at.y), first.z);
        if (slotUnder(layout, [x, y]) !== expected) disagreements++;
      }
    }
    expect(hits).toBeGreaterThan(1000);
    expect(disagreements).toBe(0);
  });
});

describe("the flat layout", () => {
  it("keeps every die inside the view and clear of the others", () => {
    fc.assert(
      fc.property(grids, sizes, (grid, size) => {
        const layout = flat(grid, size);
        for (const die of layout.dies) {
          for (const [x, y] of outline(die, 0.01, 0.01, grid.x - 0.02, grid.y - 0.02)) {
            expect(Math.min(x, y, size.width - x, size.height - y)).toBeGreaterThan(0);
            expect(slotPosition(grid, slotUnder(layout, [x, y])!)[2]).toBe(die.z);
          }
        }
      }),
      SEEDED,
    );
  });

  it("zooms about the pointer", () => {
    const camera = zoomed(homeCamera("flat", GRID), 3, 300 / SIZE.width - 0.5, 200 / SIZE.height - 0.5);
    const [x, y] = toScreen(
      flatLayout(GRID, allDies(GRID), SIZE, camera).dies[0],
      ...toDie(flat(GRID).dies[0], [300, 200]),
    );
    expect(x).toBeCloseTo(300);
    expect(y).toBeCloseTo(200);
  });
});

describe("cells and nets", () => {
  const slots = Uint16Array.from({ length: 200 }, (_, cell) => (cell * 37) % 256);
  const places = { slots, spots: scatteredSpots({ grid: GRID, slots }), seated: false };
  const layout = flat(GRID);

  it("finds each cell where it is drawn, inside its slot", () => {
    for (const [cell, slot] of slots.entries()) {
      expect(pickAt(layout, places, NO_MARKS, cellPoint(layout, places, cell)!)).toEqual({ slot, cell });
    }
    expect(pickAt(layout, places, NO_MARKS, [1, 1])).toBeNull();
  });

  it("picks a drawn net along its line, and its cells at its ends", () => {
    const marks = marksOf(layout, places, {
      cells: [{ cell: 1, role: "selected" }],
      nets: [{ net: 9, cells: [1, 6], role: "fanout" }],
    });
    const [{ from, to }] = marks.wires;
    expect(pickAt(layout, places, marks, [(from[0] + to[0]) / 2 + 2, (from[1] + to[1]) / 2])?.net).toBe(9);
    expect(pickAt(layout, places, marks, from)).toEqual({ slot: 37, cell: 1 });
  });

  it("brings any cells into the middle of the view, from wherever the camera is", () => {
    const home = homeCamera("orbit", GRID);
    const seenFrom = (camera) => stackLayout(GRID, allDies(GRID), SIZE, { explode: 0.8, camera, home });
    const someCells = fc.array(between(0, 199), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(someCells, between(1, 30), shares, (cells, zoom, share) => {
        const away = zoomed(home, zoom, share - 0.5, 0.5 - share);
        const after = seenFrom(focusOn(away, seenFrom(away), places, cells));
        for (const [x, y] of cells.map((cell) => cellPoint(after, places, cell))) {
          expect(Math.min(x, y, SIZE.width - x, SIZE.height - y)).toBeGreaterThan(0);
        }
        if (cells.length === 1) expect(cellPoint(after, places, cells[0])[0]).toBeCloseTo(SIZE.width / 2);
      }),
      SEEDED,
    );
  });

  it("caps the wires, and leaves out those to hidden dies", () => {
    const highlight = (cells: number[]) => ({ cells: [], nets: [{ net: 0, cells, role: "selected" as const }] });
    const huge = Array.from({ length: 1000 }, (_, pin) => pin % 200);
    expect(marksOf(layout, places, highlight(huge)).wires).toHaveLength(MOST_WIRES);
    expect(marksOf(flat(GRID, SIZE, [0]), places, highlight([0, 1, 2])).wires).toHaveLength(1);
  });

  it.each([10, 3000, 25_000, 250_000])("covers little of the field with %i cells", (count) => {
    const { stride, diameter, opacity } = cellStyle(layout, count);
    const ink = drawnCells(count, stride).length * opacity * Math.PI * (diameter / 2) ** 2;
    expect(ink / (256 * layout.slotPixels ** 2)).toBeLessThan(0.05);
  });

  it("thins out cells evenly over a word's bits, and only adds cells on zooming in", () => {
    const sparse = [...drawnCells(8000, 8)];
    const dense = new Set(drawnCells(8000, 4));
    expect(sparse.every((cell) => dense.has(cell))).toBe(true);
    expect(new Set(sparse.map((cell) => cell % 8)).size).toBe(8);
  });
});
