import { expect } from "@playwright/test";
import { type App, test, TOGGLE } from "./app.ts";

const enter = (app: App, name: string) => app.field("Steps").getByRole("button", { name }).click();

async function keepToggle(app: App) {
  await app.place("toggle.blif", TOGGLE);
  await expect(app.region("This run").getByText("Kept")).toBeVisible();
}

async function expectToggleKept(app: App) {
  await enter(app, "Compare");
  await expect(app.page.getByRole("checkbox", { name: /^Compare .*toggle/ }).first()).toBeVisible();
}

test("a lost WebGL context gives way to the flat view, and back when it returns", async ({ app, page }) => {
  await keepToggle(app);
  const stack = page.getByTestId("stack-view");
  await expect(stack).toHaveAttribute("data-renderer", "webgl");
  const context = await stack
    .locator("canvas")
    .first()
    .evaluateHandle((canvas: HTMLCanvasElement) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context"));
  await context.evaluate((lost) => lost.loseContext());
  await expect(stack).toHaveAttribute("data-renderer", "flat");
  await expect(app.region("Stack")).toContainText("The 3D views need WebGL");
  await context.evaluate((lost) => lost.restoreContext());
  await expect(stack).toHaveAttribute("data-renderer", "webgl");
  await expectToggleKept(app);
});

test("a view that throws is tried again, and one that cannot be fetched offers a reload", async ({ app, page }) => {
  await keepToggle(app);
  const mend = await page.evaluateHandle(() => {
    const { prototype } = CanvasRenderingContext2D;
    const working = Object.getOwnPropertyDescriptor(prototype, "fill");
    prototype.fill = () => {
      throw new Error("out of ink");
    };
    return () => Object.defineProperty(prototype, "fill", working);
  });
  await page.getByRole("radio", { name: "Flat" }).click();
  await expect(page.getByRole("alert")).toContainText("The stack could not be shown");
  await mend.evaluate((restore) => void restore());
  await app.button("Try again").click();
  await expect(page.getByTestId("stack-view")).toHaveAttribute("data-renderer", "flat");

  await page.route("**/compare-workspace*.js", (route) => route.abort());
  await enter(app, "Compare");
  await expect(page.getByRole("alert")).toContainText("could not be fetched");
  await page.unrouteAll();
  await Promise.all([page.waitForEvent("load"), app.button("Reload the page").click()]);
  await expectToggleKept(app);
});

test("fifty cancelled runs, a crash and another file mid-run leave the same result", async ({ app, page }) => {
  test.slow();
  await page.getByRole("radio", { name: "Flat" }).click();
  await app.field("Effort").selectOption("high");
  await keepToggle(app);
  const cells = (await app.downloadCells()).text;
  await app.startLongRun();
  const workers = page.workers().length;
  // From inside the page, which is quicker than any hand.
  await app.field("Run status").evaluate(async (status) => {
    const controls = document.querySelectorAll<HTMLButtonElement>(".run-controls button");
    const cancel = document.querySelector<HTMLButtonElement>('[aria-label="Cancel the run"]');
    const until = async (text: string) => {
      while (status.textContent !== text) await new Promise((resolve) => setTimeout(resolve, 1));
    };
    for (let round = 0; round < 50; round++) {
      cancel.click();
      await until("Cancelled");
      controls[0].click();
      await until("Placing");
    }
  });
  expect(page.workers().length).toBeLessThanOrEqual(workers);

  const engine = page.workers().find((worker) => worker.url().includes("engine.worker"));
  await engine.evaluate(() => reportError(new Error("out of luck")));
  await expect(page.getByRole("alert")).toContainText("The engine stopped");
  await app.button("Restart").click();
  await app.expectStatus("Placing");
  await keepToggle(app);
  expect((await app.downloadCells()).text).toBe(cells);
  await expectToggleKept(app);
  await expect(page.getByRole("checkbox", { name: /^Compare .*(long|multiplier)/ })).toHaveCount(0);
});

test("the retimer, the router and the thermal solver each say when their worker fails", async ({ app, page }) => {
  await keepToggle(app);
  const failing = () => page.route(/(retime|route|thermal)\.worker/, (route) => route.abort());
  const problem = page.getByText("the worker could not be loaded").filter({ visible: true });
  await failing();
  await enter(app, "Route");
  await expect(problem).toBeVisible();
  await expectToggleKept(app);
  await app.button("Thermal").click();
  await expect(problem).toContainText("thermal solver");
  await enter(app, "Retime");
  const retime = app.region("Run retiming").getByRole("button", { name: "Retime" });
  await retime.click();
  await expect(problem).toBeVisible();
  await page.unrouteAll();
  await retime.click();
  await expect(page.getByRole("group", { name: "Clock period", exact: true })).toBeVisible();
});
