import { describe, expect, it } from "vitest";
import { mappedNetlist } from "../../../src/engine/netlist/cells/mapped-netlist.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { buildSample } from "../../../src/engine/netlist/samples/catalogue.ts";
import { mappedSampleFiles } from "../../../src/engine/netlist/samples/mapped/files.ts";
import { row } from "../../../src/engine/numeric/adjacency.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { slotPosition } from "../../../src/engine/place/grid.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { place, settingsFor } from "../../../src/engine/place/place.ts";
import { readNetlist } from "../../../src/engine/read/read-netlist.ts";
import { areaLimit, terminalSites } from "../../../src/engine/rows/case.ts";
import { describeRowsStack, rowsHeat } from "../../../src/engine/rows/netlists/heat.ts";
import { netlistOnRows } from "../../../src/engine/rows/netlists/netlist-on-rows.ts";
import { inferRowHeight } from "../../../src/engine/rows/netlists/row-cells.ts";
import { buildStack } from "../../../src/engine/thermal/description.ts";
import { diagnosticOf } from "../../helpers/diagnostic-of.ts";
import { directSolve, largestGap } from "../../helpers/thermal-stacks.ts";

const mapped = createDesign((await readNetlist(mappedSampleFiles(6))).netlist);
const plain = createDesign(buildSample("multiplier", 8));

function taken(design, placeOptions, options = {}) {
  const settings = settingsFor(design, { effort: "fast", ...placeOptions });
  const placement = place(design, settings);
  const slotMap = evaluatePlacement(design, placement, settings);
  return { placement, slotMap, ...netlistOnRows(design, placement, settings, options) };
}

const cutNets = ({ pins, netNames }, die) =>
  [...netNames.keys()].filter((net) => new Set(Array.from(row(pins, net), (cell) => die[cell])).size > 1);

/** The start as it is, overlaps and all, with a terminal on a site of its own for each cut net. */
function frozen({ rowsCase, start }) {
  const [{ widths, heights }] = rowsCase.dies;
  const within = (centre, size, side) => Math.max(0, Math.min(side - size, Math.round(centre - size / 2)));
  const [terminalX, terminalY] = [0, 1].map(() => new Int32Array(rowsCase.netNames.length).fill(-1));
  const sites = terminalSites(rowsCase);
  cutNets(rowsCase, start.die).forEach((net, site) => {
    terminalX[net] = sites.x + (site % sites.columns) * sites.pitchX;
    terminalY[net] = sites.y + Math.floor(site / sites.columns) * sites.pitchY;
  });
  const x = Int32Array.from(start.x, (centre, cell) => within(centre, widths[cell], rowsCase.width));
  const y = Int32Array.from(start.y, (centre, cell) => within(centre, heights[cell], rowsCase.height));
  return { x, y, die: start.die, terminalX, terminalY };
}

const trueScale = taken(mapped, { grid: "4x4x2" });
const abstract = taken(plain, { grid: "4x4x2" });

