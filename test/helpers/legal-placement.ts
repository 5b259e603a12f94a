import { expect } from "vitest";

/** Checks every slot's load against the bounds, worked out afresh. */
export function expectLegal({ netlist }, { grid, slots }, tolerance = 0.1) {
  const loads = new Float64Array(grid.x * grid.y * grid.z);
  expect(slots).toHaveLength(netlist.cellAreas.length);
  expect(Math.max(...slots)).toBeLessThan(loads.length);
  slots.forEach((slot, cell) => (loads[slot] += netlist.cellAreas[cell]));
  const mean = netlist.cellAreas.reduce((total, area) => total + area, 0) / loads.length;
  // Fractional areas sum to a slightly different load in each order.
  expect(Math.min(...loads) + 1e-9).toBeGreaterThanOrEqual(Math.floor((1 - tolerance) * mean + 1e-9));
  expect(Math.max(...loads) - 1e-9).toBeLessThanOrEqual(Math.ceil((1 + tolerance) * mean - 1e-9));
}
