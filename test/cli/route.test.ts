import { expect, it } from "vitest";
import { COUNTER, workspace } from "./run-cli.ts";

it("routes a run file, writes the trees that it counts, and retimes on their delays", () => {
  const folder = workspace({ "counter.blif": COUNTER });
  folder.json("place counter.blif --grid 2x2x2 --effort fast --out run.json");
  const report = folder.json("route run.json --router maze --die-resistances 100,300 --trees trees.json");
  const { nets } = JSON.parse(folder.read("trees.json"));
  const along = (axis) =>
    nets.flatMap((net) => net.segments).reduce((steps, [a, b]) => steps + Math.abs(a[axis] - b[axis]), 0);
  expect(nets.map(({ name }) => name).toSorted()).toEqual(["carry", "enable", "high", "low", "next_high", "next_low"]);
  expect(report).toMatchObject({ wirelength: along(0) + along(1), tsvs: along(2), overflow: 0 });
  // The dies are 5 mm wide, and have two slots each way.
  expect(report.wirelengthSlots).toBeCloseTo(report.wirelengthMm / 2.5, 9);
  expect(report.routeSettings.dieResistances).toEqual([100, 300]);

  const retimed = folder.json("retime run.json --wires routed --router maze --die-resistances 100,300");
  // The registers start at the heads of their connections, which can only lengthen the longest path.
  expect(retimed.before.period * retimed.psPerUnit).toBeGreaterThanOrEqual(report.maxDelay - 1e-6);
  expect(retimed.period).toBeLessThanOrEqual(retimed.before.period);

  expect(folder.run("route run.json --grid 4x4x2")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/placed already/),
  });
  expect(folder.run("route counter.blif --grid 2x1x2 --stack pathak-lim").stdout).toMatch(/Longest path +[\d.]+ +ps/);
});

it("relocates vias only when asked, and records that in the run", () => {
  const folder = workspace({});
  const plain = folder.json("route sample:processor:4 --grid 4x4x3 --effort fast --out plain.json");
  const moved = folder.json("route plain.json --relocate lp --detour-wire 10 --out moved.json");
  expect(plain.relocation).toBeNull();
  expect(moved.relocation.peakRiseBefore).toBeCloseTo(plain.peakRise, 6);
  expect(moved.peakRise).toBeLessThan(plain.peakRise);
  expect(moved.wirelength).toBe(plain.wirelength + moved.relocation.wireAdded);
  expect(JSON.parse(folder.read("moved.json")).name).toMatch(/vias by lp$/);
});
