import { describe, expect, it } from "vitest";
import { BoxRaster } from "../../../src/app/rows/stage/box-raster.ts";
import {
  cellPlane,
  cellRectangle,
  gridOf,
  isCovered,
  type Planes,
  planesOf,
  rowOf,
  terminalPoint,
} from "../../../src/app/rows/stage/geometry.ts";
import { partWay } from "../../../src/app/rows/stage/glide.ts";
import { framing, rowsMarksOf } from "../../../src/app/rows/stage/marks.ts";
import { hpwlOf, netOfPin, netParts, pinsOfCell, spanningTree } from "../../../src/app/rows/stage/nets.ts";
import { pickOnRows } from "../../../src/app/rows/stage/picking.ts";
import { type Camera, homeCamera, type ViewMode } from "../../../src/app/scene/geometry/camera.ts";
import { flatLayout } from "../../../src/app/scene/geometry/flat-layout.ts";
import { type Point, toDie, toScreen } from "../../../src/app/scene/geometry/layout.ts";
import { stackLayout } from "../../../src/app/scene/geometry/stack-layout.ts";
import { row } from "../../../src/engine/numeric/adjacency.ts";
import { NO_TERMINAL } from "../../../src/engine/rows/case.ts";
import { readRowsCase } from "../../../src/engine/rows/files/read-case.ts";
import { readRowsResult, type RowsReading, writeRowsResult } from "../../../src/engine/rows/files/result.ts";
import { placeRows } from "../../../src/engine/rows/rows.ts";
import { rowsSampleFile } from "../../../src/engine/rows/sample.ts";
import { placementSnapshot } from "../../../src/engine/rows/snapshots.ts";
import { clustersOf } from "../../../workers/picture/clusters.ts";

const SIZE = { width: 800, height: 600 };
const BARE = { terminals: false, wires: [] };
const rowsCase = readRowsCase(rowsSampleFile({ size: 120 }));
const placement = placeRows(rowsCase, { effort: "fast" });
const snapshot = placementSnapshot(rowsCase, placement);
const picture = { rowsCase, snapshot };
const grid = gridOf(rowsCase);
const cells = [...rowsCase.cellNames.keys()];
const nets = [...rowsCase.netNames.keys()];
const crossing = nets.filter((net) => placement.terminalX[net] >= 0);

function planesIn(mode: ViewMode, change: Partial<Camera> = {}, explode = 1, shown = [0, 1]): Planes {
  const home = homeCamera(mode, grid);
  const camera = { ...home, ...change };
  const layout =
    mode === "flat" ? flatLayout(grid, shown, SIZE, camera) : stackLayout(grid, shown, SIZE, { explode, camera, home });
  return planesOf(layout, rowsCase);
}

function middleOfCell(planes: Planes, cell: number, shown = snapshot): Point {
  const plane = cellPlane(planes, shown, cell);
  if (!plane) throw new Error("The cell's die is hidden.");
  return toScreen(plane, shown.x[cell], shown.y[cell]);
}

