// A lint rule that has stopped matching passes silently, so each of ours is shown some code that breaks it.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const CONFIGURATION = [".oxlintrc.json", ".dependency-cruiser.js", "package.json", "tsconfig.json", "scripts"];

function lint(command: string, files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), "diestack-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of CONFIGURATION) cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, "src", name)), { recursive: true });
    writeFileSync(join(folder, "src", name), content);
  }
  return spawnSync(`npx --no -- ${command} src`, { cwd: folder, shell: true, encoding: "utf8" }).stdout;
}

test("the engine may use only arithmetic that is the same everywhere", () => {
  const banned = ["Math.random()", "Math.exp(1)", 'Math["log"](2)', "[1].map(Math.sin)", "2 ** 3", "document.title"];
  const lines = [...banned, "Math.sqrt(2)"].map((code, line) => `export const value${line} = ${code};`).join("\n");
  const report = lint("oxlint --format unix", { "engine/a.ts": lines, "app/a.ts": lines });
  const blamed = report.match(/^src\/\w+\/a\.ts:\d+/gm);
  expect(blamed?.toSorted()).toEqual(banned.map((_, index) => `src/engine/a.ts:${index + 1}`));
});

test("every import against the architecture is reported, and none along it", () => {
  const imports = [
    ["engine/thermal/a.ts", "../timing/end.ts", "thermal-imports-only-lower-layers"],
    ["engine/timing/a.ts", "../place/end.ts", "timing-imports-only-lower-layers"],
    ["engine/partition/a.ts", "../thermal/end.ts", "partition-imports-only-lower-layers"],
    ["engine/a.ts", "node:fs", "node-only-in-cli"],
    ["engine/b.ts", "../app/end.ts", "engine-stands-alone"],
    ["engine/c.ts", "./none.ts", "no-missing-modules"],
    ["engine/d.ts", "react", "only-shipped-packages"],
    ["engine/e.ts", "./f.ts", "no-cycles"],
    ["engine/f.ts", "./e.ts"],
    ["cli/a.ts", "../app/end.ts", "cli-imports-no-app"],
    ["app/a.ts", "../cli/end.ts", "app-imports-no-cli"],
    ["engine/place/a.ts", "../thermal/end.ts"],
    ["engine/place/b.ts", "zod"],
    ["cli/b.ts", "node:fs"],
  ];
  const ends = ["engine/timing", "engine/place", "engine/thermal", "app", "cli"].map((at) => [`${at}/end.ts`, ""]);
  const sources = imports.map(([file, target]) => [file, `import "${target}";`]);
  const report = lint("depcruise", Object.fromEntries([...ends, ...sources]));
  const broken = [...report.matchAll(/ ([a-z-]+): src\//g)].map(([, rule]) => rule);
  expect(broken.toSorted((a, b) => a.localeCompare(b))).toEqual(
    imports.flatMap((entry) => entry.slice(2)).toSorted((a, b) => a.localeCompare(b)),
  );
});
