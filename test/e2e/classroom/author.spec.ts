import { expect, test } from "@playwright/test";

test("a draft survives a reload and is previewed, and a clicker reveals what a presentation hides", async ({
  page,
}) => {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  await page.addInitScript(() => localStorage.setItem("diestack.oriented", "1"));
  await page.goto("#/retime/board");
  await button("Set as assignment").click();
  await page.getByLabel("Target period").fill("12");
  await expect(page.getByRole("alert")).toContainText("has no answer");
  await page.getByLabel("Target period").fill("17");
  await page.getByLabel("Text", { exact: true }).fill("Reach {target period} with {v1, v2}.");
  await button("Pick the critical path").click();
  await button("Move question 1 down").click();
  await page.reload();
  await button("Remove question 1").click();
  await button("Preview as a student").click();
  await expect(page.getByRole("form", { name: "Task" })).toContainText("Reach 17 with {v1, v2}.");
  await button("Back to the editor").click();
  await button("Get the link").click();
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  await expect(page.getByText("Others cannot open this link")).toBeVisible();
  await button("Close").click();

  await page.getByRole("heading", { name: "Presenting" }).click();
  for (const secret of ["arrival times", "best period"]) await page.getByLabel(`Hide the ${secret}`).check();
  await button("Present").click();
  const [best, arrival] = [page.getByLabel("Best possible"), page.getByText("t = 24")];
  await expect(best).toHaveText("?");
  await expect(arrival).toHaveCount(0);
  await page.keyboard.press("PageDown");
  await expect(arrival.first()).toBeVisible();
  await expect(best).toHaveText("?");
  await page.keyboard.press("PageDown");
  await expect(best).toHaveText("13");
  await page.keyboard.press("PageUp");
  await expect(best).toHaveText("?");
});
