import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { rowsSampleFile } from "../../../src/engine/rows/sample.ts";
import { test } from "../app.ts";

test("a dropped case ends as it does on the command line, outlasts a reload, and checks a result", async ({
  unvisited: app,
  page,
}, info) => {
  const { name, content } = rowsSampleFile({ size: 60 });
  const [caseFile, resultFile] = [info.outputPath(name), info.outputPath("result.txt")];
  writeFileSync(caseFile, content);
  const words = ["dist/node/cli.js", "rows", caseFile, "--result", resultFile, "--json"];
  const { hpwl } = JSON.parse(execFileSync(process.execPath, words, { encoding: "utf8", stdio: "pipe" }));
  const expected = readFileSync(resultFile, "utf8");
  const result = app.region("Result");
  const expectResult = async () => {
    await expect(result.locator(".badge")).toHaveText("Legal");
    expect(await result.innerText()).toContain(hpwl.toLocaleString("en"));
    expect((await app.download("Download the result")).text).toBe(expected);
  };

  await page.goto("./#/retime/board");
  await expect(app.step("Rows")).toContainText("Optional");
  await app.drop(name, content);
  await expectResult();
  await expect(page).toHaveURL(/#\/rows$/);
  expect(await app.frameCount()).toBeGreaterThan(5);
  await app.button("Go to the start").click();
  await expect(app.region("Convergence")).toContainText("Overflow 100.0");

  await page.reload();
  await expectResult();
  await expect(app.region("Convergence")).toContainText("earlier");

  await app.drop(
    "moved.txt",
    expected.replace(/^(Inst \S+ \d+) (\d+)$/m, (_, cell, y) => `${cell} ${Number(y) + 1}`),
  );
  await expect(app.field("Broken rules")).toContainText("A cell is not on a row: 1 time");
  await expect(app.step("Rows")).toContainText("Illegal");

  await app.drop("full.txt", content.replaceAll(/MaxUtil \d+/g, "MaxUtil 10"));
  await expect(page.getByRole("alert").filter({ hasText: "could not be placed" })).toContainText(/cannot fit.*area/);
});
