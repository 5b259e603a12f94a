import { expect, test } from "vitest";
import { COUNTER, workspace } from "./run-cli.ts";

test("route writes runs that route reads again and compare tells apart", () => {
  const { json } = workspace({ "c.blif": COUNTER });
  const a = json("route c.blif --grid 2x2x2 --effort fast --quiet --out a.json");
  const b = json("route a.json --quiet --router maze --gate-delay 30 --out b.json");
  const { runs, comparisons } = json("compare a.json b.json");
  expect(runs[1].name).toMatch(/seed \d+, routed by maze$/);
  expect(b.maxDelay).toBeGreaterThan(a.maxDelay);
  expect(comparisons[0].change).toMatchObject({ wirelength: 0, maxDelay: b.maxDelay - a.maxDelay });
}, 60_000);
