import { expect, test } from "vitest";
import { DEFAULT_DRAFT, readDraft } from "../../../src/app/state/draft.ts";
import { resolvePlaceOptions } from "../../../src/engine/place/place.ts";

test("entries become the engine's settings, with its defaults for the rest", () => {
  const { settings } = readDraft({
    ...DEFAULT_DRAFT,
    grid: { z: "2" },
    common: { effort: "fast" },
    technology: { totalPowerW: " 1e1 " },
  });
  expect(settings).toEqual(resolvePlaceOptions({ grid: "8x8x2", effort: "fast", technology: { totalPowerW: 10 } }));
});

test("every wrong entry gets its own message, and an empty one is not taken for 0", () => {
  const { settings, problems } = readDraft({
    ...DEFAULT_DRAFT,
    grid: { x: "2.5" },
    common: { tolerance: "", viaCost: "many" },
  });
  expect(settings).toBeNull();
  expect(problems.map(({ message }) => message)).toEqual([
    "Columns must be a whole number from 1 to 32, not 2.5.",
    'Load tolerance must be a number from 0 to 1, not "".',
    'Via cost must be a number from 0 to 1000, not "many".',
  ]);
});
