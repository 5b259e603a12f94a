import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { formatMarkdown } from "../../bench/tables.ts";
import { COUNTER, workspace } from "../cli/run-cli.ts";

it("places, partitions or skips each file under a folder", () => {
  const folder = workspace({
    "broken.blif": ".model broken\n.latch\n",
    "chain.hgr": "3 4\n1 2\n2 3\n3 4\n",
    "notes.txt": "not a netlist",
  });
  mkdirSync(folder.path("inner"));
  writeFileSync(folder.path("inner/counter.blif"), COUNTER);
  const flags = "--methods tpo --efforts fast --grid 2x2x1 --seeds 1,2 --workers 1 --json".split(" ");
  const bench = spawnSync(process.execPath, ["--import", "tsx", "bench/place.ts", folder.path("."), ...flags], {
    encoding: "utf8",
  });
  const results = JSON.parse(bench.stdout);
  const { wirelength } = folder.json("place inner/counter.blif --method tpo --effort fast --grid 2x2x1 --seed 2");

  expect(results).toMatchObject({
    runs: [
      { circuit: "chain.hgr", method: "partition", seed: 1, cells: 4, quality: { cut: 1 } },
      { circuit: "chain.hgr", method: "partition", seed: 2 },
      { method: "tpo", seed: 1, cells: 8 },
      { method: "tpo", seed: 2, quality: { wirelength } },
    ],
    skipped: [{ circuit: "broken.blif", reason: expect.stringMatching(/^broken\.blif:2: /) }],
    failed: [],
  });
  expect(bench.status).toBe(0);
  expect(results.runs[0].peakMib).toBeGreaterThan(10);

  const cuts = [10, 20].map((cut) => ({ ...results.runs[0], circuit: "a|b", quality: { cut } }));
  expect(formatMarkdown({ ...results, runs: cuts })).toMatch(/^\| a\\\|b +\| partition \| fast +\| +4 \| +15 \|/m);
});
