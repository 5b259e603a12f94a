import { expect, test } from "vitest";
import { workspace } from "./run-cli.ts";

const files = {
  "a.blif":
    ".model pipe\n.inputs a\n.outputs y\n.names a b\n0 1\n.names b c\n0 1\n.latch c q 0\n.names q y\n0 1\n.end\n",
};

test("a schedule is written as SDC beside the BLIF whose registers it names", () => {
  const { json, read } = workspace(files);
  expect(json("retime a.blif --method skew-exact --out b.blif --sdc b.sdc")).toMatchObject({
    period: 1.5,
    methodFigures: { gap: 0 },
    schedule: { registers: [{ name: "q", latency: 0.5 }] },
  });
  expect(read("b.blif")).toContain(".latch c q 0");
  expect(read("b.sdc")).toContain("create_clock -name clock -period 1.5\nset_clock_latency 0.5 [get_pins {q/CK}]\n");
});

test("SDC needs a method that schedules", () => {
  expect(workspace(files).run("retime a.blif --sdc b.sdc").stderr).toMatch(
    /--sdc needs a method that schedules the clock: skew,/,
  );
});
