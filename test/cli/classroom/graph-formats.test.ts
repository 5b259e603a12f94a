import { expect, test } from "vitest";
import { workspace } from "../run-cli.ts";

const RING = "digraph { node [delay=3]; a -> b -> c; c -> a [registers=3] }";

test("retime reads DOT and tables, and writes the format that --out names", () => {
  const { json } = workspace({ "ring.dot": RING });
  expect(json("retime ring.dot --out out.csv")).toMatchObject({ before: { period: 9 }, period: 3 });
  expect(json("retime out.csv --out out.gv").before).toMatchObject({ period: 3 });
  expect(json("timing out.gv").period).toBe(3);
});
