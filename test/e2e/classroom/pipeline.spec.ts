import { expect, test } from "@playwright/test";
import { App } from "../app.ts";

test("contours add stages by mouse and by keyboard, and a bad one is refused", async ({ page }) => {
  const app = new App(page);
  const vertex = (name: string) => page.getByRole("button", { name: `Vertex ${name},` });
  await page.goto("./#retime/board");
  await app.button("Put on the board").click();
  await page.getByRole("menuitem", { name: "A circuit to pipeline" }).click();
  await expect(app.field("Pipeline latency")).toHaveText("14");
  await app.button("Draw contours").click();

  /** Draws a short upright line midway between two vertices. */
  const drawBetween = async (left: string, right: string) => {
    const [a, b] = [await vertex(left).boundingBox(), await vertex(right).boundingBox()];
    const x = (a.x + a.width + b.x) / 2;
    await page.mouse.move(x, a.y);
    await page.mouse.down();
    await page.mouse.move(x, a.y + a.height, { steps: 3 });
    await page.mouse.up();
  };
  await drawBetween("A", "B");
  await expect(page.getByText("This one misses")).toBeVisible();
  await drawBetween("F", "out");
  await expect(app.field("Pipeline stages")).toHaveText("1");

  for (const name of ["A", "B", "C"]) await vertex(name).press("Space");
  await app.button("Add the stage").press("Enter");
  await expect(app.field("Pipeline throughput")).toHaveText("1/9");
  await app.button("Next cycle").click();
  await expect(page.getByText("input 1", { exact: true })).toHaveCount(3);
  await page.keyboard.press("Control+z");
  await expect(app.field("Pipeline stages")).toHaveText("1");
});
