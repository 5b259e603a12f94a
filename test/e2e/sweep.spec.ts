import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { writeSweepCsv } from "../../src/engine/runs/files/sweep-csv.ts";
import { createDesign, finish, planSweep, readNetlist, sweepJob } from "../../src/engine/index.ts";
import { type App, sampleBlif, test } from "./app.ts";

async function showSweep(app: App, blif: string, fileName = "m.blif") {
  await app.field("Effort").selectOption("fast");
  await app.place(fileName, blif);
  await app.page.getByRole("banner").getByText("Compare", { exact: true }).click();
  await app.button("Sweep").click();
}

async function exported(app: App, item: string) {
  await app.button("Export").click();
  const menuItem = app.page.getByRole("menuitem", { name: item, exact: true });
  const [file] = await Promise.all([app.page.waitForEvent("download"), menuItem.click()]);
  return readFile(await file.path());
}

test("a sweep equals the engine's, and its points open runs that can be exported", async ({ app, page }) => {
  test.slow();
  const name = "<b>&amp;";
  const blif = sampleBlif("multiplier", 6).replace(/\.model .*/, `.model ${name}`);
  await showSweep(app, blif, `${name}.blif`);
  await app.field("Gradient weight values").fill("0, 11");
  await expect(page.getByRole("alert")).toHaveText("Gradient weight must be a number from 0 to 10, not 11.");
  await app.field("Gradient weight values").fill("0..0.4:0.2");
  await app.button("Sweep 3 points").click();
  await expect(page.locator(".pareto > svg circle")).toHaveCount(3);

  const design = createDesign((await readNetlist([{ name: "m.blif", content: blif }])).netlist);
  const results = finish(sweepJob(design, planSweep({ gradientWeight: [0, 0.2, 0.4] }, { effort: "fast" })));
  expect((await app.exported("Points CSV")).text).toBe(writeSweepCsv(design, results));

  await app.field("Gradient weight values").fill("0..0.6:0.2");
  await app.button("Sweep 4 points").click();
  await expect(page.getByText("reused: 3 points")).toBeVisible();
  await expect(page.locator(".pareto > svg circle")).toHaveCount(4);
  await app.field("x axis").selectOption("gradientWeight");
  await app.field("y axis").selectOption("vias");
  await page.getByRole("img", { name: new RegExp(`^gradient weight 0.4: ${results[2].metrics.vias} vias`) }).click();
  await expect(app.button("Side by side")).toHaveAttribute("aria-current", "page");
  expect(String(await exported(app, "Metrics CSV"))).toContain(`,${results[2].metrics.thermalGradient},`);
  expect((await exported(app, "Difference map PNG")).readUInt32BE(16)).toBe(2688);

  const svg = String(await exported(app, "Heat maps SVG"));
  const title = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelector("text")?.textContent,
    svg,
  );
  expect(title).toContain(name);
  const report = await page.context().newPage();
  await report.setContent(String(await exported(app, "Report HTML")));
  await expect(report.getByRole("heading", { level: 1 })).toHaveText(`${name}: 2 placements compared`);
  await expect(report.locator("b, script, [src], [href]")).toHaveCount(0);
});

test("a cancelled sweep keeps its finished points, and goes on from them", async ({ app, page }) => {
  await showSweep(app, sampleBlif("multiplier", 8));
  await app.field("Vary").selectOption("seed");
  await app.field("Seed values").fill("1..500");
  await app.button("Sweep 500 points").click();
  const seeds = page.getByRole("table", { name: "Points" }).getByRole("rowheader");
  await expect(seeds.first()).toBeVisible();
  await app.button("Cancel").click();
  const resume = page.getByRole("button", { name: /^Resume \d+ left/ });
  await expect(resume).toBeVisible();
  const done = await seeds.count();
  await expect(resume).toHaveText(`Resume ${500 - done} left`);
  await resume.click();
  await expect.poll(() => seeds.count()).toBeGreaterThan(done);
  await app.button("Cancel").click();
  const listed = await seeds.allTextContents();
  expect(listed).toEqual([...new Set(listed)]);
});

test("Place exports its finished run", async ({ app }) => {
  await app.place("m.blif", sampleBlif("multiplier", 4));
  expect(
    String(await exported(app, "Temperatures CSV"))
      .trim()
      .split("\n"),
  ).toHaveLength(1 + 8 * 8 * 4);
});
