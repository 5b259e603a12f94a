import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { readHotspot } from "../../src/engine/thermal/files/read-hotspot.ts";
import { readStackJson } from "../../src/engine/thermal/files/stack-json.ts";
import { buildStack } from "../../src/engine/thermal/description.ts";
import type { ThermalStack } from "../../src/engine/thermal/stack.ts";
import { solveSteady } from "../../src/engine/thermal/steady.ts";
import { asFiles, HOTSPOT } from "../helpers/hotspot-texts.ts";
import { type App, test, TOGGLE } from "./app.ts";

const reading = (app: App, index: number) => app.field("Readings").locator("b").nth(index);
const celsius = (kelvin: number) => `${(kelvin - 273.15).toFixed(2)} °C`;
const peakOf = (stack: ThermalStack) => celsius(solveSteady(stack).temperature.reduce((a, b) => Math.max(a, b)));

test("a run's stack is edited and solved again", async ({ app, page }) => {
  await app.place("toggle.blif", TOGGLE);
  await app.button("Compare").click();
  await app.button("Thermal").click();
  const original = await reading(app, 0).innerText();
  await app.field("Apply a preset").selectOption("pathak-lim");
  await page.getByRole("textbox", { name: "Total power (W)" }).fill("2");
  await page.locator("summary", { hasText: "die 0" }).click();
  await page.getByRole("group", { name: "die 0" }).getByLabel("Material").selectOption("diamond");
  const stack = readStackJson((await app.exported("Stack JSON")).text, "a");
  expect([stack.nx, stack.layers[0].conductivity]).toEqual([20, 2000]);
  await expect(reading(app, 0)).toHaveText(peakOf(stack));

  await app.field("Cells along x").fill("129");
  await expect(page.getByRole("alert")).toContainText("from 1 to 128");
  await app.button("Reset").click();
  await expect(reading(app, 0)).toHaveText(original);
});

test("HotSpot's files are opened, played through time and exported", async ({ app, page }) => {
  const stack = buildStack(readHotspot(asFiles(HOTSPOT)).description);
  await app.dropAll(HOTSPOT);
  await expect(reading(app, 0)).toHaveText(peakOf(stack));
  await app.button("Add a probe to logic").click({ position: { x: 5, y: 5 } });
  await expect(app.field("Readings")).toContainText(`logic (0, 1) ${celsius(solveSteady(stack).temperature[4])}`);

  await page.getByRole("radio", { name: "Power-on" }).click();
  await app.button("Export").click();
  const rows = (await app.download(page.getByRole("menuitem", { name: "Transient CSV" }))).text.trim().split("\n");
  const slider = page.getByRole("slider", { name: "Time" });
  await slider.press("Home");
  await expect(reading(app, 1)).toHaveText("45.00 °C");
  await slider.press("PageUp");
  await expect(reading(app, 1)).toHaveText(celsius(Number(rows[11].split(",").at(-1))));
  await app.button("Play").click();
  await expect(slider).not.toHaveAttribute("aria-valuenow", "10");

  await page.getByRole("radio", { name: "Steady" }).click();
  await app.button("Export").click();
  const forHotspot = page.getByRole("menuitem", { name: "Stack for HotSpot ZIP" });
  const [zip] = await Promise.all([page.waitForEvent("download"), forHotspot.click()]);
  const files = Object.entries(unzipSync(await readFile(await zip.path()))).map(([name, content]) => ({
    name,
    content,
  }));
  expect(peakOf(buildStack(readHotspot(files).description))).toBe(peakOf(stack));

  await app.dropAll({ ...HOTSPOT, "bond.flp": "glue 1" });
  await expect(page.getByRole("alert")).toContainText("bond.flp:1: a block has 5 or 7 fields");
  await expect(reading(app, 0)).toHaveText(peakOf(stack));
});
