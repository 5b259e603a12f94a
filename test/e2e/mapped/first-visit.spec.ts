import { mappedSampleFiles } from "../../../src/engine/netlist/samples/mapped/files.ts";
import { expect, test } from "../app.ts";

test("the mapped sample is placed, and both its files can be saved", async ({ app }) => {
  await app.chooseQuickRuns();
  await app.field("Sample").selectOption("mac");
  await app.expectCircuit("mac");
  await app.expectStatus("Finished");
  await expect(app.count("registers")).toHaveText("105");
  await app.unfold("Timing");
  const timing = app.page.getByRole("group", { name: "Timing" });
  await expect(timing).toContainText(/Clock period[\d.\s]+ns.*Clock-to-Q.*Setup.*Hold slack/);
  await expect(app.field("Critical path").getByRole("button").first()).toContainText("/Q");
  const saved = [
    await app.download("Download the sample’s netlist"),
    await app.download("Download the sample’s library"),
  ];
  expect(saved).toEqual(mappedSampleFiles().map(({ name, content }) => ({ name, text: content })));
});

test("a misspelt key in a graph file is pointed out", async ({ app }) => {
  const vertices = [{ id: "a", delay: 2, mindelay: 1 }];
  const edges = [{ from: "a", to: "a", registers: 1 }];
  await app.drop("loop.json", JSON.stringify({ format: "diestack-graph", version: 1, vertices, edges }));
  const warning = app.page.getByText(/unknown key "mindelay".*"minDelay"/);
  await expect(warning).toBeVisible();
  await app.button("Dismiss the warning").click();
  await expect(warning).toBeHidden();
});
