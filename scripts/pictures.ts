// Retakes the manual's pictures from the built app, on generated samples. Usage: npm run pictures [-- SCENE...]
import { readFile, writeFile } from "node:fs/promises";
import { expect as quickly, type Locator, type Page } from "@playwright/test";
import UPNG from "upng-js";
import { withApp } from "../bench/app-page.ts";
import { NAMED } from "../test/helpers/hotspot-texts.ts";
import { buildSample, createDesign, createRun, type CustomMethod, place, writeRunFile } from "../src/engine/index.ts";

const FOLDER = "docs/images";
const WINDOW = { width: 1280, height: 800 };
/** The animation has the shape of the stage, and a wide one leaves room for text on the README's first screen. */
const ANIMATION_WINDOW = { width: 1440, height: 820 };
const PALETTE_COLOURS = 256;
const MOST_BYTES = 2_000_000;
const PATIENCE_MS = 120_000;
/** The stack is drawn by a worker, a moment after the text beside it changes. */
const SETTLE_MS = 2000;

const expect = quickly.configure({ timeout: PATIENCE_MS });
const button = (page: Page, name: string): Locator => page.getByRole("button", { name, exact: true });
const radio = (page: Page, name: string): Locator => page.getByRole("radio", { name, exact: true });
const region = (page: Page, name: string): Locator => page.getByRole("region", { name, exact: true });
const field = (page: Page, name: string): Locator => page.getByLabel(name, { exact: true });
const enterStep = (page: Page, name: string): Promise<void> =>
  field(page, "Steps").getByRole("button", { name }).click();
const placed = (page: Page): Promise<void> => expect(field(page, "Run status")).toHaveText("Finished");

async function placeSample(page: Page, id: string): Promise<void> {
  await field(page, "Sample").selectOption(id);
  await expect(region(page, "Circuit").getByRole("heading", { level: 3 })).toContainText(id);
  await placed(page);
}

async function save(name: string, bytes: Uint8Array): Promise<void> {
  if (bytes.length > MOST_BYTES) throw new Error(`${name} has ${bytes.length} bytes, and may have ${MOST_BYTES}.`);
  await writeFile(`${FOLDER}/${name}`, bytes);
  console.log(`${FOLDER}/${name}: ${Math.round(bytes.length / 1000)} kB`);
}

/** Saves the window as a PNG with a palette, which is a fraction of the size of one in full colour. */
async function photograph(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLE_MS);
  const image = UPNG.decode(new Uint8Array(await page.screenshot()).buffer);
  const reduced = UPNG.encode(UPNG.toRGBA8(image), image.width, image.height, PALETTE_COLOURS);
  await save(`${name}.png`, new Uint8Array(reduced));
}

