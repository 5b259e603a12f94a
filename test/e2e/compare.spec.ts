import { expect, type Locator } from "@playwright/test";
import { flatLayout } from "../../src/app/scene/geometry/flat-layout.ts";
import { homeCamera } from "../../src/app/scene/geometry/camera.ts";
import { toScreen } from "../../src/app/scene/geometry/layout.ts";
import { DIVERGING_RAMP } from "../../src/engine/io/ramps.ts";
import {
  createDesign,
  evaluatePlacement,
  type Grid,
  place,
  readNetlist,
  slotPosition,
} from "../../src/engine/index.ts";
import { type App, sampleBlif, test } from "./app.ts";

const GRID = { x: 4, y: 3, z: 2 };
const CIRCUIT = sampleBlif("fir", 4);
const signed = (value: number, decimals: number) => `${value < 0 ? "−" : "+"}${Math.abs(value).toFixed(decimals)}`;
const choose = (app: App, name: string) => app.page.getByRole("radio", { name, exact: true }).click();
const tick = (app: App, name: string) => app.page.getByRole("checkbox", { name: new RegExp(`^Compare .*${name}`) });
const stackOf = (app: App, title: string) => app.region(`Map ${title}`).getByTestId("stack-view");

async function setGrid(app: App, { x, y, z }: Grid) {
  for (const [label, value] of Object.entries({ Columns: x, Rows: y, Dies: z }))
    await app.field(label).fill(`${value}`);
}

async function placeForWire(app: App) {
  await setGrid(app, GRID);
  await app.place("fir.blif", CIRCUIT);
}

/** The middle of every slot of a flat view, in pixels. */
async function slotCentres(stack: Locator, grid: Grid) {
  await expect(stack).toHaveAttribute("data-renderer", "flat");
  const { width = 0, height = 0 } = (await stack.boundingBox()) ?? {};
  const { dies } = flatLayout(grid, [...Array(grid.z).keys()], { width, height }, homeCamera("flat", grid));
  return Array.from({ length: grid.x * grid.y * grid.z }, (_, slot) => {
    const [column, row, z] = slotPosition(grid, slot);
    const [x, y] = toScreen(dies[z], column + 0.5, row + 0.5);
    return { x, y };
  });
}

test("a circuit placed for wire and for heat survives a reload, and the difference map is the engine's", async ({
  app,
  page,
}) => {
  const design = createDesign((await readNetlist({ name: "fir.blif", content: CIRCUIT })).netlist);
  const [wire, heat] = ["wire", "thermal"].map((method) =>
    evaluatePlacement(design, place(design, { grid: GRID, method })),
  );
  const difference = [...heat.maps.temperature].map((kelvin, slot) => kelvin - wire.maps.temperature[slot]);
  const reach = Math.max(...difference.map(Math.abs));
  expect(reach).toBeGreaterThan(0.5);

  await placeForWire(app);
  await app.field("Method").selectOption("thermal");
  await app.button("Run").click();
  await app.button("Compare").click();
  await expect(tick(app, "thermal, 4x3x2")).toBeVisible();
  await page.reload();
  await app.button("Place").first().click();
  await expect(app.region("Metrics")).toContainText("Extra wire and vias, of 8%");
  await app.button("Compare").click();
  await tick(app, "wire, 4x3x2").check();
  await tick(app, "thermal, 4x3x2").check();

  const peaks = [wire, heat].map(({ metrics }) => metrics.maxTemperature);
  await expect(page.getByRole("row", { name: /^Peak temperature/ }).getByRole("cell")).toHaveText([
    ...peaks.map((kelvin) => (kelvin - 273.15).toFixed(2)),
    signed(peaks[1] - peaks[0], 2),
    "",
  ]);

  // A figure holds the numbers on screen: the scale, the unit, the peaks and the isotherms.
  const exported = async (item: string) => {
    await app.button("Export").click();
    return (await app.download(page.getByRole("menuitem", { name: item, exact: true }))).text;
  };
  await app.button("Scale and unit").click();
  await page.getByLabel("High end").fill("400");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  const figure = await exported("Heat maps SVG");
  const peakOnScreen = await app.field("Reading of B").locator("b").innerText();
  expect(figure).toContain(` to ${peakOnScreen}<`);
  expect(figure).toContain(">350<");
  expect(figure).toContain(await page.getByText(/^Isotherms every/).innerText());
  await app.field("Quantity").selectOption("vias");
  await expect(app.field("Reading of B")).toContainText("vias/mm²");
  expect(await exported("Via density maps SVG")).toContain(
    ` to ${await app.field("Reading of B").locator("b").innerText()}<`,
  );
  await app.region("Histogram").getByRole("button", { name: "Save this plot" }).click();
  expect((await app.download(page.getByRole("menuitem", { name: "Plot as SVG" }))).text).toContain("(vias/mm²)");
  await app.field("Quantity").selectOption("temperature");

  await choose(app, "Difference");
  const stack = stackOf(app, "B − A");
  const centres = await slotCentres(stack, GRID);
  // A hover is slow, so the readings are sampled. The colours below cover every slot.
  for (const slot of [0, 6, 11, 13, 20, 23]) {
    await stack.hover({ position: centres[slot], force: true });
    const [x, y, z] = slotPosition(GRID, slot);
    const reading = signed(difference[slot], 2).replace(/^.0\.00$/, "0.00");
    await expect(app.field("Reading of B − A")).toHaveText(`${reading} K at x ${x}, y ${y}, die ${z}`);
  }
  const painted = await stack
    .locator("> div:not([hidden]) canvas")
    .first()
    .evaluate(
      (canvas: HTMLCanvasElement, points) =>
        points.map(({ x, y }) => Array.from(canvas.getContext("2d")?.getImageData(x, y, 1, 1).data ?? [])),
      centres,
    );
  difference.forEach((kelvin, slot) => {
    const at = 3 * Math.round((255 * (kelvin + reach)) / (2 * reach));
    for (const channel of [0, 1, 2])
      expect(Math.abs(painted[slot][channel] - DIVERGING_RAMP[at + channel])).toBeLessThan(6);
  });
});

