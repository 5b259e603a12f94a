import { csvParse } from "d3-dsv";
import { compareStacks } from "../../../src/engine/runs/stacks/compare-stacks.ts";
import { describeStack } from "../../../src/engine/thermal/description.ts";
import { readStackJson } from "../../../src/engine/thermal/files/stack-json.ts";
import { expect, test, TOGGLE } from "../app.ts";

test("one edit applies to the ticked runs, and an exported figure holds the numbers on screen", async ({
  app,
  page,
}) => {
  const peaks = app.field("Readings").locator("li").first().locator("b");
  const power = page.getByRole("textbox", { name: "Total power (W)" });
  const exported = async (name: string) => (await app.exported(name)).text;
  await app.place("toggle.blif", TOGGLE);
  await app.step("Compare").click();
  await page.getByRole("checkbox", { name: /^Compare toggle/ }).check();
  await app.button("Thermal").click();
  // Until Thermal has loaded, Export is the menu of the runs, and it closes when that is replaced.
  await expect(peaks).toHaveCount(1);
  const description = describeStack(readStackJson((await app.exported("Stack JSON")).text, "a"));
  const [hot] = compareStacks([{ name: "", description }], { totalPowerW: 60 }).stacks;
  await power.fill("60");
  // A run that is ticked after the edit gets it too.
  await page.getByRole("checkbox", { name: /^Compare correlator/ }).check();
  await expect(peaks).toHaveCount(2);
  await expect(peaks.first()).toHaveText(`${(hot.peak.kelvin - 273.15).toFixed(2)} °C`);
  await expect(app.region("Runs")).not.toContainText("Peak");
  expect(csvParse(await exported("Peaks CSV")).map((row) => row.power_W)).toEqual(["60", "60"]);

  await page.getByRole("button", { name: /Refit$/ }).click();
  const figure = await exported("Heat maps SVG");
  for (const peak of await peaks.allInnerTexts()) expect(figure).toContain(`Peak ${peak}`);
  expect(figure).toContain((await app.region("Stack B").getByTitle("Its peak less A's.").innerText()).trim());
  const levels = await page
    .locator(".thermal-map [data-level]")
    .evaluateAll((paths) => paths.map((path) => path.getAttribute("data-level")));
  expect(levels.length).toBeGreaterThan(0);
  expect(Array.from(figure.matchAll(/data-level="([^"]*)"/g), (match) => match[1])).toEqual(levels);
  const pixels = await page.locator(".thermal-map canvas").evaluateAll((canvases: HTMLCanvasElement[]) =>
    canvases.flatMap((canvas) => {
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
      return Array.from({ length: data.length / 4 }, (_, at) =>
        Array.from(data.subarray(4 * at, 4 * at + 3), (byte) => byte.toString(16).padStart(2, "0")).join(""),
      );
    }),
  );
  const patches = Array.from(figure.matchAll(/<g class="die"[^]*?<\/g>/g), ([die]) =>
    Array.from(die.matchAll(/fill="#(\w{6})"/g), (match) => match[1]),
  );
  expect(patches.flat().join()).toBe(pixels.join());

  // A copy is edited alone, and all of it outlasts a reload.
  const before = await peaks.allInnerTexts();
  await app.button("Copy").click();
  await power.fill("30");
  const halved = `${((hot.peak.kelvin + description.ambientK) / 2 - 273.15).toFixed(2)} °C`;
  await expect(peaks).toHaveText([...before, halved]);
  await page.getByRole("radio", { name: "Power-on" }).click();
  expect(await exported("Transient SVG")).toContain("C: Peak");
  await page.reload();
  await expect(peaks).toHaveText([...before, halved]);
});
