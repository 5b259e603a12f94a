import { existsSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { COUNTER, workspace } from "../run-cli.ts";

/** Its helper comes from the library, which is another copy of the engine than the command line's. */
const DEAL = `import { numberOption } from "${pathToFileURL(resolve("dist/node/index.js")).href}";
export default {
  id: "deal",
  options: { shift: numberOption({ label: "Shift", help: "Where to begin.", min: 0, max: 3, initial: 0 }) },
  run: ({ areas, slotCount }, { shift }) => areas.map((_, cell) => (cell + shift) % slotCount),
};
`;
const FILES = {
  "c.blif": COUNTER,
  "deal.mjs": DEAL,
  "heap.mjs": "export default ({ areas }) => areas.map(() => 0);",
  "throws.mjs": "export default function () {\n  throw new Error('stuck');\n}",
  "syntax.mjs": "export default {",
  "empty.mjs": "",
  "clash.mjs": "export default { options: { out: { initial: true } }, run() {} };",
};
const CIRCUIT = "c.blif --grid 2x2x1 --quiet";

it("places with a module, whose run needs it only to be placed again", () => {
  const { run, json, path, read } = workspace(FILES);
  const placed = json(`place ${CIRCUIT} --shift 2 --method=deal.mjs --out a.run.json`);
  expect(placed.settings).toMatchObject({ method: "deal", methodOptions: { shift: 2 } });
  expect(JSON.parse(read("a.run.json")).slots.slice(0, 3)).toEqual([2, 3, 0]);
  expect(read("a.run.json")).not.toContain("deal.mjs");
  expect(run("place --method ./deal.mjs --help").stdout).toMatch(/--shift <number> +Where to begin/);
  expect(json("rerun a.run.json --method ./deal.mjs")).toEqual(placed);
  expect(run("rerun a.run.json --method ./heap.mjs").stderr).toContain("the module of deal, not that of heap");
  expect(run("rerun a.run.json")).toMatchObject({ status: 1, stderr: expect.stringContaining("with --method") });

  rmSync(path("deal.mjs"));
  json(`place ${CIRCUIT} --out b.run.json`);
  expect(json("compare a.run.json b.run.json --report r.html").runs[0].name).toBe("c, deal, 2x2x1, seed 1");
  expect(existsSync(path("r.html"))).toBe(true);
  expect(json("route a.run.json").settings.method).toBe("deal");
});

it.each(["place", "route", "flow", "sweep --vary seed=1"])("%s says that it made a result legal", (command) => {
  const { warnings } = workspace(FILES).json(`${command} ${CIRCUIT} --method ./heap.mjs`);
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: "legalised", message: expect.stringMatching(/heap.* \d+ cells/) }),
  );
});

it("sweeps a module beside workers, and does not resume once it has been edited", () => {
  const { run, json, path } = workspace(FILES);
  const mixed = json(`sweep ${CIRCUIT} --vary method=./deal.mjs,mincut,wire --shift 1 --workers 2`).points;
  expect(mixed.map(({ values }) => values.method)).toEqual(["deal", "mincut", "wire"]);
  const sweep = `sweep ${CIRCUIT} --method ./deal.mjs --vary shift=0..2 --out s.csv`;
  expect(json(sweep).points[1].cost).toBe(mixed[0].cost);
  expect(run(sweep).stdout).toContain("Shift");
  expect(json(sweep).resumed).toBe(3);
  writeFileSync(path("deal.mjs"), `${DEAL}// edited`);
  expect(run(sweep).stderr).toContain("from another sweep");
});

it.each([
  ["throws", /the method throws threw Error: stuck\n +at .*throws.mjs:2:\d+\)?\n$/],
  ["syntax", /syntax.mjs: the module failed to load: SyntaxError/],
  ["empty", /default export is no method/],
  ["clash", /would be --out, which place has already/],
  ["absent", /absent.mjs: cannot read this file/],
])("explains the module %s", (name, message) => {
  const outcome = workspace(FILES).run(`place ${CIRCUIT} --method ./${name}.mjs`);
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});
