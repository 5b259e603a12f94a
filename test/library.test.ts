import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

const examples = [...readFileSync("docs/library.md", "utf8").matchAll(/```js\n(.*?)```/gs)].map((match) => match[1]);

it.each(examples.map((code, index) => [index + 1, code]))(
  "runs the manual's example %i on the built package",
  (_, code) => {
    const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", code], { encoding: "utf8" });
    expect(printed).toMatch(/\w/);
    expect(printed).not.toMatch(/undefined|NaN/);
  },
);
