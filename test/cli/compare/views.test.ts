import { expect, test } from "vitest";
import { COUNTER, workspace } from "../run-cli.ts";

const SMALL = "c.blif --grid 2x2x2 --effort fast";

test("compare draws the view that is asked for, and sweep plots and reuses runs", () => {
  const { run, json, read } = workspace({ "c.blif": COUNTER });
  const a = json(`place ${SMALL} --out a.json`);
  json(`place ${SMALL} --out b.json --total-power-w 10`);
  const { runs, comparisons } = json("compare a.json b.json --quantity power --svg p.svg --maps p.csv --only-die 1");
  expect(comparisons[0].peakChange).toBe(runs[1].peak - a.maxTemperature);
  expect(comparisons[0].mapChange.least).toBeLessThan(0);
  expect(read("p.svg")).toContain("Power density (W/mm²)");
  expect(read("p.csv").trim().split("\n")).toHaveLength(1 + 2 * 4);
  expect(run("compare a.json b.json --colour-range 9,3").stderr).toContain("--colour-range must be a number and");
  expect(run("compare a.json b.json --only-die 2").stderr).toContain("--only-die must be from 0 to 1");

  const sweep = `sweep ${SMALL} --vary seed=1..2`;
  expect(json(`${sweep} --reuse a.json --reuse b.json --svg s.svg --plot seed,vias`).reused).toBe(1);
  expect(read("s.svg")).toContain(`seed 1: ${a.vias} vias`);
  expect(run(`${sweep} --plot seed,vias`).stderr).toContain("--plot needs --svg");
  expect(run(`${sweep} --plot dies,vias`).stderr).toContain("--plot must be seed or a metric");
}, 60_000);
