import { expect, test } from "vitest";
import { lessonGraph } from "../../../src/engine/classroom/graphs.ts";
import { TWO_LANES, withRegistersOn } from "../../../src/engine/classroom/pipelining/graphs.ts";
import { workspace } from "../run-cli.ts";

const file = (registers = {}) => JSON.stringify(lessonGraph(withRegistersOn(TWO_LANES, registers)).graph);

test("pipeline adds stages, gives their figures, and shows two paths that differ", () => {
  const { json, run } = workspace({ "flat.json": file(), "odd.json": file({ "B E": 1 }) });
  const figures = { wellFormed: true, stages: 3, period: 8, latency: 24, throughput: 0.125 };
  expect(json("pipeline flat.json --stages 3 --setup 1 --clock-to-q 2 --out three.json")).toMatchObject(figures);
  expect(run("pipeline three.json").stdout).toMatch(/Latency +15[^]*Stage 2 +1 +2 .* B, D/);
  expect(json("pipeline flat.json --contour A,C --contour A,B,C,D,E,F")).toMatchObject({ stages: 2, period: 10 });
  expect(run("pipeline flat.json --contour C").stderr).toContain("A → C crosses it the other way");
  expect(run("pipeline flat.json --stages 2 --out flat.json").stderr).toContain("it is the input");
  run("pipeline flat.json --stages 2 --out two.dot");
  expect(json("pipeline two.dot")).toMatchObject({ stages: 2, warnings: [] });
  expect(json("pipeline odd.json")).toMatchObject({ latency: null, paths: [{ registers: 0 }, { registers: 1 }] });
});
