import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../run-cli.ts";

const fixture = (name) => readFileSync(`test/fixtures/${name}`, "utf8");

test("grade adds marks to a class list, and says what it graded against", () => {
  const { run, read } = workspace({ "class.csv": fixture("class-list.csv") });
  expect(run("grade class.csv --out marks.csv").stdout).toMatch(
    /2 × Answered 4[^]*No assignment was given[^]*no server/,
  );
  expect(read("marks.csv")).toContain("\nStudent 5,s5@example.edu,1005,,6,,,,0,2,0,No link was handed in.,no-link\n");
});

test("grade takes the assignment as a link or a file", () => {
  const { json } = workspace({ "class.csv": fixture("class-list.csv"), "set.json": fixture("lesson-v1.json") });
  for (const given of ["set.json", fixture("classroom-links-v1.txt").split("\n")[1]]) {
    const { assignment, grades } = json(`grade class.csv --assignment ${given}`);
    expect(assignment).toMatchObject({ title: "Every task", given: true });
    expect(grades[0]).toMatchObject({ solved: 0, screens: 8, flags: ["another-exercise"] });
  }
});
