import { readFile } from "node:fs/promises";
import { test as base, expect as quickly, type Locator, type Page } from "@playwright/test";
import { createDesign } from "../../src/engine/netlist/design.ts";
import { buildSample } from "../../src/engine/netlist/samples/catalogue.ts";
import { place } from "../../src/engine/place/place.ts";
import { writeBlif } from "../../src/engine/read/blif/write-blif.ts";
import { writeRunLink } from "../../src/engine/runs/files/run-link.ts";
import { createRun } from "../../src/engine/runs/run.ts";

/** Tests that Vitest runs use `App` too, and do not get the patience of playwright.config.ts. */
export const expect = quickly.configure({ timeout: 60_000 });

export const TOGGLE = `.model toggle
.inputs enable clear
.outputs out
.latch next state 0
.names enable state flipped
01 1
10 1
.names flipped clear next
10 1
.names state out
0 1
.end
`;

export const sampleBlif = (id: string, size: number) => writeBlif(buildSample(id, size));

/** The link to the quickest run there is: the smallest sample in a single slot. */
function smallRunLink() {
  const source = { kind: "sample", id: "correlator", size: 2 } as const;
  const origin = { source, sweep: false, inputProbability: 0.5, inputs: [] };
  const design = createDesign(buildSample(source.id, source.size));
  const settings = { grid: "1x1x1" };
  return writeRunLink(createRun({ design, settings, slots: place(design, settings).slots, origin, createdAt: 0 }));
}

/** A page without a link starts by placing a processor, which takes longer than most tests. */
export const SMALL_RUN_LINK = smallRunLink();

/** The Place workspace, as a user works it. */
export class App {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  region = (name: string) => this.page.getByRole("region", { name, exact: true });
  /** The steps are left out, as Rows is also a field of the grid. */
  field = (name: string) => this.page.getByLabel(name, { exact: true }).and(this.page.locator(":not(.step-path *)"));
  step = (name: string) => this.field("Steps").getByRole("button", { name });
  timeline = () => this.page.getByRole("slider", { name: "Moment of the run" });
  metric = (label: string) =>
    this.region("Metrics")
      .locator(".figure", { has: this.page.getByText(label, { exact: true }) })
      .locator("b");
  expectStatus = (status: string) => expect(this.field("Run status")).toHaveText(status);
  expectCircuit = (name: string | RegExp) =>
    expect(this.region("Circuit").getByRole("heading", { level: 3 })).toHaveText(name);
  count = (label: string) =>
    this.region("Circuit")
      .locator(".counts div", { has: this.page.getByText(label, { exact: true }) })
      .locator("dd");
  unfold = (title: string) => this.page.getByRole("heading", { name: title, exact: true }).click();
  frameCount = async () => Number(await this.timeline().getAttribute("aria-valuemax")) + 1;

  /** Loads the page by a link to a small run, and leaves every option at its default. */
  async open() {
    await this.page.goto(`./${SMALL_RUN_LINK}`);
    await this.leaveLinkedGrid();
  }

  /** Loads the page afresh, with the same small run. */
  async reload() {
    await this.page.evaluate((link) => history.replaceState(null, "", link), SMALL_RUN_LINK);
    await this.page.reload();
    await this.leaveLinkedGrid();
  }

  private async leaveLinkedGrid() {
    await this.expectStatus("Finished");
    await this.button("Fit the grid to the circuit").press("Enter");
  }

  drop = (name: string, text: string) => this.dropAll({ [name]: text });

  async dropAll(files: Record<string, string>) {
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries) transfer.items.add(new File([text], name));
      return transfer;
    }, Object.entries(files));
    await this.page.dispatchEvent("body", "drop", { dataTransfer });
  }

  async place(name: string, text: string) {
    await this.drop(name, text);
    await this.expectCircuit(name);
    await this.expectStatus("Finished");
  }

  /** Little effort on a narrow grid, for a test that does not judge the placement. */
  async chooseQuickRuns() {
    await this.field("Effort").selectOption("fast");
    await this.field("Columns").fill("2");
  }

  /** A run that lasts long enough to be interrupted on any machine. */
  async startLongRun() {
    await this.field("Effort").selectOption("high");
    await this.drop("long.blif", sampleBlif("multiplier", 48));
    await this.expectCircuit("long.blif");
    await expect.poll(this.frameCount).toBeGreaterThan(1);
  }

  /** Chooses from the menu of Optimise. */
  async openInOptimise(item: string) {
    await this.button("Open a circuit or graph").click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async find(name: string) {
    await this.field("Find a cell or net").fill(name);
    await this.page.keyboard.press("Enter");
  }

  downloadCells = () => this.download("Download cells CSV");

  /** A file from the Export menu, such as "Stack JSON". */
  async exported(name: string) {
    await this.button("Export").click();
    return this.download(this.page.getByRole("menuitem", { name, exact: true }));
  }

  async download(button: string | Locator) {
    const control = typeof button === "string" ? this.button(button) : button;
    const [file] = await Promise.all([this.page.waitForEvent("download"), control.click()]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }
}

/**
 * `app` has been opened on a small finished run, and `unvisited` has not been opened at all. Both fail the test on any
 * uncaught error in the page.
 */
export const test = base.extend<{ app: App; unvisited: App }>({
  unvisited: async ({ page }, provide) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await provide(new App(page));
    expect(errors).toEqual([]);
  },
  app: async ({ unvisited: app }, provide) => {
    await app.open();
    await provide(app);
  },
});
