import { buildSample } from "../../../src/engine/netlist/samples/catalogue.ts";
import { writeCellsCsv } from "../../../src/engine/place/files/cells-csv.ts";
import { expect, sampleBlif, test } from "../app.ts";

test("a dropped placement is checked, kept, compared and refined", async ({ app, page }) => {
  const netlist = buildSample("crc", 8);
  const slots = Uint16Array.from(netlist.cellNames, (_, cell) => Math.min(cell % 9, 7));
  const cells = writeCellsCsv(netlist, { grid: { x: 2, y: 2, z: 2 }, slots });
  await app.dropAll({ "crc.blif": sampleBlif("crc", 8), "theirs.csv": cells });
  const verdict = app.region("Your placement");
  await expect(verdict).toContainText(/Illegal.*theirs is scored on 2x2x2, a grid inferred.*Overfull slots: 1/);
  await expect(app.region("This run")).toContainText("diestack score crc.blif theirs.csv");

  await page.reload();
  await expect(verdict).toContainText("Overfull slots: 1");
  await verdict.getByRole("button", { name: "Even temperature" }).click();
  await expect(app.region("Metrics")).toContainText("refined from a given placement");
  await expect(verdict).toBeHidden();
  await app.drop("mended.csv", (await app.downloadCells()).text);
  await expect(verdict).toContainText(/Legal.*mended/);

  await app.step("Compare").click();
  await expect(app.region("Runs")).toContainText("[illegal] theirs");
});
