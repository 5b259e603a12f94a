import { AxeBuilder } from "@axe-core/playwright";
import { test as bare, expect, type Page } from "@playwright/test";
import { HOTSPOT } from "../helpers/hotspot-texts.ts";
import { App, test, TOGGLE } from "./app.ts";
import { dumpStorage, loadStorage } from "./stored.ts";

const LIBRARY = "GATE inv 2 y=!a; PIN * INV 1 999 1 0 1 0\n";
const MAPPED = `.model whole
.inputs a
.outputs y
.subckt part a=a b=a y=y
.end
.model part
.inputs a b
.outputs y
.gate inv a=a y=half
.gate inv a=half y=y
.gate inv a=b y=unused
.end
`;

const goTo = (app: App, step: string) => app.step(step).click();
const ticks = (app: App) => app.region("Runs").getByRole("checkbox", { checked: true });
const peak = (app: App) => app.field("Readings").locator("b").first();
const power = (app: App) => app.page.getByRole("textbox", { name: "Total power (W)" });
const expectKept = (app: App) => expect(app.region("This run").getByText("Kept")).toBeVisible();
const setAside = (page: Page) => page.getByRole("status").filter({ hasText: "was not reopened" });

/** The keys that each tab has stored. */
async function storedKeys(page: Page) {
  const [{ stores }] = JSON.parse(await dumpStorage(page, ["diestack-session"])).databases;
  const [tabs, values] = stores;
  return tabs.keys.map((id) => values.keys.filter(([tab]) => tab === id).map(([, key]) => key));
}

/** Waits until every tab has survived opening its circuit. */
const expectSettled = (page: Page) =>
  expect.poll(async () => (await storedKeys(page)).flat()).not.toContain("attempts");

/** Notes each placement that the page asks for. While `localStorage.hang` is set, a circuit from files never opens. */
function watchEngine() {
  // oxlint-disable-next-line typescript/unbound-method -- called with its worker below
  const { postMessage } = Worker.prototype;
  const seen = { placements: 0, hung: false };
  Object.assign(globalThis, { seen });
  Worker.prototype.postMessage = function (message, transfer) {
    const [first, , third] = message.argumentList ?? [];
    if (message.path?.[0] === "start" && !third.value.slots) seen.placements++;
    if (localStorage.getItem("hang") && first?.value?.source?.kind === "files") seen.hung = true;
    else postMessage.call(this, message, transfer);
  };
}

const expectHung = (page: Page) => expect.poll(() => page.evaluate("seen.hung")).toBe(true);

async function expectAccessible(page: Page, part: string) {
  expect((await new AxeBuilder({ page }).setLegacyMode().include(part).analyze()).violations).toEqual([]);
}

test("a reload brings back the files, settings, fixed cells, run and routing, and places nothing", async ({
  app,
  page,
}) => {
  await app.dropAll({ "mapped.blif": MAPPED, "cells.genlib": LIBRARY });
  await app.expectCircuit(/mapped/);
  await app.field("Top").selectOption("part");
  await app.expectCircuit(/part/);
  await app.field("Remove dead logic").check();
  await expect(app.count("gates")).toHaveText("2");
  await app.field("Columns").fill("2");
  await app.dropAll({ "pads.csv": "name,x,y,z\na,1,0,0\n", "toggles.csv": "net,activity\na,0.25\n" });
  await expect(app.field("Command line")).toContainText("mapped-part-wire-2x1x1");
  const command = await app.field("Command line").textContent();
  const cells = (await app.downloadCells()).text;
  expect(cells).toContain("a,input,1,0,0");
  await app.field("Effort").selectOption("fast");
  await goTo(app, "Route");
  await expect(app.field("Routing status")).toHaveText("Routed");
  await app.unfold("Wires and vias");
  await page.getByLabel("Via width by bond").fill("3, 4");
  await goTo(app, "Place");

  await page.addInitScript(watchEngine);
  await page.reload();
  await app.expectStatus("Finished");
  await expect(app.field("Command line")).toHaveText(command);
  await expect(app.field("Top")).toHaveValue("part");
  await expect(app.count("gates")).toHaveText("2");
  await expect(app.field("Effort")).toHaveValue("fast");
  expect((await app.downloadCells()).text).toBe(cells);
  await expect(app.step("Route")).toContainText("Done");
  await app.unfold("Constraints");
  await expect(app.field("Fixed cells").locator("span")).toHaveText(["a"]);
  await app.unfold("Activity");
  await expect(app.button("Remove toggles.csv")).toBeVisible();
  await goTo(app, "Route");
  await app.unfold("Wires and vias");
  await expect(page.getByLabel("Via width by bond")).toHaveValue("3, 4");
  expect(await page.evaluate("seen.placements")).toBe(0);
});

