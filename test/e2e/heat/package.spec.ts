import { expect } from "@playwright/test";
import { readStackJson } from "../../../src/engine/thermal/files/stack-json.ts";
import { solveSteady } from "../../../src/engine/thermal/steady.ts";
import { test, TOGGLE } from "../app.ts";

test("a run is placed on a package, which Thermal then edits", async ({ app, page }) => {
  await page.locator("summary", { hasText: "Stack and power" }).click();
  await page.getByLabel("Package", { exact: true }).check();
  await page.getByRole("textbox", { name: "Convection (K/W)" }).fill("0.5");
  await app.place("toggle.blif", TOGGLE);
  await app.button("Compare").click();
  await app.button("Thermal").click();
  await page.locator("summary", { hasText: /^Sink$/ }).click();
  await page.getByRole("textbox", { name: "Sink side (mm)" }).fill("45");
  const { text } = await app.exported("Stack JSON");
  const stack = readStackJson(text, "a");
  expect(stack.package).toMatchObject({ convectionResistance: 0.5, sink: { sideM: 0.045 } });
  const peak = solveSteady(stack).temperature.reduce((a, b) => Math.max(a, b));
  await expect(app.field("Readings").locator("b").first()).toHaveText(`${(peak - 273.15).toFixed(2)} °C`);

  // A stack file is known by what it holds, whatever its name.
  await app.step("Place").click();
  await app.drop("chip.json", text);
  await expect(app.field("Stacks").getByRole("heading")).toHaveText("chip.json");
});
