import { expect } from "@playwright/test";
import { test, TOGGLE } from "./app.ts";

test("ports are pinned to the edge of a die", async ({ app, page }) => {
  await app.unfold("Constraints");
  await app.field("Pin ports to an edge").check();
  await app.field("Port die").fill("4");
  await expect(page.getByRole("alert")).toContainText("from 0 to 3");
  await app.field("Port die").fill("2");
  await app.place("toggle.blif", TOGGLE);
  const ports = (await app.downloadCells()).text.match(/,(in|out)put,.*/g)!;
  expect(ports).toHaveLength(3);
  await expect(app.field("Marks in the stack")).toHaveText("3 fixed cells");
  expect(ports.filter((port) => !/put,([07],\d|\d,[07]),2$/.test(port))).toEqual([]);
});

test("cells are fixed from a table and the inspector, and freed for another circuit", async ({ app, page }) => {
  const expectRow = async (row: RegExp) => {
    await app.expectStatus("Finished");
    expect((await app.downloadCells()).text).toMatch(row);
  };
  await app.dropAll({ "toggle.blif": TOGGLE, "pads.csv": "name,x,y,z\nenable,7,6,3\nstate,,,2\n" });
  await app.expectCircuit("toggle.blif");
  await expectRow(/^enable,input,7,6,3$[^]*^state,flipFlop,\d,\d,2$/m);

  await app.find("flipped");
  await page.getByRole("radio", { name: "To a slot" }).click();
  for (const [label, value] of Object.entries({ "At x": "1", "At y": "5", "On die": "0" })) {
    await app.field(label).fill(value);
    await page.keyboard.press("Enter");
  }
  await app.button("Run").click();
  await expectRow(/^flipped,gate,1,5,0$/m);
  await app.unfold("Constraints");
  await app.find("enable");
  await expect(app.field("At x")).toHaveValue("7");
  await page.getByRole("radio", { name: "Free" }).click();
  await expect(app.field("Fixed cells").locator("span")).toHaveText(["flipped", "state"]);

  await app.drop("wrong.csv", "name,z\nstate,top\n");
  await expect(page.getByRole("alert").locator("mark")).toHaveText("state,top");
  await app.drop("stranger.csv", "name,z\nnobody,1\n");
  await expect(page.getByRole("alert")).toContainText('"nobody"');
  await app.place("other.blif", TOGGLE);
  await expect(app.field("Fixed cells")).toHaveCount(0);
  await expect(app.field("Marks in the stack")).toHaveCount(0);
});