test("a reload brings back the ticked runs, the stacks being edited, and Optimise", async ({ app, page }) => {
  await app.place("toggle.blif", TOGGLE);
  await goTo(app, "Retime");
  await app.openInOptimise("Biquad filter");
  const graph = await app.region("Graph").locator(".card").textContent();
  await app.field("Hold time").first().check();
  await goTo(app, "Compare");
  await page.getByRole("checkbox", { name: /^Compare toggle/ }).check();
  await app.button("Thermal").click();
  const original = await peak(app).textContent();
  await power(app).fill("2");
  await expect(peak(app)).not.toHaveText(original);
  const edited = await peak(app).textContent();
  await app.dropAll(HOTSPOT);
  await app.button("Add a probe to logic").press("Enter");
  await expect(app.button("Remove probe 1")).toBeVisible();
  await power(app).fill("3");
  const imported = (await app.exported("Stack JSON")).text;

  await page.reload();
  await expect(power(app)).toHaveValue("3");
  expect((await app.exported("Stack JSON")).text).toBe(imported);
  await expect(app.button("Remove probe 1")).toBeVisible();
  await expect(ticks(app)).toHaveAccessibleName(/^Compare toggle/);
  await page.getByRole("button", { name: /^Remove .*\.lcf/ }).click();
  await expect(peak(app)).toHaveText(edited);
  await app.button("Reset").click();
  await expect(peak(app)).toHaveText(original);
  await goTo(app, "Retime");
  await expect(app.region("Graph").locator(".card")).toHaveText(graph);
  await expect(app.field("Hold time").first()).toBeChecked();
  await app.button("Close the graph").click();
  await expect(page.getByRole("heading", { name: "toggle", exact: true })).toBeVisible();
});

test("new and duplicated tabs start from the work so far, and overwrite nothing", async ({ app, page, context }) => {
  await app.place("first.blif", TOGGLE);
  await expectKept(app);
  // Like a duplicated tab, one that a page opens gets a copy of its sessionStorage.
  const [copy] = await Promise.all([context.waitForEvent("page"), page.evaluate(() => void open(location.href))]);
  const duplicate = new App(copy);
  await duplicate.expectCircuit("first.blif");
  await duplicate.place("second.blif", TOGGLE);
  await page.reload();
  await app.expectCircuit("first.blif");
  await expectSettled(page);
  await copy.reload();
  await duplicate.expectCircuit("second.blif");
  await expectSettled(page);

  await Promise.all([page.close(), copy.close()]);
  const later = new App(await context.newPage());
  await later.page.goto("./");
  await later.expectCircuit("second.blif");
});

test("a circuit that hangs on opening is set aside, to try again, download or forget", async ({
  app,
  page,
  context,
}) => {
  await app.place("mine.blif", TOGGLE);
  await expectKept(app);
  await context.addInitScript(watchEngine);
  await page.evaluate(() => localStorage.setItem("hang", "yes"));
  // Nobody waits for the circuit in Compare, so reloads there do not count.
  await goTo(app, "Compare");
  for (let attempt = 0; attempt < 3; attempt++) {
    await page.reload();
    await expectHung(page);
  }
  await page.evaluate(() => history.replaceState(null, "", "#/place"));
  // One reload may be impatience, so it takes two.
  for (let attempt = 0; attempt < 2; attempt++) {
    await page.reload();
    await expectHung(page);
  }
  await page.reload();
  await expect(setAside(page)).toContainText("Your last circuit, mine, was not reopened");
  await app.expectCircuit(/processor/i);
  await expectAccessible(page, ".notices");
  await goTo(app, "Retime");
  await expect(app.field("Circuit set aside")).toContainText("mine, was not reopened");
  await goTo(app, "Place");
  expect(await app.download("Download the files")).toEqual({ name: "mine.blif", text: TOGGLE });

  await page.evaluate(() => localStorage.removeItem("hang"));
  await app.button("Try again").click();
  await app.expectCircuit("mine.blif");
  await app.expectStatus("Finished");
  await expectSettled(page);
  await expect(setAside(page)).toHaveCount(0);

  // A page that is gone altogether gets no second attempt.
  await page.evaluate(() => localStorage.setItem("hang", "yes"));
  await page.reload();
  await expectHung(page);
  await page.close();
  const later = new App(await context.newPage());
  await later.page.goto("./");
  await later.button("Forget it").click();
  await expect(setAside(later.page)).toHaveCount(0);
  await expect.poll(async () => (await storedKeys(later.page)).flat()).not.toContain("set-aside");
});

