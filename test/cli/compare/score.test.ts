import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../run-cli.ts";

test("score agrees with place, marks an illegal placement, and a goal goes on from it", () => {
  const { run, json, path, read } = workspace();
  const { wirelength, maxTemperature } = json(
    "place sample:crc:8 --grid 3x2x2 --effort fast --cells mine.csv --out placed.json",
  );
  expect(json("score sample:crc:8 mine.csv --grid 3x2x2")).toMatchObject({
    name: "mine",
    legal: true,
    wirelength,
    maxTemperature,
  });

  writeFileSync(path("piled.csv"), read("mine.csv").replaceAll(",0,0,0", ",1,0,0") + "stranger,gate,0,0,0\n");
  const scored = run("score sample:crc:8 piled.csv --name theirs --out theirs.json");
  expect(scored).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^theirs: ILLEGAL.*3x2x2 \(inferred\)[^]*Overfull slots: 1\./),
  });
  expect(json("score theirs.json").violations.map(({ rule }) => rule)).toEqual(["unknown", "overfull", "underfull"]);
  expect(run("compare placed.json theirs.json").stdout).toContain("[illegal] theirs");
  expect(run("rerun theirs.json")).toMatchObject({ status: 1, stderr: expect.stringContaining("made elsewhere") });
  expect(run("score sample:crc:8").status).toBe(2);

  const { settings } = json("place sample:crc:8 --start piled.csv --method thermal --effort fast --out mended.json");
  expect([settings.fromStart, settings.start]).toEqual([true, undefined]);
  expect(json("score mended.json")).toMatchObject({ legal: true, settings: { grid: { x: 3, y: 2, z: 2 } } });
});

test.each(["", '{"form', "damaged"])("a run file that holds %j is bad input, and is named", (text) => {
  const { status, stderr } = workspace({ "a.run.json": text }).run("score a.run.json");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a\.run\.json/)]);
});

test("a flag that a contest result has no use for is refused", () => {
  const { run } = workspace();
  run("rows sample:rows:60 --effort fast --result result.txt");
  for (const flag of ["--report a.html", "--no-isotherms", "--only-die 0"]) {
    const refusal = { status: 2, stdout: "", stderr: expect.stringContaining(flag.split(" ")[0]) };
    expect(run(`score sample:rows:60 result.txt ${flag}`)).toEqual(refusal);
  }
});
