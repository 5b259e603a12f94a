import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "./run-cli.ts";

test("grade writes a row for each link", () => {
  const { json, read } = workspace({ "links.txt": readFileSync("test/fixtures/classroom-links-v1.txt", "utf8") });
  expect(json("grade links.txt --out grades.csv").grades.map(({ solved }) => solved)).toEqual([0, 0, 7]);
  expect(read("grades.csv")).toContain("\n3,'=1+1,Every task,");
});

test("exercise gives links and a worksheet", () => {
  const { json, read } = workspace();
  const { exercises } = json("exercise --kind matrices --count 2 --worksheet sheet.html");
  expect(exercises.map(({ link }) => link.slice(0, 10))).toEqual(["#lesson=1.", "#lesson=1."]);
  expect(read("sheet.html")).toContain("2. Fill in W and D (easy, seed 2)");
});

const CHAIN = JSON.stringify({
  format: "diestack-graph",
  version: 1,
  vertices: [
    { id: "a", delay: 2 },
    { id: "b", delay: 3 },
    { id: "c", delay: 4 },
  ],
  edges: [
    { from: "a", to: "b", registers: 0 },
    { from: "b", to: "a", registers: 2 },
    { from: "b", to: "c", registers: 1 },
  ],
});

test("explain prints W and D", () => {
  const { run, json } = workspace({ "chain.json": CHAIN });
  expect(json("explain chain.json --algorithm matrices")).toMatchObject({
    vertices: ["a", "b", "c"],
    W: [
      [0, 0, 1],
      [2, 0, 1],
      [null, null, 0],
    ],
    D: [
      [2, 5, 9],
      [5, 3, 7],
      [null, null, 4],
    ],
  });
  expect(run("explain chain.json --algorithm matrices").stdout).toMatch(
    /\nW\n +a +b +c\n +a +0 +0 +1\n[^]*\nD\n[^]* c +- +- +4\n/,
  );
});

test("explain prints the inequalities", () => {
  const { run, json } = workspace({ "chain.json": CHAIN });
  const command = "explain chain.json --algorithm constraints --period 4";
  expect(json(command).inequalities).toContainEqual({ u: "a", v: "b", limit: -1, forPeriod: true });
  expect(run(command).stdout).toContain("For the period\n  r(a) − r(b) ≤ −1\n");
});

test("explain tells a run", () => {
  expect(workspace().run("explain sample:correlator:3 --algorithm search").stdout).toMatch(
    /\(2\) Try \d[^]*The shortest period is \d/,
  );
});

test("exercise puts its links at the given address, and warns of one that others cannot open", () => {
  const { run } = workspace();
  expect(run("exercise --address example.org/app")).toMatchObject({
    stdout: expect.stringContaining("https://example.org/app/#lesson=1."),
    stderr: "",
  });
  expect(run("exercise --address http://127.0.0.1:4747").stderr).toContain("Others cannot open these links");
});
