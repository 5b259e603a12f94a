import { sampleLiberty } from "../../../src/engine/netlist/samples/mapped/liberty.ts";
import { macVerilog } from "../../../src/engine/netlist/samples/mapped/mac.ts";
import { expect, test } from "../app.ts";

test("a mapped netlist is placed in µm, ns and mW, and one switch gives the abstract model", async ({ app, page }) => {
  await app.field("Effort").selectOption("fast");
  await app.dropAll({ "mac.v": macVerilog(2), "cells.lib": sampleLiberty() });
  await app.expectCircuit(/^mac/);
  await app.expectStatus("Finished");
  const metrics = app.region("Metrics");
  await expect(metrics).toContainText(/Wirelength[\d,.\s]+µm.*Clock period[\d.\s]+ns.*Power at \d+ MHz[\d.\s]+mW/);
  await expect(metrics).not.toContainText("gate delays");
  await expect(app.field("Clock frequency MHz")).toHaveValue("");
  await app.button("Inspect the hottest slot").click();
  await expect(app.region("Inspector")).toContainText(/Slot load[\d,\s]+µm²/);
  await app.step("Place").hover();
  await expect(page.getByRole("tooltip")).toHaveText(/stack\. Done\.$/);

  await page.getByRole("radio", { name: "Abstract" }).click();
  await expect(metrics).toContainText(/Clock period[\d\s]+gate delays/);
  await app.expectStatus("Finished");
  await expect(metrics).not.toContainText("previous run");

  await app.step("Retime").click();
  await expect(app.field("Gate delays")).toHaveValue("unit");

  await app.step("Compare").click();
  for (const box of [0, 1])
    await page
      .getByRole("checkbox", { name: /^Compare mac/ })
      .nth(box)
      .check();
  await expect(page.getByText(/One is at true scale and the other is abstract/)).toBeVisible();
});
