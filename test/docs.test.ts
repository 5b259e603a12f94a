import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { readLessonJson } from "../src/engine/classroom/files/lesson-json.ts";
import { readGraphJson } from "../src/engine/timing/files/graph-json.ts";
import { readStackJson } from "../src/engine/thermal/files/stack-json.ts";
import { writeBlif } from "../src/engine/read/blif/write-blif.ts";
import { buildSample } from "../src/engine/netlist/samples/catalogue.ts";
import { workspace } from "./cli/run-cli.ts";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
const textOf = (page) => readFileSync(page, "utf8");
const blocks = (page, language) =>
  Array.from(textOf(page).matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs")), (match) => match[1]);

/** A block that opens with a file's name in a comment is a module for the page's other examples to use. */
const moduleName = (code) => /^\/\/ (\S+\.mjs)\n/.exec(code)?.[1];
const modulesOf = (page) =>
  Object.fromEntries(
    blocks(page, "js")
      .filter(moduleName)
      .map((code) => [moduleName(code), code]),
  );

/** A folder that holds a page's modules, with the package installed. */
function projectOf(page) {
  const { path } = workspace(modulesOf(page));
  mkdirSync(path("node_modules"));
  symlinkSync(resolve("."), path("node_modules/diestack"), "junction");
  return path("");
}

it.each(
  PAGES.flatMap((page) =>
    blocks(page, "js")
      .filter((code) => !moduleName(code))
      .map((code, index) => [page, index + 1, code]),
  ),
)("%s: example %i runs on the built package", (page, _, code) => {
  const cwd = Object.keys(modulesOf(page)).length > 0 ? projectOf(page) : ".";
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", code], { cwd, encoding: "utf8" });
  expect(printed).toMatch(/\w/);
  expect(printed).not.toMatch(/undefined|NaN/);
});

const small = writeBlif(buildSample("correlator", 3)).replace(".inputs", ".inputs reset");
/** Stand-ins for the files that the manual supposes its reader to have. */
const FILES = {
  ...Object.fromEntries(["c", "cpu", "circuit", "processor"].map((name) => [`${name}.blif`, small])),
  "circuit.hgr": "3 4\n1 2\n2 3\n3 4\n",
  "cells.lib":
    'library (cells) { cell (inv) { area : 1; pin (a) { direction : input; } pin (y) { direction : output; function : "!a"; } } }',
  "cpu.v": "module cpu(input a, output y); alu unit(a, y); endmodule\n",
  "alu.v": "module alu(input a, output y); assign y = ~a; endmodule\n",
  "cpu.sv": "module cpu #(WIDTH = 2) (input [WIDTH-1:0] a, output [WIDTH-1:0] y); alu #(WIDTH) unit(a, y); endmodule\n",
  "alu.sv":
    '`include "step.svh"\nmodule alu #(N = 1) (input [N-1:0] a, output [N-1:0] y); assign y = a + `STEP; endmodule\n',
  "include/step.svh": "`define STEP 1\n",
  "registers.sv": "module registers(input logic a, output logic y); assign y = a; endmodule\n",
};

/** Those that serve the app do not end, and have tests of their own. */
const commandsOf = (page) =>
  blocks(page, "sh").flatMap((block) =>
    Array.from(block.matchAll(/^(?:npx )?diestack ([a-z]+ [^#\n]*)/gm), (match) => match[1]),
  );

it.each(PAGES.filter((page) => commandsOf(page).length > 0))(
  "%s: its commands run, in order",
  { timeout: 180_000 },
  (page) => {
    const { run, path } = workspace({ ...FILES, ...modulesOf(page) });
    writeFileSync(path("mapped.blif.gz"), gzipSync(small));
    for (const [, text, name] of blocks(page, "sh").flatMap((block) => [...block.matchAll(/^echo '(.*)' > (\S+)$/gm)]))
      writeFileSync(path(name), text);
    for (const command of commandsOf(page)) {
      const saved = /^\S+ (\S*run\.json)/.exec(command)?.[1];
      if (saved && !existsSync(path(saved))) run(`place c.blif --effort fast --out ${saved}`);
      const hurry = /^(place|sweep|flow) (?!.*--effort)/.test(command) ? " --effort fast" : "";
      expect(run(command + hurry), command).toMatchObject({ status: 0 });
    }
  },
);

it("the example files open", () => {
  const example = (word) => PAGES.flatMap((page) => blocks(page, "json")).find((block) => block.includes(word));
  expect(readLessonJson(example("diestack-lesson"), "a").problems).toHaveLength(1);
  expect(readGraphJson(example("diestack-graph"), "a").ids).toHaveLength(2);
  const page = PAGES.find((name) => blocks(name, "json").some((block) => block.includes("width_m")));
  expect(
    readStackJson(
      blocks(page, "json").find((block) => block.includes("width_m")),
      "a",
    ).layers.length,
  ).toBeGreaterThan(0);
});

it("every link leads to a page, and a heading in it", () => {
  const anchors = (page) =>
    Array.from(textOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replaceAll(/[^\p{L}\p{N} -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g))
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

it("no page holds the marks of an unfinished merge, even as Prettier rewrites them", () => {
  expect(PAGES.filter((page) => /^(<{7}|={7}|(> ?){7})/m.test(textOf(page)))).toEqual([]);
});
