import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import { generateExercise } from "../../src/engine/classroom/exercises.ts";
import { writeLessonLink } from "../../src/engine/classroom/files/classroom-links.ts";
import { openLesson } from "../../src/engine/classroom/files/lesson-json.ts";
import { App, SMALL_RUN_LINK, test } from "./app.ts";

const WIDTH = 390;

/** What is too wide for the screen, too small for a finger, or set in text so small that iOS would zoom in on it. */
const misfits = (page: Page) =>
  page.evaluate((width) => {
    const faults = [];
    for (const element of document.querySelectorAll("html, body, body *:not(svg *)")) {
      if (!element.checkVisibility()) continue;
      const fault = (what) => faults.push(`${what}: ${element.outerHTML.slice(0, 120)}`);
      const { overflowX, fontSize } = getComputedStyle(element);
      const scrolls = element.matches("html") || (overflowX === "auto" && !element.matches("input, textarea"));
      if (scrolls && element.scrollWidth > Math.min(width, element.clientWidth)) fault("scrolls sideways");
      if (!element.matches("button:not([role=link]), select, input, textarea, summary, [role=menuitem], .scrubber"))
        continue;
      const boxes = [element, ...(element.labels ?? [])].map((target) => target.getBoundingClientRect());
      if (boxes[0].left < -0.5 || boxes[0].right > width + 0.5) fault("off the screen");
      if (!boxes.some((box) => Math.min(box.width, box.height) > 43.9)) fault("too small");
      if (element.matches("select, input, textarea") && parseFloat(fontSize) < 16) fault("zooms");
    }
    return faults;
  }, WIDTH);

async function passesAxe(page: Page, part = "html") {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await axe.include(part).analyze();
  expect.soft(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** The view, and then each of its sheets. */
async function fits(page: Page, view: string, ready: Locator) {
  await expect(ready.filter({ visible: true }).first()).toBeVisible();
  expect.soft(await misfits(page), view).toEqual([]);
  for (const opener of await page.getByRole("navigation", { name: "Panels" }).getByRole("button").all()) {
    const name = await opener.innerText();
    await opener.tap();
    await expect(page.getByRole("dialog", { name })).toBeFocused();
    expect.soft(await misfits(page), `${view}, ${name}`).toEqual([]);
    await passesAxe(page, ".workspace:not([hidden]) .sheet:not([hidden])");
    await page.keyboard.press("Escape");
    await expect(opener).toBeFocused();
  }
}

test.use({ viewport: { width: WIDTH, height: 844 }, hasTouch: true, isMobile: true, actionTimeout: 30_000 });

test("a run link and an exercise link are usable on a phone, and so is every view", async ({ page }) => {
  const app = new App(page);
  const tap = (name: string) => app.button(name).tap();
  const stack = page.getByTestId("stack-view");
  await page.goto(`./${SMALL_RUN_LINK}`);
  await app.expectStatus("Finished");
  const picture = await stack.boundingBox();
  expect(picture.width).toBe(WIDTH);
  expect(picture.height).toBeGreaterThan(844 / 2);
  await fits(page, "Place", stack);
  await stack.tap();
  await page.getByRole("button", { name: /^Inspect this/ }).tap();
  await expect(app.region("Inspector")).toBeInViewport();
  await app.metric("Wirelength").tap();
  await expect(page.locator(".hint")).toBeInViewport({ ratio: 1 });
  await passesAxe(page);
  await tap("Set up");
  await tap("Fit the grid to the circuit");
  await tap("Run");
  await expect(page.getByRole("dialog")).toBeHidden();

  await app.step("Route").tap();
  await expect(app.field("Routing status")).toHaveText("Routed");
  await fits(page, "Route", stack);
  await app.step("Rows").tap();
  await app.field("Sample case").selectOption("200");
  await expect(app.step("Rows")).toHaveAttribute("data-done", "true");
  await fits(page, "Rows", stack);
  await app.step("Compare").tap();
  await app.region("Start a comparison").getByRole("button").first().tap();
  await fits(page, "Side by side", page.getByRole("region", { name: /^Map / }).nth(1));
  await tap("Sweep");
  await tap("Set up the sweep");
  await app.field("Gradient weight values").fill("0, 1");
  await tap("Sweep 2 points");
  await fits(page, "Sweep", page.locator(".pareto > svg circle").nth(1));
  await tap("Thermal");
  await fits(page, "Thermal", page.locator(".thermal-map"));
  await app.step("Retime").tap();
  await tap("Set up and retime");
  await app.region("Run retiming").getByRole("button", { name: "Retime" }).tap();
  await fits(page, "Optimise", page.getByRole("group", { name: "Clock period", exact: true }));
  for (const view of ["Board", "Algorithms", "Lessons"]) {
    await tap(view);
    await fits(page, view, page.getByLabel(/^Vertex /));
  }

  const exercise = openLesson(generateExercise({ seed: 2 }));
  const [{ stage, solution }] = exercise.problems;
  await page.goto("about:blank");
  await page.goto(`./${writeLessonLink(exercise)}`);
  await fits(page, "Exercise", page.getByLabel(/^Vertex /));
  for (const { vertices, direction } of solution.moves) {
    // A vertex takes a tap anywhere within 22 pixels, however small it is drawn.
    const box = await page.getByLabel(`Vertex ${stage.graph.ids[vertices[0]]},`).boundingBox();
    await page.touchscreen.tap(box.x + box.width / 2 + 15, box.y + box.height / 2 + 15);
    await tap(direction === "forward" ? "Forward" : "Backward");
  }
  await expect(page.getByRole("img", { name: "Solved" })).toBeInViewport();
  await passesAxe(page);
  await tap("Hand in");
  const dialog = page.getByRole("dialog").filter({ has: app.field("Your name") });
  expect(await dialog.boundingBox()).toMatchObject({ x: 0, width: WIDTH });
  expect(await misfits(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(app.button("Hand in")).toBeFocused();
});

test("the manual, Your data and the share dialog fit a phone", async ({ page }) => {
  const app = new App(page);
  const check = async (ready: Locator) => {
    await expect(ready.first()).toBeVisible();
    // The manual's tables and examples scroll within the page.
    expect.soft((await misfits(page)).filter((fault) => !/^scrolls sideways: <(pre|table)/.test(fault))).toEqual([]);
    await passesAxe(page, "body > [role=dialog]");
    await page.keyboard.press("Escape");
  };
  await page.goto("./#retime/board");
  await app.button("Help").tap();
  await check(page.getByRole("article").getByRole("heading"));
  await app.button("Your data").tap();
  await check(page.locator(".your-data section"));
  await app.button("Open and share").tap();
  await app.button("Share").tap();
  await check(app.field("Public address"));
});