test("full storage is reported quietly, and the report goes when there is room", async ({ app, page }) => {
  await page.evaluate(() => {
    // oxlint-disable-next-line typescript/unbound-method -- called with its store below
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (this.name === "values" && !localStorage.getItem("room")) throw new DOMException("", "QuotaExceededError");
      return put.call(this, value, key);
    };
  });
  await app.place("toggle.blif", TOGGLE);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await app.button("Work not stored").click();
  await expect(page.getByRole("dialog")).toContainText("no room");
  await expectAccessible(page, "[role=dialog]");
  await app.button("Close").click();

  await page.evaluate(() => localStorage.setItem("room", "yes"));
  await app.field("Effort").selectOption("fast");
  await expect(app.button("Work not stored")).toHaveCount(0);
  await page.reload();
  await app.expectCircuit("toggle.blif");
});

bare("a tab's frozen records open, damaged values are passed over, and old tabs are removed", async ({ page }) => {
  const app = new App(page);
  await loadStorage(page, "test/fixtures/session-v1.json");
  await page.evaluate(async () => {
    const request = indexedDB.open("diestack-session");
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const transaction = request.result.transaction(["tabs", "values"], "readwrite");
    for (let age = 0; age < 20; age++) {
      transaction.objectStore("tabs").put({ id: `old ${age}`, version: 1, changedAt: age, bytes: 8 });
      transaction.objectStore("values").put({ tab: `old ${age}`, key: "circuit", value: age });
    }
    const tabs = transaction.objectStore("tabs").getAllKeys();
    tabs.addEventListener("success", () =>
      transaction.objectStore("values").put({ tab: tabs.result[0], key: "attempts", value: "damaged" }),
    );
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  });
  await page.goto("./");
  await app.expectCircuit("toggle.blif");
  await expect(app.field("Effort")).toHaveValue("fast");
  expect((await app.downloadCells()).text).toContain("enable,input,1,1,1");
  await goTo(app, "Retime");
  await expect(app.region("Graph")).toBeVisible();
  await expect(app.field("Hold time").first()).toBeChecked();
  await goTo(app, "Compare");
  await expect(ticks(app)).toHaveCount(1);
  await app.button("Thermal").click();
  await expect(power(app)).toHaveValue("3");
  await page.getByRole("button", { name: /^Remove .*\.lcf/ }).click();
  await expect(power(app)).toHaveValue("2");
  // This tab, and the eight closed ones that changed last.
  expect(await storedKeys(page)).toHaveLength(9);
});

// The fixture is what the build of commit 28e8ee8 wrote, and the figures are those that it showed.
bare("the storage of the first release opens whole", async ({ page }) => {
  const app = new App(page);
  const run = (name: RegExp) => app.region("Runs").getByRole("button", { name });
  await loadStorage(page, "test/fixtures/storage-v1.json");
  await page.goto("./#retime/board");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(app.field("Clock period")).toHaveText("21");
  await expect(page.getByRole("button", { name: "Vertex v3, delay 3, r = −1" })).toBeVisible();
  await page.goto("./#retime/lessons");
  await expect(page.getByRole("img", { name: "Solved" })).toBeVisible();

  await goTo(app, "Compare");
  await expect(run(/^my best/)).toContainText(/Peak 131\.[23] °C · wire 8/);
  await expect(run(/^my best/).getByRole("img", { name: "Pinned" })).toBeVisible();
  await run(/^toggle, wire, 2x2x2, seed 1 Peak 40\.[67] °C/).click();
  await app.button("Open in Place").click();
  await app.expectCircuit("toggle");
  await app.expectStatus("Finished");
  const slots = (await app.downloadCells()).text.match(/\d,\d,\d/g);
  expect(slots).toEqual(["1,1,1", "1,0,1", "1,1,0", "0,0,0", "0,1,1", "0,0,1", "0,1,0"]);

  await goTo(app, "Compare");
  await run(/routed by elmore/).click();
  await app.button("Open in Place").click();
  await expect(app.region("Routes")).toContainText("394.2 ps");
  // The circuit of a run has no files, and outlasts a reload all the same.
  await page.reload();
  await expect(app.region("Routes")).toContainText("394.2 ps");
});
