import { expect, it } from "vitest";
import { COUNTER, workspace } from "./run-cli.ts";

it("prints a method's own figures, as text and as JSON", () => {
  const folder = workspace({ "counter.blif": COUNTER });
  // A window as large as the only die holds all the heat, wherever the cells are.
  const command = "place counter.blif --grid 3x3x1 --method tpo --window 3";
  expect(folder.run(command).stdout).toMatch(/Hottest window +100\.0 +% of even/);
  expect(folder.json(command).methodFigures).toMatchObject({ hottestWindow: expect.closeTo(100), windowRange: 0 });
  // With a slot for each cell, all six nets are cut.
  expect(folder.json(command).methodFigures.cutNets).toBe(6);
  expect(folder.json("place counter.blif --grid 2x1x1 --effort fast").methodFigures).toEqual({});
});