/** Each scene starts from the app as it opens, with the sample processor placed. */
const SCENES: Record<string, (page: Page) => Promise<void>> = {
  async animation(page) {
    await page.setViewportSize(ANIMATION_WINDOW);
    await placeSample(page, "multiplier");
    await page.waitForTimeout(SETTLE_MS);
    await button(page, "Export the view").click();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: "The whole run" }).click(),
    ]);
    await save("placement.gif", await readFile(await file.path()));
  },

  async place(page) {
    await photograph(page, "place");
    await radio(page, "Heat").click();
    await photograph(page, "place-heat");
  },

  async score(page) {
    await placeSample(page, "multiplier");
    const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download cells CSV").click()]);
    // A placer with a fault: it has piled the cells of two slots into one.
    const cells = (await readFile(await file.path(), "utf8")).replaceAll(",3,3,3\n", ",4,3,3\n");
    await region(page, "Circuit")
      .locator("input[type=file]")
      .first()
      .setInputFiles({ name: "my-placer.csv", mimeType: "text/csv", buffer: Buffer.from(cells) });
    await expect(region(page, "Your placement")).toContainText("Illegal");
    await button(page, "Got it").click();
    await radio(page, "Heat").click();
    await photograph(page, "score");
  },

  async placer(page) {
    // The method is the guide's own.
    const [, code] = /```js\n(.*?)```/s.exec(await readFile("docs/guides/write-a-placer.md", "utf8")) ?? [];
    const { default: swaps } = (await import(`data:text/javascript,${encodeURIComponent(code)}`)) as {
      default: CustomMethod;
    };
    const design = createDesign(buildSample("multiplier", 6));
    const files = [{}, { method: swaps, methodOptions: { passes: 200 } }].map((own, at) => {
      const settings = { grid: "4x4x2", ...own };
      const run = createRun({ design, settings, slots: place(design, settings).slots, createdAt: Date.now() });
      return { name: `${at}.run.json`, mimeType: "application/json", buffer: Buffer.from(writeRunFile(run)) };
    });
    await region(page, "Circuit").locator("input[type=file]").first().setInputFiles(files);
    await expect(region(page, "Run")).toContainText("a run of swaps");
    await enterStep(page, "Compare");
    const boxes = (name: RegExp): Locator => page.getByRole("checkbox", { name });
    await expect(boxes(/^Compare /)).toHaveCount(3);
    for (const box of await boxes(/^Compare /).all()) await box.uncheck();
    await boxes(/^Compare multiplier6, wire/).check();
    await boxes(/^Compare multiplier6, swaps/).check();
    await expect(region(page, "Map B")).toContainText("swaps");
    await photograph(page, "own-placer");
  },

  async compare(page) {
    await enterStep(page, "Compare");
    await button(page, "Shortest wires against Even temperature").click();
    await expect(region(page, "Map B")).toContainText("thermal");
    await photograph(page, "compare");
    await radio(page, "Difference").click();
    await photograph(page, "compare-difference");
  },

  async thermal(page) {
    await enterStep(page, "Compare");
    await button(page, "Shortest wires against Even temperature").click();
    await expect(region(page, "Map B")).toContainText("thermal");
    await button(page, "Thermal").click();
    await page.getByRole("textbox", { name: /^Heat sink/ }).fill("15000");
    await page.getByRole("button", { name: /Refit$/ }).click();
    await photograph(page, "compare-thermal");
  },

  async hotspot(page) {
    await enterStep(page, "Compare");
    await button(page, "Thermal").click();
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a stack").click()]);
    const texts = { ...NAMED, "pair.config": `-grid_rows 64\n-grid_cols 96\n${NAMED["pair.config"]}` };
    await chooser.setFiles(
      Object.entries(texts).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );
    await page.getByText("Temperatures by block").click();
    await photograph(page, "hotspot");
  },

  async rows(page) {
    await field(page, "Sample").selectOption("rows");
    await expect(region(page, "Result")).toContainText("Legal");
    await expect(button(page, "Replay").filter({ visible: true })).toBeVisible();
    await photograph(page, "rows");
  },

  async route(page) {
    await enterStep(page, "Route");
    await expect(field(page, "Routing status")).toHaveText("Routed");
    await photograph(page, "route");
    await button(page, "Relocate vias").click();
    await expect(field(page, "Routing status")).toHaveText("Relocated");
    await photograph(page, "route-relocated");
  },

  async retime(page) {
    await placeSample(page, "fir");
    await enterStep(page, "Retime");
    await region(page, "Run retiming").getByRole("button", { name: "Retime" }).click();
    await expect(region(page, "Registers moved")).toBeVisible();
    await expect(region(page, "Period against registers").getByRole("progressbar")).toBeHidden();
    await photograph(page, "retime");
    await button(page, "Open a circuit or graph").click();
    await page.getByRole("menuitem", { name: "Pulse detector" }).click();
    await expect(region(page, "Result")).toBeHidden();
    await region(page, "Run retiming").getByRole("button", { name: "Retime" }).click();
    await expect(region(page, "Held registers")).toBeVisible();
    await expect(region(page, "Period against registers").getByRole("progressbar")).toBeHidden();
    await region(page, "Held registers").scrollIntoViewIfNeeded();
    await photograph(page, "held");
  },

  async mapped(page) {
    await placeSample(page, "mac");
    await photograph(page, "mapped");
  },

  async teach(page) {
    await page.goto(new URL("#retime/board", page.url()).href);
    await page.getByRole("button", { name: "Vertex v4," }).press("f");
    await photograph(page, "board");
    await page.goto(new URL("#retime/algorithms", page.url()).href);
    await radio(page, "W and D").click();
    await page.getByRole("slider", { name: "Step" }).press("End");
    await page.getByRole("slider", { name: "Step" }).blur();
    await photograph(page, "algorithms");
  },

  async pipelining(page) {
    await page.goto(new URL("#retime/board", page.url()).href);
    await button(page, "Put on the board").click();
    await page.getByRole("menuitem", { name: "A circuit to pipeline" }).click();
    await button(page, "Show 3").click();
    await page.getByRole("columnheader", { name: "3", exact: true }).click();
    await photograph(page, "pipelining");
  },

  async dsp(page) {
    await page.goto(new URL("#retime/board", page.url()).href);
    await button(page, "Put on the board").click();
    await page.getByRole("menuitem", { name: "An IIR filter" }).click();
    await page.getByRole("button", { name: "a2 → m1 → a2" }).click();
    await photograph(page, "dsp");
  },

  async assignment(page) {
    await page.goto(new URL("#retime/board", page.url()).href);
    await button(page, "Set as assignment").click();
    await button(page, "Pick the critical path").click();
    await field(page, "Title").fill("Homework 3: the correlator");
    await page.getByRole("checkbox", { name: "Hide answers" }).check();
    await expect(page.getByRole("listitem", { name: "Question 2" }).locator(".graph-board")).toBeVisible();
    await photograph(page, "assignment");
  },

  async publish(page) {
    await page.goto(new URL("#retime/board", page.url()).href);
    await button(page, "Share").click();
    await expect(field(page, "Link")).toHaveValue(/#board=/);
    await field(page, "Public address").focus();
    await photograph(page, "publish");
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
const unknown = names.find((name) => !Object.hasOwn(SCENES, name));
if (unknown) throw new Error(`There is no scene "${unknown}". The scenes are ${Object.keys(SCENES).join(", ")}.`);

await withApp(async (first, browser) => {
  const address = first.url();
  await first.close();
  for (const name of names) {
    // A page of its own has no runs kept by other scenes. Without reduced motion, a finished run would still be playing.
    const page = await browser.newPage({ viewport: WINDOW, reducedMotion: "reduce", serviceWorkers: "block" });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(address);
    await placed(page);
    await SCENES[name](page);
    await page.close();
  }
});
