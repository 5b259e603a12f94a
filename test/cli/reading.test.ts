import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { GENLIB } from "../helpers/library-texts.ts";
import { COUNTER, workspace } from "./run-cli.ts";

test("--library gives cells their function", () => {
  const mapped = ".model a\n.inputs p q\n.outputs y\n.gate nand2 a=p b=q O=y\n.end\n";
  const cli = workspace({ "a.blif": mapped, "cells.genlib": GENLIB });
  expect(cli.json("stats a.blif")).toMatchObject({ gates: 0, opaque: 1 });
  expect(cli.json("stats a.blif --library cells.genlib")).toMatchObject({ gates: 1, opaque: 0, warnings: [] });
});

test("a searched file may have been gzipped", () => {
  const top = ".search parts.blif\n.model top\n.inputs go\n.outputs y\n.subckt counter enable=go high=y\n.end\n";
  const cli = workspace({ "top.blif": top });
  writeFileSync(cli.path("parts.blif.gz"), gzipSync(COUNTER));
  expect(cli.json("stats top.blif")).toMatchObject({ name: "top", flipFlops: 2 });
});

test("an error gives its file and line, then a hint", () => {
  const { run } = workspace({ "a.hgr": "1 2\n0 1\n" });
  expect(run("stats a.hgr")).toMatchObject({
    status: 1,
    stderr: "a.hgr:2: net 1 lists vertex 0, but the vertices are 1 to 2\n  hint: Number the vertices from 1.\n",
  });
});
