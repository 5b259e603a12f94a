import { expect } from "@playwright/test";
import { readBlif } from "../../src/engine/read/blif/read-blif.ts";
import { createDesign, flow, writeBlif } from "../../src/engine/index.ts";
import { sampleBlif, test } from "./app.ts";

test("the whole flow can be cancelled, and gives the library's periods and circuit", async ({ app, page }) => {
  const text = sampleBlif("correlator", 16);
  await app.field("Effort").selectOption("fast");
  await app.place("correlator.blif", text);

  // The flow's worker never loads, so there is time to cancel on any machine.
  await page.route("**/flow.worker*", () => {});
  await app.button("Whole flow").click();
  await expect(page.getByRole("progressbar", { name: "Retiming" })).toBeVisible();
  await expect(app.field("Marks in the stack")).toHaveText("Critical cycle");
  await app.button("Cancel").click();
  await expect(app.button("Whole flow")).toBeEnabled();
  await expect(app.region("Flow")).toBeHidden();
  await expect(page.getByText("Whole flow changed the goal")).toBeVisible();
  await page.unrouteAll();

  await app.button("Whole flow").click();
  const { periods, design } = await flow(createDesign(readBlif(text, "correlator.blif").netlist), {
    place: { effort: "fast" },
  });
  await expect(app.field("Clock periods").locator("b")).toHaveText(Object.values(periods).map(String));
  const exported = async (name: string) => {
    await app.region("Flow").getByRole("button", { name: "Export" }).click();
    return app.download(page.getByRole("menuitem", { name }));
  };
  expect((await exported("Retimed BLIF")).text).toBe(writeBlif(design.netlist));
  await expect(app.region("Metrics")).toContainText("Result before retiming");
  const report = await exported("Report");
  expect(report.text).toContain("Placed with retiming in view");
  await page.setViewportSize({ width: 1024, height: 768 });
  await expect(app.button("Open the routed result")).toBeInViewport({ ratio: 1 });
  await app.button("Open the routed result").click();
  await expect(app.region("Run routing")).toBeVisible();
  await app.step("Place").click();
  await app.expectCircuit("correlator-retimed");
});
