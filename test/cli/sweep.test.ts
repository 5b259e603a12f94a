import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { COUNTER, entry, workspace } from "./run-cli.ts";

const SMALL = "c.blif --grid 2x2x2 --effort fast --quiet";

test("each point equals place, whatever the number of workers", () => {
  const { json } = workspace({ "c.blif": COUNTER });
  const sweep = `sweep ${SMALL} --vary method=wire,thermal --vary via-cost=1..2`;
  const { points } = json(`${sweep} --workers 1`);
  expect(json(`${sweep} --workers 2`).points).toEqual(points);
  const { values, pareto: _, ...metrics } = points[3];
  expect(values).toEqual({ method: "thermal", viaCost: 2 });
  expect(json(`place ${SMALL} --method thermal --via-cost 2`)).toMatchObject(metrics);
});

test("a sweep that is killed resumes to the file that an unbroken one writes", async () => {
  const { run, json, read, path, list } = workspace();
  run("sample multiplier --size 6 --out m.blif");
  const sweep = "sweep m.blif --grid 3x3x2 --effort fast --vary seed=1..20 --workers 1 --out";
  const child = spawn(process.execPath, [entry, ...sweep.split(" "), "broken.csv"], { cwd: path(".") });
  child.stderr.on("data", () => list().includes("broken.csv") && child.kill("SIGKILL"));
  await once(child, "close");
  const done = read("broken.csv").trim().split("\n").length - 1;
  expect(done).toBeGreaterThan(0);
  expect(done).toBeLessThan(20);
  expect(json(`${sweep} broken.csv`).resumed).toBe(done);
  run(`${sweep} whole.csv`);
  expect(read("broken.csv")).toBe(read("whole.csv"));
}, 60_000);

test("another sweep's file is refused and left alone", () => {
  const { run, read } = workspace({ "c.blif": COUNTER });
  expect(run(`sweep ${SMALL} --vary seed=1,2 --out s.csv`).stdout).toContain("2 points");
  const before = read("s.csv");
  const { status, stderr } = run(`sweep ${SMALL} --vary seed=1,2 --via-cost 9 --out s.csv`);
  expect([status, read("s.csv")]).toEqual([1, before]);
  expect(stderr).toContain("s.csv:2: this row is from another sweep");
});

test.each([
  ["--vary seed", 'a name, "=" and values'],
  ["--vary seed=1 --vary seed=2", "twice"],
  ["--vary gradient-weight=0,11", "--gradient-weight must be a number from 0 to 10, not 11"],
  ["--vary seed=1 --pareto cost", "--pareto must be two of"],
])("%s is bad usage", (words, message) => {
  const { status, stderr } = workspace({ "c.blif": COUNTER }).run(`sweep ${SMALL} ${words}`);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