describe("a netlist's case", () => {
  it("has one rectangle of the library's area for each instance, on dies of the true size", () => {
    const { rowsCase, slotMap, rowCellOf } = trueScale;
    const { umPerUnit } = rowsCase.circuit;
    const [{ widths, rowHeight }] = rowsCase.dies;
    const { instances } = mappedNetlist(mapped.netlist);
    expect(instances.some(({ cells }) => cells.length > 1)).toBe(true);
    for (const { cells, libraryCell } of instances.filter((one) => one.libraryCell.area > 0)) {
      expect(new Set(cells.map((cell) => rowCellOf[cell])).size).toBe(1);
      const ideal = libraryCell.area / umPerUnit ** 2 / rowHeight;
      expect(Math.abs(widths[rowCellOf[cells[0]]] - ideal)).toBeLessThanOrEqual(0.5);
    }
    expect(rowsCase.width * umPerUnit).toBeCloseTo(slotMap.metrics.dieSideUm, 1);
    expect(rowsCase.circuit.warnings).toEqual([]);
  });

  it("has square cells of one size without a library, and names that the contest's files can hold", () => {
    const { dies, cellNames, circuit } = abstract.rowsCase;
    expect(new Set([...dies[0].widths, ...dies[0].heights])).toEqual(new Set([100]));
    expect(circuit.umPerUnit).toBeUndefined();
    expect(new Set(cellNames).size).toBe(plain.netlist.cellNames.length);
    expect(cellNames.filter((name) => /[\s/]/.test(name))).toEqual([]);
  });

  it.each([
    ["4x4x4", 2],
    ["4x4x3", 2],
    ["4x4x1", 2],
    ["4x4x4", 1],
  ])("keeps the arrangement of %s on %i dies, within their limits", (grid, dies) => {
    const { rowsCase, start, placement } = taken(plain, { grid }, { dies });
    const { z: depth } = placement.grid;
    placement.slots.forEach((slot, cell) => {
      const [x, y, z] = slotPosition(placement.grid, slot);
      const across = start.x[cell] / rowsCase.width;
      const unfolded = depth > 1 ? across : start.die[cell] === 1 ? 1 - across / 2 : across / 2;
      expect([Math.floor(4 * unfolded), Math.floor((4 * start.y[cell]) / rowsCase.height)]).toEqual([x, y]);
      if (2 * z + 1 !== depth) expect(start.die[cell]).toBe(Math.floor((z * dies) / depth));
    });
    rowsCase.dies.forEach((_, die) => {
      const cells = start.die.filter((on) => on === die).length;
      expect(Math.abs((cells * dies) / start.die.length - 1)).toBeLessThan(0.15);
      expect(100 * 100 * cells).toBeLessThanOrEqual(areaLimit(rowsCase, die));
    });
    const { columns, rows } = terminalSites(rowsCase);
    expect(columns * rows).toBeGreaterThanOrEqual(2 * cutNets(rowsCase, start.die).length);
    expect(rowsCase.circuit.notes[0]).toContain(grid);
  });

  it("gives no start if it is to begin afresh, and says so", () => {
    const { start, rowsCase } = netlistOnRows(plain, abstract.placement, {}, { afresh: true });
    expect([start, rowsCase.circuit.notes[0]]).toEqual([undefined, expect.stringContaining("afresh")]);
  });

  it("takes lengths in µm, and says what it cannot honour", () => {
    const placed = { grid: "4x4x2", fixed: [{ name: mapped.netlist.cellNames[1], z: 0 }], pinPorts: true };
    const options = { rowHeight: 2, terminalSize: 8, terminalSpacing: 3, utilisation: 1 };
    const { dies, terminal, circuit } = taken(mapped, placed, options).rowsCase;
    expect([dies[0].rowHeight, terminal]).toEqual([200, { width: 800, height: 800, spacing: 300 }]);
    const codes = circuit.warnings.map(({ code }) => code);
    expect(codes).toEqual(["fixed-on-rows", "ports-on-rows", "dies-grown", "few-terminals"]);
  });

  it("refuses a macro by name, and options that cannot be meant", () => {
    const { placement } = abstract;
    const cellAreas = plain.netlist.cellAreas.with(20, 500);
    const withMacro = { ...plain, netlist: { ...plain.netlist, cellAreas } };
    expect(diagnosticOf(() => netlistOnRows(withMacro, placement))?.message).toContain(plain.netlist.cellNames[20]);
    expect(netlistOnRows(withMacro, placement, { ignoreAreas: true }).rowsCase.dies[0].widths[20]).toBe(100);
    expect(() => netlistOnRows(plain, placement, {}, { dies: 3 })).toThrow(/dies must/);
    expect(() => netlistOnRows(plain, placement, {}, { rowHeight: 50 })).toThrow(/from 0.1 to 10/);
    expect(() => netlistOnRows(plain, placement, {}, { dies: 1, terminalSize: 1 })).toThrow(/no effect/);
  });

  it.each([
    [0.46, 2.72, [3, 4, 5, 7, 16]],
    [0.19, 1.4, [2, 3, 4, 17]],
    [0.054, 0.27, [3, 5, 6, 20]],
  ])("infers about the right height for sites of %f × %f µm", (width, height, sites) => {
    const inferred = inferRowHeight(sites.map((count) => count * width * height));
    expect(Math.abs(inferred / height - 1)).toBeLessThan(0.11);
  });
});

