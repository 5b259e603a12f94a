import { expect, it } from "vitest";
import { COUNTER, workspace } from "./run-cli.ts";

/** Two triangles of heavy nets, joined by one of weight 2. */
const TRIANGLES = "5 6 1\n5 1 2 3\n5 1 2\n2 3 4\n5 4 5 6\n5 5 6\n";

it("writes an hMETIS partition that follows the fix file", () => {
  const folder = workspace({ "a.hgr": TRIANGLES, "a.fix": "% the first only\n1\r\n-1\n-1\n-1\n-1\n-1" });
  expect(folder.json("partition a.hgr --fix a.fix --out a.part")).toMatchObject({ cut: 2, partWeights: [3, 3] });
  expect(folder.read("a.part")).toBe("1\n1\n1\n0\n0\n0\n");
  expect(folder.run("partition a.hgr").stdout).toMatch(/Cut +2 +of 22 in net weight/);
});

it("names the cells of a netlist", () => {
  const folder = workspace({ "a.blif": COUNTER });
  expect(folder.json("partition a.blif --parts 4 --cells a.csv").partWeights).toHaveLength(4);
  expect(folder.read("a.csv")).toMatch(/^name,kind,part\n.*^carry,gate,[0-3]$/ms);
});

it.each([
  ["0\n2\n", /^a\.fix:2: .2. is not -1 or a part from 0 to 1/],
  ["0\n1\n", /^a\.fix: the file ends after 2 of the 6 vertices/],
  ["-1\n".repeat(7), /^a\.fix:7: there are only 6 vertices/],
  ["0\n".repeat(6), /^a\.hgr: no balanced partition exists/],
])("refuses the fix file %j", (text, message) => {
  const { status, stderr } = workspace({ "a.hgr": TRIANGLES, "a.fix": text }).run("partition a.hgr --fix a.fix");
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
});
