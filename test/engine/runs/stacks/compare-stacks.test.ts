import { csvParse } from "d3-dsv";
import { expect, test } from "vitest";
import { compareStacks } from "../../../../src/engine/runs/stacks/compare-stacks.ts";
import { writeStacksSvg } from "../../../../src/engine/runs/stacks/stack-figure.ts";
import { writeStackCellsCsv } from "../../../../src/engine/runs/stacks/stack-tables.ts";
import { stepResponsesJob } from "../../../../src/engine/runs/stacks/step-responses.ts";
import { buildStack, type StackDescription } from "../../../../src/engine/thermal/description.ts";
import { applyEdit, type StackEdit, supersedes } from "../../../../src/engine/thermal/stack-edits.ts";
import { stepResponseJob } from "../../../../src/engine/thermal/step-response.ts";

/** One die of 1 cm², 100 µm thick, whose power lies in columns. */
function slab(watts: number, columns = [1], cells = 4): StackDescription {
  const power = { nx: columns.length, ny: 1, values: columns };
  return {
    dieWidthMm: 10,
    dieHeightMm: 10,
    cellsX: cells,
    cellsY: cells,
    totalPowerW: watts,
    sinkCoefficient: 1e4,
    ambientK: 300,
    vias: true,
    viaConductivity: 400,
    layers: [{ name: "die", kind: "die", thicknessUm: 100, conductivity: 100, heatCapacity: 1e6, power }],
  };
}
const named = (...stacks: StackDescription[]) => stacks.map((description, at) => ({ name: `<s${at}>`, description }));

test("one change applies to every stack, and peaks and differences are those of the closed form", () => {
  const { stacks, notes } = compareStacks(named(slab(10), slab(4, [1], 6)), { sinkCoefficient: 2000 });
  const resistance = (1 / 2000 + 50e-6 / 100) / 1e-4;
  expect(stacks[0].peak.kelvin).toBeCloseTo(300 + 10 * resistance, 6);
  expect(stacks[1].peakChange).toBeCloseTo(-6 * resistance, 6);
  expect(stacks[1].difference?.grid).toEqual({ x: 6, y: 6, z: 1 });
  for (const change of stacks[1].difference?.values ?? []) expect(change).toBeCloseTo(-6 * resistance, 6);
  expect(notes).toEqual([expect.stringMatching(/^A and B differ in total power \(10 and 4 W\), cells along x/)]);
});

test.each([
  ["K", "300 and 318.15 K"],
  ["°C", "26.85 and 45 °C"],
] as const)("a note gives the ambient in %s", (unit, text) => {
  const { notes } = compareStacks(named(slab(10), { ...slab(10), ambientK: 318.15 }), {}, unit);
  expect(notes).toEqual([`A and B differ in ambient (${text}).`]);
});

test("stacks that differ only in where their heat is made get no note, and a package gets one", () => {
  const { stacks, notes } = compareStacks(named(slab(10, [1, 0]), slab(10, [0, 1])));
  expect([stacks[0].peak.x, stacks[1].peak.x, notes]).toEqual([0, 3, []]);
  const plate = { thicknessM: 1e-3, conductivity: 400, heatCapacity: 3e6, sideM: 0.03 };
  const parts = { spreader: plate, sink: plate, convectionResistance: 1, convectionCapacity: 1 };
  expect(compareStacks(named(slab(10), { ...slab(10), package: parts })).notes).toEqual([
    "A and B differ in their packages.",
  ]);
});

test("a figure and a table hold the edited stacks' numbers, cell by cell", () => {
  const comparison = compareStacks(named(slab(10, [1, 0]), slab(10)), { totalPowerW: 60 });
  const [a, b] = comparison.stacks.map(({ temperature }) => Math.max(...temperature));
  const svg = writeStacksSvg(comparison, { unit: "°C", scale: [273.15, 473.15] });
  expect(svg).toContain(`Peak ${(b - 273.15).toFixed(2)} °C (−${(a - b).toFixed(2)} K)`);
  expect(svg).toContain("A: 60 W");
  expect(svg).toContain('data-level="90"');
  expect(svg).not.toContain("<s0>");
  expect(writeStacksSvg(comparison, { isotherms: false })).not.toContain("data-level");
  const changes = csvParse(writeStackCellsCsv(comparison.stacks, { difference: true }));
  expect(changes).toHaveLength(16);
  expect(Number(changes[0].change_K)).toBeCloseTo(b - a, 3);
});

test("a figure outlines and names the floorplan's blocks, with y upward", () => {
  const plain = slab(10);
  const blocks = [{ name: "<alu>", left: 0, bottom: 0, width: 0.5, height: 0.25 }];
  const comparison = compareStacks(named({ ...plain, layers: plain.layers.map((layer) => ({ ...layer, blocks })) }));
  const svg = writeStacksSvg(comparison);
  const [left, bottom] = /class="die" transform="translate\((\S+) (\S+)\)/.exec(svg).slice(1).map(Number);
  expect(svg).toContain(`<g class="block"><rect x="${left}" y="${bottom - 55}" width="110" height="55"`);
  expect(svg).not.toContain("<alu>");
  expect(svg).toMatch(/alu[^<]*<\/text>/);
  expect(writeStacksSvg(comparison, { floorplan: false })).not.toContain("alu");
});

test("stacks warm through the same moments, until the slowest has settled", () => {
  const stacks = [slab(10), { ...slab(10), sinkCoefficient: 1000 }].map(buildStack);
  const together = [...stepResponsesJob(stacks, { frames: 4 })].flatMap(({ frame }) => frame ?? []);
  const alone = [...stepResponseJob(stacks[1], { frames: 4 })].flatMap(({ frame }) => frame ?? []);
  expect(together).toHaveLength(5);
  together.forEach(({ timeS, temperatures }, at) => {
    expect(timeS).toBeCloseTo(alone[at].timeS, 9);
    expect(temperatures[1][0]).toBeCloseTo(alone[at].temperature[0], 6);
  });
});

test("an edit passes by a stack without its layer, and only an edit that sets the same values is forgotten", () => {
  const thin = (layer: string): StackEdit => ({ layer, change: { thicknessUm: 5 } });
  expect(applyEdit(slab(1), thin("die")).layers[0].thicknessUm).toBe(5);
  expect(applyEdit(slab(1), thin("other"))).toEqual(slab(1));
  expect(applyEdit(slab(1), { remove: "die" })).toEqual(slab(1));
  const flip = { options: { flip: true } };
  expect([supersedes(thin("die"), thin("die")), supersedes(thin("a"), thin("b")), supersedes(flip, flip)]).toEqual([
    true,
    false,
    false,
  ]);
});