describe.each([
  ["at true scale", trueScale],
  ["in the abstract model", abstract],
])("heat on rows %s", (_, made) => {
  const { rowsCase, slotMap } = made;
  const placement = frozen(made);
  const mean = (values) => sum(values) / values.length;

  it("puts on each die the power that its slots had", () => {
    const { layers } = buildStack(describeRowsStack(rowsCase, placement));
    const total = sum(slotMap.maps.power);
    expect((sum(layers[0].power) + sum(layers[2].power)) / total).toBeCloseTo(1, 10);
    // The parts of one instance may have been on different dies.
    expect(sum(layers[0].power) / total).toBeCloseTo(
      sum(slotMap.maps.power.subarray(0, 16)) / total,
      made === abstract ? 10 : 1,
    );
  });

  it("agrees with the slot map in each die's mean, if terminals do not conduct", () => {
    const none = placement.terminalX.map(() => -1);
    const { dies } = rowsHeat(rowsCase, { ...placement, terminalX: none, terminalY: none });
    dies.forEach((die, z) => {
      const slotRise = mean(slotMap.maps.temperature.subarray(16 * z, 16 * z + 16)) - 300;
      expect(Math.abs((die.mean - 300) / slotRise - 1)).toBeLessThan(z === 0 ? 1e-3 : 0.02);
    });
    expect(rowsHeat(rowsCase, placement).dies[1].mean).toBeLessThan(dies[1].mean);
  });

  it("agrees with a direct solve of a stack that is built plainly", () => {
    const side = 6;
    const { width, height, terminal, circuit, dies } = rowsCase;
    const along = (from, size, at, whole) =>
      Math.max(0, Math.min(from + size, ((at + 1) * whole) / side) - Math.max(from, (at * whole) / side)) / size;
    const part = (bin, x, y, w, h) => along(x, w, bin % side, width) * along(y, h, Math.floor(bin / side), height);
    const bins = [...Array(side * side).keys()];
    const powerOf = (die) =>
      bins.map((bin) =>
        sum(
          circuit.cellPowerW.map((watts, cell) =>
            placement.die[cell] === die
              ? watts * part(bin, placement.x[cell], placement.y[cell], dies[0].widths[cell], dies[0].rowHeight)
              : 0,
          ),
        ),
      );
    const sideM = circuit.umPerUnit ? width * circuit.umPerUnit * 1e-6 : 5e-3;
    const viaM = circuit.umPerUnit ? terminal.width * circuit.umPerUnit * 1e-6 : 5e-6;
    const half = terminal.width / 2;
    const bond = bins.map((bin) => {
      const vias = cutNets(rowsCase, placement.die).map((net) =>
        part(bin, placement.terminalX[net] - half, placement.terminalY[net] - half, 2 * half, 2 * half),
      );
      return 2 + ((400 - 2) * sum(vias) * viaM ** 2) / (sideM / side) ** 2;
    });
    const die = (z) => ({ thicknessM: 50e-6, conductivity: bins.map(() => 150), power: powerOf(z) });
    const layers = [die(0), { thicknessM: 10e-6, conductivity: bond, power: bins.map(() => 0) }, die(1)];
    const stack = { widthM: sideM, heightM: sideM, nx: side, ny: side, ambientK: 300, sinkCoefficient: 1e5, layers };
    const direct = Array.from(directSolve(stack)).toSpliced(side * side, side * side);
    const heat = rowsHeat(rowsCase, placement, side);
    expect(largestGap(heat.temperature, direct)).toBeLessThan(1e-6 * (heat.maxTemperature - 300));
    expect(Math.max(...heat.cellTemperature)).toBeCloseTo(Math.max(...direct), 4);
  });
});

it("cools through the placement's package, and has no heat for a contest case", () => {
  const made = taken(plain, { grid: "4x4x2", technology: { package: true } }, { dies: 1 });
  const rise = rowsHeat(made.rowsCase, frozen(made), 16).dies[0].mean - 300;
  expect(rise / (sum(made.slotMap.maps.temperature.subarray(0, 16)) / 16 - 300)).toBeCloseTo(1, 1);
  const bare = { ...made.rowsCase, circuit: undefined };
  expect(diagnosticOf(() => rowsHeat(bare, frozen(made)))?.code).toBe("no-power");
});