describe("cells on rows", () => {
  it("have the corner, the row and the size that the placement gives them on their die", () => {
    for (const cell of cells) {
      const { widths, heights, rowY, rowHeight } = rowsCase.dies[placement.die[cell]];
      const [x, y] = [placement.x[cell], placement.y[cell]];
      expect(cellRectangle(picture, cell)).toEqual({ x, y, width: widths[cell], height: heights[cell] });
      expect(rowOf(picture, cell)).toBe((y - rowY) / rowHeight);
    }
    expect(rowOf({ rowsCase, snapshot: { ...snapshot, y: snapshot.y.map((y) => y + 0.5) } }, 0)).toBeUndefined();
  });

  it("lie on dies of true proportions that fit the view", () => {
    const wide = { ...rowsCase, width: 3000, height: 1000 };
    const layout = flatLayout(gridOf(wide), [0, 1], SIZE, homeCamera("flat", grid));
    for (const plane of planesOf(layout, wide).terminals) {
      const [[left, bottom], [right, top]] = [toScreen(plane, 0, 0), toScreen(plane, 3000, 1000)];
      expect((right - left) / (bottom - top)).toBeCloseTo(3);
      expect(Math.min(left, top, SIZE.width - right, SIZE.height - bottom)).toBeGreaterThan(0);
    }
  });

  it("glide to exactly their places", () => {
    const from = { ...snapshot, x: snapshot.x.map(() => 0.1), depth: snapshot.depth.map(() => 0.5) };
    expect(partWay(from, snapshot, 1)).toEqual(snapshot);
    expect(partWay(from, snapshot, 0.5).depth[0]).toBe(0.25 + snapshot.depth[0] / 2);
  });

  it("are all marked if they break a rule, however many do", () => {
    const off = cells.filter((cell) => cell % 2 === 0);
    const y = placement.y.map((low, cell) => (cell % 2 === 0 ? low + 1 : low));
    const read = (moved: Int32Array): RowsReading =>
      readRowsResult({ name: "result.txt", content: writeRowsResult(rowsCase, { ...placement, y: moved }) }, rowsCase);
    expect(read(y).broken?.cells).toEqual(expect.arrayContaining(off));
    const terminalX = placement.terminalX.with(crossing[0], NO_TERMINAL);
    const content = writeRowsResult(rowsCase, { ...placement, terminalX });
    const { broken } = readRowsResult({ name: "result.txt", content }, rowsCase);
    expect(new Set(broken?.cells)).toEqual(new Set(row(rowsCase.pins, crossing[0])));
    expect(read(placement.y).broken).toEqual({ cells: [], nets: [] });
  });

  it("fall into clusters that most nets stay inside", () => {
    const { groupOf, groupCount } = clustersOf(rowsCase.pins, cells.length);
    const { start, items } = rowsCase.pins;
    const inside = nets.filter((net) => groupOf[items[start[net]]] === groupOf[items[start[net + 1] - 1]]);
    expect(groupCount).toBe(12);
    expect(inside.length).toBeGreaterThan(nets.length / 2);
  });
});

describe("nets on rows", () => {
  it("have lengths that add up to the score", () => {
    expect(crossing.length).toBeGreaterThan(0);
    expect(nets.reduce((sum, net) => sum + hpwlOf(netParts(picture, net)), 0)).toBe(placement.score.hpwl);
  });

  it("are found from each of their pins", () => {
    const { start, items } = rowsCase.pins;
    for (const net of nets) {
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        expect(netOfPin(rowsCase, pin)).toBe(net);
        expect(pinsOfCell(rowsCase, items[pin])).toContain(pin);
      }
    }
  });

  it("are drawn as a shortest tree", () => {
    const onLine = [0, 9, 1, 4].map((x): Point => [x, 0]);
    expect(spanningTree(onLine).join(" ")).toBe("0,2 2,3 3,1");
    expect(spanningTree([[0, 0]])).toEqual([]);
  });

  it("reach every pin, and cross between the dies straight through their terminal", () => {
    const planes = planesIn("orbit");
    for (const net of crossing) {
      const { wires, pins, terminals } = rowsMarksOf(planes, picture, { type: "net", id: net });
      const ends = wires.flatMap(({ from, to }) => [from, to]);
      expect(pins).toHaveLength(rowsCase.pins.start[net + 1] - rowsCase.pins.start[net]);
      for (const pin of pins) expect(ends).toContainEqual(pin);
      const [bond] = wires.filter(({ kind }) => kind === "bond");
      const [{ corners }] = terminals;
      for (const axis of [0, 1]) {
        expect((bond.from[axis] + bond.to[axis]) / 2).toBeCloseTo((corners[0][axis] + corners[2][axis]) / 2);
      }
    }
  });
});

