import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./app.ts";

test("what is kept reaches the retimed period, the command, Optimise and the board, and outlasts a reload", async ({
  app,
  page,
}) => {
  const marks = app.field("Marks in the stack");
  const period = page.getByRole("group", { name: "Clock period", exact: true }).locator("b");
  await app.chooseQuickRuns();
  await app.field("Sample").selectOption("detector");
  await app.expectCircuit("detector6");
  await app.expectStatus("Finished");
  // The six kept bits of the input, the synchroniser's two stages, and the register that feeds it.
  await expect(marks).toContainText("9 registers that retiming may not move");
  const free = Number(await app.metric("Retimed period").innerText());

  await app.unfold("Keep in place");
  await app.field("Name or pattern to keep").fill("scael");
  await app.button("Keep").click();
  await expect(page.getByRole("alert").filter({ hasText: "scael" })).toContainText('the nearest name is "scale"');
  await app.field("Modules to keep").getByLabel("scale", { exact: true }).check();
  await expect.poll(async () => Number(await app.metric("Retimed period").innerText())).toBeGreaterThan(free);
  await app.find("capture/gain[0]");
  await app.field("Keep this register in place").check();
  await expect(app.field("Command line")).toContainText("--keep scale --keep 'capture/gain[0]'");

  await app.step("Retime").click();
  await page.reload();
  await app.region("Run retiming").getByRole("button", { name: "Retime" }).click();
  await expect(app.region("Held registers").getByLabel("Kept", { exact: true }).getByRole("listitem")).toHaveCount(27);
  await expect(app.field("Clock crossings")).toContainText('"sync/first" → "sync/second" on "bus_clk"');
  await expect(app.field("Register classes").getByRole("listitem")).toHaveText([
    '31 registers on the rising edge of "adc_clk", reset while "rst_n" is 0',
    '7 registers on the rising edge of "bus_clk", reset while "rst_n" is 0',
  ]);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(".optimise").analyze();
  expect(violations).toEqual([]);
  const kept = Number(await period.innerText());
  await app.field("Registers to keep").getByLabel("scale", { exact: true }).uncheck();
  await expect.poll(async () => Number(await period.innerText())).toBeLessThan(kept);

  await page.evaluate(() => (location.hash = "#retime/board"));
  await app.button("Put on the board").click();
  await page.getByRole("menuitem", { name: "Now open: detector6" }).click();
  await expect(page.getByText("10 held registers")).toBeVisible();
  await app.button("Keep registers").click();
  await page
    .getByRole("button", { name: /^Edge gain\[1\] .* 1 register/ })
    .first()
    .press("Enter");
  await expect(page.getByText("11 held registers")).toBeVisible();
});