test("one click fills the workspace, whose cursor, cut and cameras are linked", async ({ app, page }) => {
  await placeForWire(app);
  await app.button("Compare").click();
  await app.button("Shortest wires against Even temperature").click();
  await expect(app.region("Map A")).toContainText("wire, 4x3x2");
  await expect(app.region("Map B")).toContainText("thermal, 4x3x2");
  await expect(tick(app, "4x3x2")).toHaveCount(2);

  const centres = await slotCentres(stackOf(app, "A"), GRID);
  for (const [slot, y] of [
    [21, 2],
    [13, 0],
  ]) {
    await stackOf(app, "A").click({ position: centres[slot] });
    await expect(app.field("Reading of B")).toHaveText(new RegExp(`^[\\d.]+ °C at x 1, y ${y}, die 1$`));
    await expect(app.field(`Section of B at y ${y}`)).toBeVisible();
  }

  await choose(app, "3D");
  await expect(stackOf(app, "B")).toHaveAttribute("data-renderer", "webgl");
  const label = stackOf(app, "B").getByText("Die 1");
  const home = (await label.getAttribute("style")) ?? "";
  await stackOf(app, "A").press("ArrowLeft");
  await expect(label).not.toHaveAttribute("style", home);
  await app.button("Reset the cameras").click();
  await expect(label).toHaveAttribute("style", home);

  await choose(app, "Flat");
  await choose(app, "Swipe");
  await page.locator(".swipe-handle").hover();
  await page.mouse.down();
  await page.mouse.move(0, 300);
  await page.mouse.up();
  await expect(page.getByRole("slider", { name: "Divider" })).toHaveAttribute("aria-valuenow", "0");
  await expect(page.locator(".swipe-dividers .seam")).toHaveCount(GRID.z);
  await app.button("Place").click();
  await app.expectStatus("Finished");
  await expect(app.field("Method")).toHaveValue("wire");
});

test("unlike runs compare with a note, and are renamed, pinned, deleted and brought back", async ({ app, page }) => {
  await placeForWire(app);
  await setGrid(app, { x: 3, y: 4, z: 3 });
  await app.button("Run").click();
  await app.button("Compare").click();
  await tick(app, "4x3x2").check();
  await tick(app, "3x4x3").check();
  await expect(app.field("About this comparison")).toContainText(/onto 4x4.*2 and 3 dies/);
  await choose(app, "Difference");
  await expect(stackOf(app, "B − A")).toHaveAccessibleName(/2 dies with 4 by 4 slots/);
  await choose(app, "Maps");

  const name = "<b>first</b>";
  await app.region("Runs").getByRole("button", { name: /4x3x2/ }).click();
  await app.field("Name of the run").fill(name);
  await page.keyboard.press("Enter");
  await app.button("Pin to the top").click();
  await expect(app.region("Runs").getByRole("listitem").first()).toContainText(name);
  await app.button("Delete the run").click();
  await expect(app.region("Map A")).toContainText("3x4x3");
  await app.button("Undo").click();
  await expect(app.region("Map A")).toContainText(name);
  await app.button("Run again in Place").click();
  await expect(app.field("Columns")).toHaveValue("4");
  await app.expectStatus("Finished");
});
