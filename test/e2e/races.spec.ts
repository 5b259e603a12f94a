import { expect } from "@playwright/test";
import { RACES } from "../../src/engine/classroom/lessons/races.ts";
import { test } from "./app.ts";

test("marks a race in the L matrices and retimes it away, then retimes under load", async ({ app }) => {
  const retime = () => app.region("Run retiming").getByRole("button", { name: "Retime" }).click();
  const periods = app.page.getByRole("group", { name: "Clock period", exact: true }).locator("span, b");
  const concern = (name: string) => app.page.getByRole("checkbox", { name });
  await app.drop("ring.json", JSON.stringify(RACES.graphs.ring.graph));
  await concern("Clock delays").check();
  await retime();
  await expect(periods).toHaveText(["15", "7"]);
  await expect(app.region("L matrices").locator("mark")).toHaveText(["-2 race"]);
  await concern("Clock delays").uncheck();
  await concern("Fan-out load").check();
  await retime();
  await expect(periods).toHaveText(["12.6", "8.6"]);
});
