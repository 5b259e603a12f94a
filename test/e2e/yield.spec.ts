import { expect } from "@playwright/test";
import { buildFilter } from "../../src/engine/retime/probabilistic/filters.ts";
import { retimeGraph } from "../../src/engine/retime/retime.ts";
import { analyseYield } from "../../src/engine/timing/statistical/yield.ts";
import { test } from "./app.ts";

const periodFor = (confidence: number) =>
  String(retimeGraph(buildFilter("biquad"), { method: "probabilistic", methodOptions: { confidence } }).period);

test("retimes a filter for a yield, follows the curve, and reads the yield at a period", async ({ app }) => {
  await app.page.getByRole("banner").getByText("Retime").click();
  await app.openInOptimise("Biquad filter");
  await app.field("A yield").check();
  await expect(app.field("Process variation")).toBeChecked();
  await app.region("Run retiming").getByRole("button", { name: "Retime" }).click();
  const period = app.page.getByRole("group", { name: "Clock period", exact: true }).locator("b");
  await expect(period).toHaveText(periodFor(0.9));

  const limit = app.region("The limit, chip by chip");
  const cells = limit.getByRole("row", { name: /Monte Carlo/ }).getByRole("cell");
  await expect(cells.first()).toHaveText(String(analyseYield(buildFilter("biquad")).monteCarlo?.mean.toPrecision(4)));
  await app.field("Period for the yield").press("Home");
  await expect(cells.last()).toHaveText("0.0%");

  await app.page.getByRole("button", { name: /^For 50%/ }).click();
  await expect(period).toHaveText(periodFor(0.5));
  await expect(app.field("Yield wanted")).toHaveValue("0.5");
});
