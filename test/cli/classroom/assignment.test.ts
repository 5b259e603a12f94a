import { expect, test } from "vitest";
import { workspace } from "../run-cli.ts";

const RING = "digraph { a [delay=2]; b [delay=3]; c [delay=4]; a -> b; b -> c; c -> a [registers=2]; }";

test("exercise sets tasks on a graph, and its file gives the same link again", () => {
  const { json, read } = workspace({ "ring.dot": RING });
  const flags = "--task period=7 --task best-period --hide-answers --out set.json --worksheet sheet.html --no-key";
  const { exercises } = json(`exercise ring.dot ${flags}`);
  expect(JSON.parse(read("set.json"))).toMatchObject({ title: "ring", rules: { hideAnswers: true } });
  expect(json("exercise set.json").exercises).toEqual(exercises);
  expect(read("sheet.html")).toContain("a clock period of 7 or less");
  expect(read("sheet.html")).not.toContain("Answer key");
  expect(json("exercise ring.dot --list-tasks").tasks[0].text).toContain("a clock period of 5 or less");
});

test.each([
  ["ring.dot --task period=4", "has no answer"],
  ["ring.dot --task period=soon", "a number after its ="],
  ["ring.dot --task latency", "These suit it: period,"],
  ["ring.dot --text Why?", "once for each --task"],
  ["ring.dot --kind period", "use --task"],
  ["--task period", "needs a graph file"],
  ["--no-key", "needs --worksheet"],
  ["--count 2 --out set.json", "holds one lesson"],
])("exercise refuses %s", (words, message) => {
  expect(workspace({ "ring.dot": RING }).run(`exercise ${words}`).stderr).toContain(message);
});
