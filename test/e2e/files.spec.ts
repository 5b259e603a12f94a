import { expect } from "@playwright/test";
import { readNetlist } from "../../src/engine/read/read-netlist.ts";
import { netlistCounts } from "../../src/engine/netlist/stats.ts";
import { test, TOGGLE } from "./app.ts";

const PAIR = `.search toggle.blif
.model pair
.inputs go stop
.outputs out
.subckt toggle enable=go clear=stop out=half
.subckt toggle enable=half clear=stop out=late
.names late out
1 1
.end
.model lone
.inputs a
.outputs y
.names a y
0 1
.end
`;

test("a hierarchy in two files is coloured by module, swept, saved flat and read from another top", async ({
  app,
  page,
}) => {
  await app.dropAll({ "pair.blif": PAIR, "toggle.blif": TOGGLE });
  await app.expectCircuit("pair");
  await expect(app.count("gates")).toHaveText("7");
  await app.field("Colour cells by").selectOption({ label: "Module" });
  await expect(page.getByRole("list", { name: "Modules" }).getByRole("listitem")).toHaveCount(3);
  await app.find("flipped");
  await expect(app.region("Inspector").locator(".fact")).toHaveText(/toggle.* Module/);

  await app.field("Remove dead logic").check();
  await expect(app.count("gates")).toHaveText("6");
  await app.button("Download the circuit").click();
  await app.field("Clock port").fill("tick");
  expect((await app.download("Verilog")).text).toContain("always @(posedge tick)");
  await app.field("Clock port").fill("");
  const flat = await app.download("BLIF");
  await app.button("Close").click();
  const { netlist } = await readNetlist({ name: flat.name, content: flat.text });
  expect(netlistCounts(netlist)).toMatchObject({ gates: 6, flipFlops: 2, inputs: 2, outputs: 1 });

  await app.field("Top").selectOption("lone");
  await expect(app.count("gates")).toHaveText("1");
  await expect(app.field("Colour cells by").locator("option:checked")).toHaveText("Structure");
  await expect(page.getByRole("list", { name: "Modules" })).toHaveCount(0);
});

test("a library dropped by itself gives the open circuit's cells their logic", async ({ app }) => {
  await app.place("mapped.blif", ".model mapped\n.inputs a b\n.outputs y\n.gate odd p=a q=b r=y\n.end\n");
  await expect(app.count("opaque")).toHaveText("1");
  await app.drop("cells.txt", "GATE odd 2 r=!(p*q); PIN * INV 1 999 1 0 1 0\n");
  await expect(app.count("gates")).toHaveText("1");
  await app.button("Remove cells.txt").click();
  await expect(app.count("opaque")).toHaveText("1");
});

test("repeated warnings fold under the first of their kind", async ({ app, page }) => {
  const gates = ["u", "v", "w"].map((net) => `.names a ${net} y${net}\n11 1\n`).join("");
  await app.place("loose.blif", `.model loose\n.inputs a\n.outputs yu yv yw\n${gates}.end\n`);
  await expect(app.region("Circuit").getByRole("status")).toContainText('"u"');
  await app.button("Show all 4 warnings").click();
  await expect(page.getByText(".names a u yu")).toBeVisible();
  await expect(page.getByText(".names a w yw")).toBeHidden();
  await page.getByText("2 more of the kind").click();
  await expect(page.getByText(".names a w yw")).toBeVisible();
});

test("a harmless warning stays off the stack, one click from its details", async ({ app, page }) => {
  await app.place("loaded.blif", TOGGLE.replace(".latch", ".wire_load_slope 0.00\n.latch"));
  await expect(page.locator(".notice, .circuit-warning")).toHaveCount(0);
  await app.button("1 note").click();
  await expect(page.getByRole("dialog").locator("mark")).toHaveText(".wire_load_slope 0.00");
});

test("a reading that is cancelled leaves the open circuit", async ({ app, page }) => {
  await app.place("toggle.blif", TOGGLE);
  // Yosys would be busy with this for minutes, deaf to any message.
  await app.drop("slow.v", "module slow(input [511:0] a, b, output [511:0] y); assign y = a * b; endmodule\n");
  await expect(app.region("Circuit").getByRole("progressbar", { name: "Synthesising" })).toBeVisible();
  await app.button("Cancel").click();
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes("reader"))).toEqual([]);
  await app.expectCircuit("toggle.blif");
  expect((await app.downloadCells()).text).toContain("flipped,gate,");
});

test("a hypergraph is placed without the controls and figures that need logic", async ({ app, page }) => {
  await app.place("ring.hgr", "3 4\n1 2\n2 3 4\n4 1\n");
  await expect(app.region("Circuit").locator("dd")).toHaveText(["4", "3"]);
  await expect(app.metric("Wirelength")).toHaveText(/\d/);
  await expect(app.metric("Clock period")).toHaveCount(0);
  await expect(page.getByRole("heading", { name: "Activity" })).toHaveCount(0);
  await expect(app.button("Download the circuit")).toHaveCount(0);
});
