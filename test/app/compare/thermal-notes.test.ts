import { expect, test } from "vitest";
import { mergedStackNotes } from "../../../src/app/compare/thermal/notes.ts";
import { stackNotes } from "../../../src/engine/runs/stacks/compare-stacks.ts";
import type { StackDescription } from "../../../src/engine/thermal/description.ts";
import { readHotspot } from "../../../src/engine/thermal/files/read-hotspot.ts";
import { asFiles, HOTSPOT } from "../../helpers/hotspot-texts.ts";

const base = { ...readHotspot(asFiles(HOTSPOT)).description, totalPowerW: 10, ambientK: 300 };
const stacks = (...changes: Partial<StackDescription>[]) =>
  [{}, ...changes].map((change) => ({ name: "", description: { ...base, ...change } }));
const doubled = { layers: [...base.layers, ...base.layers] };

test("two stacks get the engine's own sentence, and like stacks get none", () => {
  const pair = stacks({ ...doubled, totalPowerW: 2.5 });
  expect(mergedStackNotes(pair, "K")).toEqual(stackNotes(pair, "K"));
  expect(mergedStackNotes(stacks({}, {}), "K")).toEqual([]);
});

test("a difference that several stacks share is said once", () => {
  expect(mergedStackNotes(stacks(doubled, { ...doubled, ambientK: 310 }, doubled), "K")).toEqual([
    expect.stringMatching(/^A differs from B, C and D in dies \(\d and \d, matched from the heat sink\)\.$/),
    "A and C differ in ambient (300 and 310 K).",
  ]);
  expect(mergedStackNotes(stacks({ totalPowerW: 5 }, {}, { totalPowerW: 5 }), "K")).toEqual([
    "A differs from B and D in total power (10 and 5 W).",
  ]);
});
