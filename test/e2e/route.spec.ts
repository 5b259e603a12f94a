import { isDeepStrictEqual } from "node:util";
import { expect } from "@playwright/test";
import { type App, sampleBlif, test, TOGGLE } from "./app.ts";

const figure = (app: App, label: string) =>
  app
    .region("Routes")
    .locator(".figure", { has: app.page.getByText(label, { exact: true }) })
    .locator("b");
const numberIn = async (locator) => Number((await locator.textContent()).match(/[\d,.]+/)[0].replaceAll(",", ""));
const expectRouting = (app: App, status: string) => expect(app.field("Routing status")).toHaveText(status);

/** The pixels that the wires have painted, and one of them. */
const ink = (app: App) =>
  app.page
    .getByRole("application")
    .locator("canvas")
    .last()
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const painted = new Uint32Array(data.buffer);
      const first = painted.findIndex(Boolean);
      return { count: painted.filter(Boolean).length, x: first % width, y: Math.floor(first / width) };
    });

async function routeSample(app: App) {
  await app.field("Effort").selectOption("fast");
  await app.field("Columns").fill("4");
  await app.field("Rows").fill("4");
  await app.place("processor.blif", sampleBlif("processor", 4));
  await app.page.getByRole("radio", { name: "Flat" }).click();
  await app.step("Route").click();
  await expectRouting(app, "Routed");
}

test("routes a sample, studies a net on several dies, and relocates the vias", async ({ app, page }) => {
  await routeSample(app);
  await expect(figure(app, "Overflow")).toHaveText("0");
  await expect.poll(async () => (await ink(app)).count).toBeGreaterThan(1000);
  const all = await ink(app);
  const { nets } = JSON.parse((await exportTrees(app)).text);
  const spanning = nets.filter(({ pins }) => pins.length > 2 && pins.some(([, , z]) => z !== pins[0][2]));

  for (const kind of ["One die, two pins", "One die, more pins", "Several dies, two pins"])
    await app.field(kind).uncheck();
  expect(await numberIn(page.getByTestId("nets-shown"))).toBe(spanning.length);
  await expect.poll(async () => (await ink(app)).count).toBeLessThan(all.count);
  await page.getByRole("application").click({ position: await ink(app) });
  const heading = app.region("Net").getByRole("heading", { level: 3 });
  await expect(heading).toContainText("Several dies, more pins");
  const name = await heading.locator("span").textContent();
  const sinks = spanning.find((net) => net.name === name).pins.length - 1;
  const timed = app.field("Sinks").getByText(/ ps$/);
  await expect(timed).toHaveCount(sinks);
  await app.button("One sink fewer").click();
  await expect(timed).toHaveCount(sinks - 1);
  await app.button("One sink more").click();
  for (const router of ["maze", "a-tree", "elmore"]) {
    const choice = page.getByRole("radio", { name: router });
    await choice.check();
    const worst = await page.getByRole("row").filter({ has: choice }).getByRole("cell").first().textContent();
    await expect(app.region("Routing progress")).toContainText(`worst ${worst} ps`);
  }
  await app.button("Show all nets again").click();
  await app.region("Routed stack").getByLabel("Colour by").selectOption("Congestion");
  await expect(page.getByRole("img", { name: "Congestion scale, from 0 to 100 %" })).toBeVisible();

  const [peak, delay] = [await numberIn(figure(app, "Peak rise")), await numberIn(figure(app, "Longest path"))];
  await app.button("Relocate vias").click();
  await expectRouting(app, "Relocated");
  expect(await numberIn(figure(app, "Before relocation"))).toBe(peak);
  expect(await numberIn(figure(app, "Peak rise"))).toBeLessThan(peak);
  expect(await numberIn(figure(app, "Longest path"))).toBeLessThanOrEqual(delay);
  await expect(app.field("Way moved")).toHaveValue("100");
  const moved = await ink(app);
  await app.field("Way moved").fill("0");
  await expect.poll(async () => (await ink(app)).count).toBeLessThan(moved.count);
  const relocated = JSON.parse((await exportTrees(app)).text).nets;
  expect(relocated.map((net) => net.pins)).toEqual(nets.map((net) => net.pins));
  expect(spanning.some((net) => !relocated.some((other) => isDeepStrictEqual(net, other)))).toBe(true);
});

async function exportTrees(app: App) {
  await app.button("Export").click();
  return app.download(app.page.getByRole("menuitem", { name: "Trees" }));
}

test("a routed run is kept, compared, opened again and retimed", async ({ app, page }) => {
  await routeSample(app);
  await app.unfold("Router options");
  await app.field("Steps a slot").fill("200");
  await app.region("Run routing").getByRole("button", { name: "Route" }).click();
  await expect(page.getByRole("alert").getByText(/Steps a slot must be at most 64/)).toBeVisible();
  await app.field("Steps a slot").fill("64");
  await app.region("Run routing").getByRole("button", { name: "Route" }).click();
  await app.button("Cancel").click();
  await expectRouting(app, "Routed");

  await app.field("Steps a slot").fill("0");
  await app.field("Router").selectOption("maze");
  await app.region("Run routing").getByRole("button", { name: "Route" }).click();
  await expect(app.region("Routes")).toContainText("maze");
  const delay = await figure(app, "Longest path").textContent();
  const file = await app.download("Download run");
  await app.button("Compare").click();
  await app.button("Compare the two newest runs").click();
  await expect(app.region("Metrics and changes").getByRole("row", { name: /Longest path/ })).toContainText(delay);

  await app.reload();
  await app.drop(file.name, file.text);
  await expect(figure(app, "Longest path")).toHaveText(delay);
  await expect(app.field("Router")).toHaveValue("maze");

  await app.button("Retime").click();
  await app.field("Wire delay").check();
  await app.field("Wire delays from").selectOption("Routed trees");
  await app.region("Run retiming").getByRole("button", { name: "Retime" }).click();
  const before = page.getByRole("group", { name: "Clock period" }).locator("p span");
  // A unit is 10 ps. A retiming graph counts the wire into a register with the path that leaves it, so they differ a little.
  expect((10 * (await numberIn(before))) / Number(delay.replaceAll(",", ""))).toBeCloseTo(1, 2);
});

test("Route can be entered before a placement has finished, and the steps say what is done", async ({ app }) => {
  await app.place("toggle.blif", TOGGLE);
  await expect(app.step("Place")).toContainText("Done");
  await expect(app.step("Route")).toContainText("Ready");
  await app.step("Route").click();
  await expect(app.step("Route")).toContainText("Done");

  await app.step("Place").click();
  await app.startLongRun();
  await expect(app.step("Route")).toContainText("Needs a placement");
  await app.step("Route").click();
  await app.region("Waiting for a placement").getByRole("button", { name: "Cancel" }).click();
  await expect(app.button("Place, then route")).toBeVisible();
});
