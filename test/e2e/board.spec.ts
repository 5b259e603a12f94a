import { expect, type Locator, type Page, test } from "@playwright/test";
import { App } from "./app.ts";

class BoardPage extends App {
  vertex = (name: string) => this.page.getByRole("button", { name: `Vertex ${name},` });
  expectPeriod = (period: string) => expect(this.field("Clock period")).toHaveText(period);

  async put(name: string) {
    await this.button("Put on the board").click();
    await this.page.getByRole("menuitem", { name }).click();
    await expect(this.page.getByRole("heading", { name })).toBeVisible();
  }

  /** Waits for the registers to come to rest. */
  async register(from: string, to: string) {
    const edge = await this.page.getByLabel(`Edge ${from} → ${to},`).getAttribute("data-edge");
    const bar = this.page.locator(`[data-register="${edge}"]`).first();
    await bar.hover();
    return bar;
  }

  async pressUntilFocused(key: string, target: Locator) {
    for (
      let press = 0;
      press < 40 && !(await target.evaluate((element) => element === document.activeElement));
      press++
    ) {
      await this.page.keyboard.press(key);
    }
    await expect(target).toBeFocused();
  }
}

let errors: string[] = [];
test.afterEach(() => expect(errors).toEqual([]));

async function openBoard(page: Page) {
  errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto("./#retime/board");
  const board = new BoardPage(page);
  await board.expectPeriod("24");
  return board;
}

test("the mouse takes the correlator to 13, and the work survives a reload", async ({ page }) => {
  const board = await openBoard(page);
  await expect(board.field("Best possible")).toHaveText("13");
  await board.vertex("v6").click();
  await page.getByRole("button", { name: "Backward" }).click();
  await expect(page.getByText("v6 → v7 has none")).toBeVisible();
  await expect(page.getByLabel("Edge v6 → v7,")).toHaveAttribute("data-tone", "bad");

  await (await board.register("v3", "v4")).dragTo(board.vertex("v4"));
  await (await board.register("v2", "v3")).click();
  await board.vertex("v5").click();
  await page.getByRole("button", { name: "Forward" }).click();
  await board.vertex("v2").dragTo(board.vertex("v3"));
  await board.vertex("v6").click();
  for (const name of ["v1", "v3", "v4", "v5"]) await board.vertex(name).click({ modifiers: ["Shift"] });
  await page.getByRole("button", { name: "Forward" }).click();
  await board.expectPeriod("13");

  await board.button("Undo").click();
  await board.expectPeriod("14");
  await board.button("Redo").click();
  await page.reload();
  await board.expectPeriod("13");
  await board.unfold("Download");
  expect((await board.download("Download SVG")).text).toContain(">v5, r = −2</text>");
  expect((await board.download("Download TikZ")).text).toContain("{v5, r = $-$2}");
  await board.button("Put on the board").click();
  await expect(page.getByRole("menuitem", { name: "The correlator" })).toBeVisible();
  await expect(page.getByRole("menuitem", { name: "Now open" })).toHaveCount(0);
});

test("the keyboard alone takes the correlator to 13, and a clicker steps through it", async ({ page }) => {
  const board = await openBoard(page);
  await board.pressUntilFocused("Tab", page.locator('[data-vertex="0"]'));
  await board.pressUntilFocused("n", board.vertex("v4"));
  const [left, right, up, down] = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
  const firstRound = ["f", left, "f", up, "f", down, left, "f", up, "f", down, left, "f"];
  const cutset = [right, right, "Enter", right, "Space", left, up, "Space", "f"];
  for (const key of [...firstRound, ...cutset]) await page.keyboard.press(key);
  await board.expectPeriod("13");

  await board.pressUntilFocused("Shift+Tab", board.button("Present"));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("complementary", { name: "Board tools" })).toBeHidden();
  await page.keyboard.press("PageUp");
  await expect(board.field("Clock period")).not.toHaveText("13");
  await page.keyboard.press("PageDown");
  await board.expectPeriod("13");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("complementary", { name: "Board tools" })).toBeVisible();
});

test.describe("on a tablet", () => {
  test.use({ hasTouch: true, viewport: { width: 768, height: 1024 } });

  test("a graph is edited, and a cycle without a register is pointed out", async ({ page }) => {
    const board = await openBoard(page);
    await board.put("A new graph");
    await page.getByRole("radio", { name: "Edit" }).tap();
    await board.button("Add vertex").tap();
    await board.field("Delay").fill("4");
    for (const [from, to] of [
      ["v0", "v1"],
      ["v1", "v0"],
    ]) {
      await board.vertex(from).tap();
      await board.button("Connect").tap();
      await board.vertex(to).tap();
    }
    await expect(page.getByText(/The cycle v. → v. → v. has no register/)).toBeVisible();
    await page.getByRole("textbox", { name: "Registers" }).fill("1");
    await page.keyboard.press("Enter");
    await board.expectPeriod("5");
    await board.unfold("Loops and unfolding");
    await board.button("Apply C-slow").tap();
    await expect(board.field("Best possible")).toHaveText("4");
    await page.getByRole("radio", { name: "Move" }).tap();
    await board.vertex("v0").tap();
    await page.getByRole("button", { name: "Forward" }).tap();
    await board.expectPeriod("4");

    await board.unfold("Download");
    const { text } = await board.download("Download the graph file");
    await board.put("The correlator");
    await board.drop("mine.json", text);
    await board.expectPeriod("4");
    await page.getByRole("radio", { name: "Edit" }).tap();
    await board.vertex("v1").tap();
    await board.button("Delete").tap();
    await board.expectPeriod("1");
  });
});

test("waveforms agree after a move, and a move without an initial state is shown as such", async ({ page }) => {
  const board = await openBoard(page);
  await board.put("Four gates");
  await board.vertex("e").press("f");
  await expect(page.getByLabel("e_q, retimed: 1")).toBeAttached();
  await expect(board.region("Waveforms")).toContainText("Every output agrees");
  await board.put("A fork whose");
  await board.vertex("g").press("b");
  await expect(board.region("Waveforms")).toContainText("No initial state");
  await expect(board.vertex("g")).toHaveAttribute("data-tone", "bad");
});
