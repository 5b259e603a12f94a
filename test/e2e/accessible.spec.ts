import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import { test, TOGGLE } from "./app.ts";

/** Controls that Tab cannot reach are beyond axe, which does not see React's handlers; their cursor gives them away. */
const pointerOnly = (page: Page) =>
  page.evaluate(() => {
    const control = "a[href], button, input, select, textarea, summary, label, [tabindex]";
    // Each point of the sweep's plot is also a row of its table.
    return [...document.querySelectorAll("body *:not(.pareto circle)")]
      .filter((element) => element.checkVisibility() && getComputedStyle(element).cursor === "pointer")
      .filter((element) => !element.closest(control) && !element.parentElement.querySelector(control))
      .map((element) => element.outerHTML.slice(0, 120));
  });

/** The view in one theme, then its colours in the other, in which the page is left. */
async function audit(page: Page, view: string, ready: Locator) {
  await expect(ready.first()).toBeVisible();
  const axe = () => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const all = await axe().analyze();
  const theme = (await page.locator("html").getAttribute("data-theme")) === "dark" ? "light" : "dark";
  await page.emulateMedia({ colorScheme: theme });
  await expect(page.locator("html")).toHaveAttribute("data-theme", theme);
  const colours = await axe().withRules(["color-contrast", "link-in-text-block"]).analyze();
  const faults = [...all.violations, ...colours.violations].flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
  );
  expect.soft(faults, view).toEqual([]);
  expect.soft(await pointerOnly(page), view).toEqual([]);
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), view).toBe(0);
}

test.use({
  actionTimeout: 30_000,
  viewport: { width: 768, height: 1024 },
  contextOptions: { reducedMotion: "reduce" },
});

test("every view opens by keyboard, fits 768 pixels and passes axe, light and dark", async ({ app, page }) => {
  test.slow();
  const press = (name: string) => app.button(name).press("Enter");
  const enter = (name: string) => app.field("Steps").getByRole("button", { name }).press("Enter");
  const retime = () => app.region("Run retiming").getByRole("button", { name: "Retime" }).press("Enter");
  await app.place("toggle.blif", TOGGLE);
  await page.getByRole("radio", { name: "Flat" }).press("Space");
  await app.find("flipped");
  for (const fold of await page.locator("details.fold > summary").all()) await fold.press("Enter");
  await press("Whole flow");
  await expect(app.field("Clock periods")).toBeVisible();
  await audit(page, "Place", app.region("This run").getByText("Kept"));
  expect((await page.getByTestId("stack-view").boundingBox()).height).toBeGreaterThan(1024 / 3);
  await press("Partition the circuit");
  await audit(page, "Partition", page.getByRole("dialog"));
  await expect(async () => {
    // The first press may only close a hint.
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toBeHidden({ timeout: 500 });
  }).toPass();

  await enter("Retime");
  await retime();
  await audit(page, "Optimise", page.getByRole("group", { name: "Clock period", exact: true }));
  for (const [wish, panel] of [
    ["Wire delay", page.getByTestId("stack-view").filter({ visible: true })],
    ["Clock skew", app.region("Clock windows")],
  ] as const) {
    const box = page.getByRole("checkbox", { name: wish, exact: true });
    await box.press("Space");
    await retime();
    await audit(page, wish, panel);
    await box.press("Space");
  }
  await app.openInOptimise("Biquad filter");
  await app.field("A yield").press("Space");
  await retime();
  await audit(page, "Yield", app.field("Period for the yield"));
  for (const view of ["Board", "Algorithms", "Lessons", "Exercises"]) {
    await press(view);
    await audit(page, view, page.getByLabel(/^Vertex /));
  }

  await enter("Compare");
  await app.region("Start a comparison").getByRole("button").first().press("Enter");
  await audit(page, "Side by side", page.getByRole("region", { name: /^Map / }).nth(1));
  await press("Sweep");
  await app.field("Gradient weight values").fill("0, 1");
  await press("Sweep 2 points");
  await audit(page, "Sweep", page.locator(".pareto > svg circle").nth(1));
  await press("Thermal");
  await audit(page, "Thermal", app.field("Readings"));

  await enter("Route");
  await expect(app.field("Routing status")).toHaveText(/Routed/);
  await audit(page, "Route", app.region("Routes"));

  await enter("Rows");
  await app.field("Sample case").selectOption("200");
  await audit(page, "Rows", app.button("Download the result"));
});

test("the header's dialogs, the menus and the share dialog pass axe, light and dark", async ({ app, page }) => {
  const [dialog, menu] = [page.getByRole("dialog"), page.getByRole("menu")];
  const open = async (name: string, popup: Locator, ready: Locator) => {
    await app.button(name).press("Enter");
    await audit(page, name, ready);
    await expect(async () => {
      await page.keyboard.press("Escape");
      await expect(popup).toBeHidden({ timeout: 500 });
    }).toPass();
  };
  await open("Your data", dialog, page.locator(".your-data section"));
  await open("Help", dialog, dialog.getByRole("article").getByRole("heading"));
  await open("Export the view", menu, menu);
  await open("Export", menu, menu);
  await app.step("Retime").click();
  await app.button("Board").click();
  await open("Put on the board", menu, menu);
  await open("Share", dialog, app.field("Public address"));
});
