import { expect, type Page } from "@playwright/test";
import { sampleBlif, test, TOGGLE } from "./app.ts";

/** Moves over the stack until a slot is under the pointer, and returns that slot's name. */
async function hoverSlot(page: Page) {
  const box = (await page.locator(".stack").boundingBox())!;
  let tries = 0;
  await expect(async () => {
    const along = 0.3 + 0.04 * (tries++ % 10);
    await page.mouse.move(box.x + box.width * along, box.y + box.height * along);
    await expect(page.locator(".hover-tip")).toBeVisible({ timeout: 500 });
  }).toPass();
  return /x \d+, y \d+, die \d+/.exec(await page.locator(".hover-tip").innerText())![0];
}

test("a cell is found by name, and its fan-in, fan-out, nets and slot can be followed", async ({ app }) => {
  await app.place("toggle.blif", TOGGLE);
  const inspector = app.region("Inspector");
  const title = inspector.getByRole("heading", { level: 3 });
  const links = (name: string) => inspector.getByRole("list", { name }).getByRole("button");
  await app.find("FLIP");
  await expect(title).toHaveText("flipped Gate");
  await expect(links("Fan-in")).toHaveText(["enable Input", "state Register"]);
  await links("Fan-out").click();
  await expect(title).toHaveText("next Gate");
  await app.button("Back").click();
  await expect(title).toHaveText("flipped Gate");
  await links("Nets").getByText("state").click();
  await expect(links("Readers")).toHaveCount(2);
  await links("Driver").click();
  await inspector.getByRole("button", { name: /die \d/ }).click();
  await expect(links("Cells").getByText("state")).toBeVisible();
  await app.find("nowhere");
  await expect(inspector).toContainText("No cell or net");
});

test("slots answer to the pointer, and every map has a legend in its own unit", async ({ app, page }) => {
  await app.place("crc.blif", sampleBlif("crc", 8));
  await app.button("Inspect the hottest slot").click();
  await expect(app.region("Inspector").locator(".figure b").first()).toHaveText(
    await app.metric("Peak temperature").innerText(),
  );
  await app.button("Clear the selection").click();
  const slot = await hoverSlot(page);
  await page.mouse.down();
  await page.mouse.up();
  await expect(app.region("Inspector")).toContainText(slot);
  await page.getByRole("radio", { name: "Heat" }).click();
  for (const [label, unit] of Object.entries({
    Power: "mW",
    "Slot load": "cells",
    "Local congestion": "wires",
    "Global congestion": "nets",
  })) {
    await app.field("Colour dies by").selectOption({ label });
    await expect(page.getByRole("img", { name: new RegExp(`^${label} scale, from \\d.* ${unit}$`) })).toBeVisible();
  }
});

test("without WebGL the flat view stands in", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { prototype } = HTMLCanvasElement;
    prototype.getContext = new Proxy(Reflect.get(prototype, "getContext"), {
      apply: (original, canvas, given) => (given[0].includes("webgl") ? null : Reflect.apply(original, canvas, given)),
    });
  });
  await app.reload();
  await app.place("crc.blif", sampleBlif("crc", 8));
  await expect(page.getByRole("radio", { name: "Flat" })).toBeChecked();
  await expect(page.getByRole("radio", { name: "3D" })).toBeDisabled();
  expect(await hoverSlot(page)).toMatch(/die [0-3]/);
});

test("the theme follows the system until it is chosen", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.button("Use the light theme").click();
  await app.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
});
