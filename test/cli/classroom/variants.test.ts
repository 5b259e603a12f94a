import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../run-cli.ts";

const { lesson, variants } = JSON.parse(readFileSync("test/fixtures/variants-v1.json", "utf8"));

test("exercise --student gives each student's questions, answers and worksheet", () => {
  const { json, run, read } = workspace({ "week.json": JSON.stringify(lesson) });
  const [{ students }] = json("exercise week.json --student ANA --student 20240 --worksheet sheet.html").exercises;
  expect(students.map(({ screens }) => screens[0].text)).toEqual(
    ["Ana", "20240"].map((name) => variants[name].split(" | ")[2]),
  );
  expect(read("sheet.html")).toContain("Week 3, for 20240");
  expect(run("exercise week.json").stderr).toContain("Question 4 is the same for every student");
  expect(json("exercise --student Ana").exercises[0].id).toBe(json("exercise --variants").exercises[0].id);
});

test("exercise --student refuses a lesson without variants, and a name without letters", () => {
  const { run } = workspace({ "plain.json": JSON.stringify({ ...lesson, rules: {} }) });
  expect(run("exercise plain.json --student Ana").stderr).toContain("has no variants");
  expect(run("exercise --student ?").stderr).toContain("a letter or a digit");
});
