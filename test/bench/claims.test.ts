import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { findCircuits, runPaper, verdictOf } from "../../bench/claims/experiment.ts";
import { formatPaper } from "../../bench/claims/markdown.ts";
import { meanChange, type Paper, totalChange } from "../../bench/claims/paper.ts";
import { doubleLoops } from "../../bench/claims/papers/skew.ts";
import { buildSample } from "../../src/engine/netlist/samples/catalogue.ts";
import { writeBlif } from "../../src/engine/read/blif/write-blif.ts";
import { retimeCircuit } from "../../src/engine/retime/retime.ts";
import { workspace } from "../cli/run-cli.ts";
import { graphOf } from "../helpers/retiming-graphs.ts";

const sample = buildSample("correlator");

it("measures a sample that has the name of a paper's circuit, and lists the circuits that are missing", () => {
  const folder = workspace({ "s5378.blif": writeBlif(sample), "S298.blif": writeBlif(sample) });
  const flags = ["--paper", "mpg-rt,setup-hold,marsh,skew,race-free,probabilistic", "--quick", "--json"];
  const run = spawnSync(process.execPath, ["--import", "tsx", "bench/claims/claims.ts", folder.path("."), ...flags], {
    encoding: "utf8",
  });
  const { papers } = JSON.parse(run.stdout);

  expect(run.status).toBe(0);
  for (const { claims } of papers) expect(claims.some(({ ours }) => ours !== null)).toBe(true);
  expect(papers[2]).toMatchObject({
    id: "marsh",
    rows: [{ circuit: "s5378", figures: { Period: retimeCircuit(sample).period } }],
    missing: expect.arrayContaining(["s3271", "s38417"]),
    claims: [{ claimed: -25, claimedHere: expect.closeTo(100 * (11 / 14 - 1)) }, { claimedHere: 0 }],
  });
});

it("says which circuits were run, left out, missing or broken, and compares on those that were run", async () => {
  const folder = workspace({
    "a.blif": writeBlif(sample),
    "b.blif": ".latch\n",
    "c.bench": "",
    "x|y.blif": writeBlif(sample),
  });
  const paper: Paper = {
    id: "made-up",
    citation: "A paper",
    setup: "None.",
    circuits: ["a", "gone", "b", "c"],
    measure: () => ({ Old: 10, New: 9 }),
    published: { a: { Old: 10, New: 5 }, c: { Old: 10, New: 10 } },
    claims: [{ what: "Size", claimed: -25, unit: "change", kind: "gain", ours: meanChange("New", "Old") }],
  };
  const report = async (choice) => formatPaper(await runPaper(paper, findCircuits(folder.path(".")), choice, () => {}));

  const quick = await report({ quick: true });
  expect(quick).toMatch(/\| Size +\| +−25% \| +−50% \| +−10% \| +in part \|/);
  expect(quick).toMatch(/Missing from the folder: gone\.\s+In the folder, but not run: c\.\s+Failed on b: /);
  expect(await report({ circuits: ["x|y"] })).toMatch(/\| +– \| +−10%.*not among the paper's circuits: x\\\|y/s);
});

it("judges gains and prices by one rule", () => {
  const verdicts = (kind, claimed, values) => values.map((ours) => verdictOf({ kind, claimed }, ours));
  expect(verdicts("gain", -20, [-30, -15, -5, -4, 20, NaN])).toEqual(["yes", "yes", "in part", "no", "no", null]);
  expect(verdicts("price", 10, [-5, 15, 30, 31])).toEqual(["yes", "yes", "in part", "no"]);
  const rows = [
    { Old: 10, New: 5 },
    { Old: 30, New: 30 },
    { Old: 7, New: null },
  ];
  expect([meanChange, totalChange].map((change) => change("New", "Old")(rows))).toEqual([-25, -12.5]);
});

it("doubles only the registers that feed themselves through logic alone", () => {
  const vertices = ["a", "b", "c", "d"].map((id) => [id, 1] as const);
  const edges = [
    [0, 1, 0],
    [1, 0, 1],
    [1, 2, 1],
    [2, 3, 1],
    [3, 2, 1],
  ];
  expect([...doubleLoops(graphOf(vertices, edges)).registers]).toEqual([0, 2, 2, 1, 1]);
});
