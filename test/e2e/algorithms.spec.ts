import { expect, test } from "@playwright/test";

test("a lecturer steps through the algorithms, forward and back", async ({ page }) => {
  await page.goto("./#retime/algorithms");
  const said = page.getByRole("region", { name: "Algorithm" }).getByRole("status");
  const toEnd = async (algorithm: string, opening: string) => {
    await page.getByRole("radio", { name: algorithm }).click();
    await expect(said).toContainText(opening);
    await page.getByRole("slider", { name: "Step" }).press("End");
  };
  await toEnd("W and D", "At first");
  await page
    .getByRole("table", { name: "Matrix D" })
    .getByRole("row", { name: /^v4/ })
    .getByRole("cell")
    .last()
    .hover();
  await expect(page.locator("td[data-pointed=true]")).toHaveText(["0", "24"]);
  await expect(page.getByLabel("Edge v5 → v6,")).toHaveAttribute("data-tone", "focus");

  await toEnd("Binary search", "entry of D");
  await expect(said).toHaveText("The shortest period is 13.");
  await page.getByRole("button", { name: "Back" }).click();
  await expect(said).not.toContainText("The shortest");
  await page.keyboard.press("PageDown");
  await expect(said).toContainText("The shortest");

  await toEnd("Bellman-Ford", "we want 13");
  await expect(page.getByLabel("Period", { exact: true })).toHaveValue("13");
  await page.getByLabel("Period", { exact: true }).fill("12");
  await page.keyboard.press("Enter");
  await toEnd("Bellman-Ford", "we want 12");
  await expect(said).toContainText("no retiming reaches 12");
  await expect(page.locator("li[aria-current=step]")).toContainText("impossible");

  await toEnd("Setup and hold", "period of 60");
  await expect(said).toContainText("The best was 50");
});
