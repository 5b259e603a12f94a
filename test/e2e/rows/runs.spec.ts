import { readFileSync } from "node:fs";
import { readRowsRunFile } from "../../../src/engine/runs/rows/rows-run-file.ts";
import { expect, test } from "../app.ts";

test("a run on rows opens alone, and its runs are kept, compared, exported and deleted", async ({ app }) => {
  const { page } = app;
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const text = readFileSync("test/fixtures/rows-run-v1.json", "utf8");
  await app.dropAll({ "a.run.json": text });
  await expect(page.getByRole("main").getByText("1,353").first()).toBeVisible();

  await page.getByRole("main").getByLabel("Seed").fill("2");
  await button("Run").click();
  await page.getByRole("main").getByRole("button", { name: "Compare", exact: true }).click();
  const hpwl = page.getByRole("row", { name: /^HPWL \(units\) 1,353 / });
  await expect(hpwl).toBeVisible();
  await expect(page.getByRole("img", { name: /^The cells of the/ })).toHaveCount(4);

  await page.getByLabel("Name of the run").fill("First");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "First" })).toBeVisible();
  await page.reload();
  await expect(hpwl).toBeVisible();
  await button("Export").click();
  const file = await app.download(page.getByRole("menuitem", { name: /^Run file of A/ }));
  const saved = readRowsRunFile(file.text, file.name);
  expect(saved).toEqual({ ...readRowsRunFile(text, "given"), name: "First" });

  await button("Delete the run").click();
  await expect(page.getByLabel("Compare First")).toHaveCount(0);
  await button("Undo").click();
  await button("Open in Rows").click();
  await expect(page.getByRole("main").getByLabel("Seed", { exact: true })).toHaveValue("1");
  await expect(page.getByRole("main").getByText("1,353").first()).toBeVisible();
});
