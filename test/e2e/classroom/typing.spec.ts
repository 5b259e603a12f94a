import { expect, test } from "@playwright/test";
import { App } from "../app.ts";

const CORRELATOR = `h = 0; a, b, c, d = 3; e, f, g = 7
h -1-> a -1-> b -1-> c -1-> d -> e -> f -> g -> h
a -> g; b -> f; c -> e`;

test("a typed graph follows the drawing, is saved with its layout, and is optimised", async ({ page }) => {
  const app = new App(page);
  await page.goto("./#/retime/board");
  await page.getByRole("radio", { name: "Type" }).click();
  const pane = page.getByRole("textbox", { name: "The graph as text" });
  await pane.fill(`${CORRELATOR}\na ->`);
  await expect(app.region("Text pane")).toContainText("Line 4: the line ends where a name belongs");
  await page.reload();
  await page.getByRole("radio", { name: "Type" }).click();
  await expect(pane).toHaveValue(`${CORRELATOR}\na ->`);
  await pane.fill(CORRELATOR);
  await expect(page.getByRole("heading", { name: "A typed graph" })).toBeVisible();
  await expect(app.field("Best possible")).toHaveText("13");

  await app.button("Add vertex").click();
  await expect(pane).toHaveValue(/^v8 = 1$/m);
  await app.unfold("Download");
  const saved = await app.download("Download DOT");
  await app.drop("mine.dot", saved.text);
  await expect(page.getByRole("heading", { name: "mine.dot" })).toBeVisible();
  expect((await app.download("Download DOT")).text).toBe(saved.text);

  await app.button("Open in Optimise").click();
  await app.region("Run retiming").getByRole("button", { name: "Retime" }).click();
  await expect(page.getByRole("figure", { name: "Before retiming" })).toContainText("t = 24");
  await expect(page.getByRole("figure", { name: "After retiming" })).toContainText("t = 13");
  await app.button("Put the result on the board").click();
  await expect(app.field("Clock period")).toHaveText("13");
});
