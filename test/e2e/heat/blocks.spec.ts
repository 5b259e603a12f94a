import { readFileSync } from "node:fs";
import { NAMED } from "../../helpers/hotspot-texts.ts";
import { expect, test } from "../app.ts";

const FIGURES = JSON.parse(readFileSync("test/engine/thermal/hotspot-figures.json", "utf8"));

test("HotSpot's blocks are drawn and listed, at the steady state and through the trace", async ({ app, page }) => {
  await app.dropAll(NAMED);
  await expect(app.button("Add a probe to layer 2")).toContainText("fetch");
  await page.getByText("Temperatures by block").click();
  const first = page.getByRole("table", { name: "Blocks" }).getByRole("row").nth(1);
  const kelvin = async () => parseFloat(await first.getByRole("cell").nth(2).innerText()) + 273.15;
  await expect(first.getByRole("rowheader")).toHaveText("alu");
  expect(await kelvin()).toBeCloseTo(FIGURES.blocks.center.alu, 1);

  await page.getByRole("radio", { name: "Trace" }).click();
  expect((await app.exported("Trace by block CSV")).text).toMatch(/^time_s,tags_K,data_K,alu_K,.*\n0,311,/);
  const last = FIGURES.ttrace.trim().split("\n").at(-1).split("\t");
  expect(await kelvin()).toBeCloseTo(Number(last[3]), 1);
});
