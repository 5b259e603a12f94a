import { expect } from "@playwright/test";
import { readGraphJson } from "../../src/engine/timing/files/graph-json.ts";
import { readNetlist } from "../../src/engine/read/read-netlist.ts";
import { netlistCounts } from "../../src/engine/netlist/stats.ts";
import { RETIMING_METHODS } from "../../src/engine/retime/methods.ts";
import { clockPeriod } from "../../src/engine/timing/period.ts";
import { type App, sampleBlif, test } from "./app.ts";

/** Two gates deep with one register, or one deep with a register behind each inverter. */
const FUNNEL = `.model funnel
.inputs a b
.outputs out
.names a notA
0 1
.names b notB
0 1
.names notA notB both
11 1
.latch both out 0
.end
`;

/** Three gates of 3 in a ring, with all three registers on one edge. */
const ring = (wire: number, last = "<b>c</b>") =>
  JSON.stringify({
    format: "diestack-graph",
    version: 1,
    vertices: ["a", "b", "<b>c</b>"].map((id) => ({ id, delay: 3 })),
    edges: [
      { from: "a", to: "b", registers: 0, delay: wire },
      { from: "b", to: last, registers: 0 },
      { from: "<b>c</b>", to: "a", registers: 3 },
    ],
  });

const runPanel = (app: App) => app.region("Run retiming");
const retime = (app: App) => runPanel(app).getByRole("button", { name: "Retime" }).click();
const change = (app: App, label: string) => app.page.getByRole("group", { name: label, exact: true });
const expectChange = (app: App, label: string, before: number, after: number) =>
  expect(change(app, label).locator("span, b")).toHaveText([String(before), String(after)]);

async function openInRetime(app: App, name: string, text: string) {
  await app.place(name, text);
  await app.page.getByRole("banner").getByText("Retime").click();
}

test("retimes the open circuit, follows the curve, and hands the result on", async ({ app }) => {
  await openInRetime(app, "funnel", FUNNEL);
  await retime(app);
  await expectChange(app, "Clock period", 2, 1);
  await expectChange(app, "Registers", 1, 2);
  await expect(app.region("Result")).toContainText("It matched the original on 1 output");
  await expect(app.region("Registers moved").getByRole("listitem")).toHaveText(["both1 backward"]);
  await expect(app.region("Slack")).toContainText("3 gates lay on paths too slow");
  const blif = await app.download("Download BLIF");
  const { netlist } = await readNetlist([{ name: blif.name, content: blif.text }]);
  expect([blif.name, clockPeriod(netlist), netlistCounts(netlist).flipFlops]).toEqual(["funnel-retimed.blif", 1, 2]);

  await app.button("Period 2, 1 register").click();
  await expectChange(app, "Registers", 1, 1);
  await expect(runPanel(app)).toContainText("min-area");
  const period = app.page.getByRole("textbox", { name: "Target period" });
  await period.fill("soon");
  await expect(runPanel(app)).toContainText("Correct “Target period”");
  await period.fill("0.5");
  await retime(app);
  await expect(app.region("What conflicts")).toBeVisible();
  await expect(app.button("Download BLIF")).toBeHidden();

  await app.button("Period 1, 2 registers").click();
  await app.button("Open in Place").click();
  await expect(app.count("registers")).toHaveText("2");
});

test("takes a graph file, picks a method for each wish, and runs every method", async ({ app }) => {
  await app.drop("broken.json", ring(0, "d"));
  await expect(app.page.getByRole("alert")).toContainText("which is no vertex's id");
  await app.drop("ring.json", ring(0));
  await retime(app);
  await expectChange(app, "Clock period", 9, 3);
  await expect(app.region("Registers moved")).toContainText("<b>c</b>");
  const file = await app.download("Download graph file");
  expect([...readGraphJson(file.text, file.name).registers]).toEqual([1, 1, 1]);

  await app.page.getByRole("checkbox", { name: "Hold time" }).check();
  await expect(runPanel(app)).toContainText("setup-hold");
  await app.field("Setup time").fill("1");
  await retime(app);
  await expectChange(app, "Clock period", 10, 4);
  await app.page.getByRole("radio", { name: "Fewest registers" }).check();
  await expect(runPanel(app)).toContainText("marsh");
  await app.page.getByRole("heading", { name: "Advanced" }).click();
  for (const { id, label } of RETIMING_METHODS) {
    await app.field("Retiming method").selectOption(id);
    await retime(app);
    await expect(app.region("Result")).toContainText(label);
    await expectChange(app, "Registers", 3, 3);
  }

  // The ring now takes 15. One register splits the wire of 6, which no gate can do.
  await app.field("Retiming method").selectOption("");
  await app.page.getByRole("radio", { name: "Fastest clock" }).check();
  await app.page.getByRole("checkbox", { name: "Hold time" }).uncheck();
  await app.drop("wired.json", ring(6));
  await expect(app.field("Wire delay")).toBeChecked();
  await expect(app.region("Result")).toBeHidden();
  await retime(app);
  await expectChange(app, "Clock period", 15, 6);
  await expect(app.region("Along the wires")).toContainText(/a → b[\d.]+%/);
  await app.button("Close the graph").click();
  await expect(app.region("Result")).toBeHidden();
});

test("retimes a placement, and Place measures the period that it reports", async ({ app }) => {
  await openInRetime(app, "processor", sampleBlif("processor", 4));
  await app.field("Wire delay").check();
  await retime(app);
  await expect(app.region("Retimed placement")).toContainText(/[1-9]\d* registers new or moved/);
  const reached = await change(app, "Clock period").locator("b").innerText();
  const cells = await app.downloadCells();
  await app.button("Open in Place").click();
  await expect(app.metric("Clock period")).toHaveText(reached);
  expect((await app.downloadCells()).text).toBe(cells.text);
});

test("can be cancelled, and says why it cannot retime", async ({ app, page }) => {
  await openInRetime(app, "funnel", FUNNEL);
  // A worker that never arrives stands for a long retiming.
  await page.route("**/retime.worker*", () => {}, { times: 1 });
  await Promise.all([page.waitForRequest("**/retime.worker*"), retime(app)]);
  await runPanel(app).getByRole("button", { name: "Cancel" }).click();
  await expect(app.region("Result")).toBeHidden();
  await app.field("Gate delays").selectOption("library");
  await retime(app);
  await expect(page.getByRole("alert")).toContainText("no cell library gave this circuit delays");
});