describe("picking on rows", () => {
  it.each([
    ["orbit", {}],
    ["orbit", { azimuth: 2.5, elevation: 0.3 }],
    ["flat", {}],
  ] as const)("finds each cell at its middle, in the %s view", (mode, change) => {
    const planes = planesIn(mode, change);
    for (const id of cells)
      expect(pickOnRows(planes, snapshot, middleOfCell(planes, id), BARE)).toEqual({ type: "cell", id });
    expect(pickOnRows(planes, snapshot, [1, 1], BARE)).toBeNull();
  });

  it("finds no cell under the top die, until that is hidden", () => {
    const [both, alone] = [planesIn("top"), planesIn("top", {}, 1, [0])];
    for (const id of cells.filter((cell) => placement.die[cell] === 0)) {
      expect(isCovered(both, 0, middleOfCell(both, id))).toBe(true);
      expect(pickOnRows(both, snapshot, middleOfCell(both, id), BARE)?.id).not.toBe(id);
      expect(pickOnRows(alone, snapshot, middleOfCell(alone, id), BARE)?.id).toBe(id);
    }
  });

  it("finds a cell that floats between the dies where it is drawn", () => {
    const planes = planesIn("orbit");
    const floating = { ...snapshot, depth: snapshot.depth.map((depth) => (depth === 0 ? 0 : 0.7)) };
    for (const id of cells.filter((cell) => placement.die[cell] === 1)) {
      expect(pickOnRows(planes, floating, middleOfCell(planes, id, floating), BARE)?.id).toBe(id);
    }
  });

  it("finds a terminal on either die of the flat view, and a selected net by its wire", () => {
    const planes = planesIn("flat");
    for (const id of crossing) {
      for (const plane of planes.terminals) {
        const at = toScreen(plane, ...(terminalPoint(snapshot, id) ?? [0, 0]));
        expect(pickOnRows(planes, snapshot, at, { ...BARE, terminals: true })).toEqual({ type: "terminal", id });
      }
      const { wires } = rowsMarksOf(planes, picture, { type: "net", id });
      expect(pickOnRows(planes, snapshot, wires[0].to, { ...BARE, wires })).toEqual({ type: "net", id });
    }
  });

  it("brings a sought cell to the middle of the view", () => {
    const [outline] = rowsMarksOf(planesIn("orbit"), picture, { type: "cell", id: 7 }).selected;
    const camera = framing(homeCamera("orbit", grid), planesIn("orbit"), outline);
    const [x, y] = middleOfCell(planesIn("orbit", camera), 7);
    expect(camera.zoom).toBeGreaterThan(1);
    expect(x).toBeCloseTo(SIZE.width / 2);
    expect(y).toBeCloseTo(SIZE.height / 2);
  });
});

describe("the raster of rectangles", () => {
  function drawn(planes: Planes, z: number, share: number): { raster: BoxRaster; opacity: number; area: number } {
    const plane = planes.dies[z];
    if (!plane) throw new Error("The die is hidden.");
    const raster = new BoxRaster();
    raster.clear(planes.layout, 1);
    raster.setPlane(plane);
    const { width, height } = rowsCase;
    raster.fill(width / 2, height / 2, share * width, share * height, 0x102030, 1, false);
    const { xAxis, yAxis } = plane;
    const area = share ** 2 * width * height * Math.abs(xAxis[0] * yAxis[1] - xAxis[1] * yAxis[0]);
    return { raster, area, opacity: raster.pixels.reduce((sum, pixel) => sum + (pixel >>> 24) / 255, 0) };
  }

  it.each(["orbit", "flat", "side"] as const)("covers a rectangle's true area in the %s view", (mode) => {
    const { opacity, area } = drawn(planesIn(mode), 1, 0.2);
    expect(opacity / area).toBeCloseTo(1, 1);
  });

  it("fills the pixels inside a rectangle and no others", () => {
    const planes = planesIn("orbit", { azimuth: 2 });
    const { raster } = drawn(planes, 1, 0.5);
    const plane = planes.dies[1] ?? planes.terminals[0];
    let wrong = 0;
    for (let at = 0; at < raster.pixels.length; at += 7) {
      const [x, y] = toDie(plane, [(at % SIZE.width) + 0.5, Math.floor(at / SIZE.width) + 0.5]);
      const away = Math.max(Math.abs(x / rowsCase.width - 0.5), Math.abs(y / rowsCase.height - 0.5));
      if (Math.abs(away - 0.25) > 0.01 && raster.pixels[at] !== (away < 0.25 ? 0xff102030 : 0)) wrong++;
    }
    expect(wrong).toBe(0);
  });

  it("leaves out what the top die hides", () => {
    expect(drawn(planesIn("top"), 0, 0.5).opacity).toBe(0);
  });
});
