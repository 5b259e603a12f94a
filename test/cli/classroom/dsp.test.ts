import { expect, test } from "vitest";
import { ECHO_FILTER, FIR_FILTER, IIR_FILTER } from "../../../src/engine/classroom/dsp/filters.ts";
import { lessonGraph } from "../../../src/engine/classroom/graphs.ts";
import { workspace } from "../run-cli.ts";

const [fir, iir, echo] = [FIR_FILTER, IIR_FILTER, ECHO_FILTER].map((filter) =>
  JSON.stringify(lessonGraph(filter).graph),
);
const files = { "fir.json": fir, "iir.json": iir, "echo.json": echo };

test("dsp lists loops, and says when the list is cut short", () => {
  const { stdout } = workspace(files).run("dsp iir.json --most-loops 1");
  expect(stdout).toMatch(/7\/2 = 3\.5 +critical +a2 → m1 → a2\nThe graph has more loops than the 1 listed/);
});

test("dsp adds delays on a feed-forward cutset, and on no other", () => {
  const { json, run } = workspace(files);
  expect(json("dsp fir.json --cutset a1,a2,a3,y")).toMatchObject({ period: 7, cutset: { length: 4 } });
  expect(run("dsp iir.json --cutset x,a1").stderr).toContain("m2 → a1 the other");
});

test("dsp and retime unfold, and give the sample period", () => {
  const { json } = workspace(files);
  expect(json("dsp echo.json --unfold 2 --out twice.json")).toMatchObject({
    samplePeriod: 3.5,
    iterationBound: 14 / 3,
  });
  expect(json("retime echo.json --unfold 3")).toMatchObject({ period: 7, samplePeriod: 7 / 3 });
});
