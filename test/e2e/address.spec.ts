import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { writeHandInLink, writeLessonLink } from "../../src/engine/classroom/files/classroom-links.ts";
import { openLesson } from "../../src/engine/classroom/files/lesson-json.ts";
import { LESSONS } from "../../src/engine/classroom/lessons.ts";
import { App, SMALL_RUN_LINK, TOGGLE } from "./app.ts";
import { staticHost } from "./static-host.ts";

/** `site` is the app's address on a static host, under a sub-path. */
const test = base.extend<{ site: string }>({
  site: async ({ context }, provide) => {
    const errors: string[] = [];
    context.on("weberror", (error) => errors.push(error.error().message));
    const { address, stop } = await staticHost();
    await provide(address);
    stop();
    expect(errors).toEqual([]);
  },
});

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const card = (page: Page) => page.getByRole("form", { name: "Task" });
const answer = (page: Page) => page.getByLabel("Your answer");
const vertex = (page: Page, name: string) => page.getByRole("button", { name: `Vertex ${name}` });

/** A teacher's lesson, whose two screens each ask for a number. */
function assignment(title: string) {
  const screen = LESSONS[0].screens.find(({ task }) => task.kind === "number");
  return openLesson({ ...LESSONS[0], title, screens: [screen, screen] });
}

test("every view is found as it was after a reload, Back and Forward", async ({ page, site }) => {
  const app = new App(page);
  const tab = (name: string) => page.getByRole("navigation", { name: /views$/ }).getByRole("button", { name });
  const shown = (locator: Locator) => () => expect(locator).toBeVisible();
  const text = (words: string | RegExp) => shown(page.getByText(words).filter({ visible: true }).first());
  const sweepValues = page.getByRole("form", { name: "Sweep" }).getByRole("textbox");
  const stops: { address: string; title: string; go: () => Promise<void>; check: () => Promise<void> }[] = [
    {
      address: "place",
      title: "Place",
      go: () => app.place("toggle.blif", TOGGLE),
      check: () => app.expectCircuit("toggle.blif"),
    },
    { address: "rows", title: "Rows", go: () => app.step("Rows").click(), check: text("Put real cells on rows") },
    {
      address: "route",
      title: "Route",
      go: () => app.step("Route").click(),
      check: () => expect(app.step("Route")).toContainText("Done"),
    },
    { address: "retime/optimise", title: "Optimise", go: () => app.step("Retime").click(), check: text(/^toggle/) },
    {
      address: "retime/board",
      title: "Board",
      go: () =>
        tab("Board")
          .click()
          .then(() => vertex(page, "v4,").press("f")),
      check: shown(vertex(page, "v4, delay 3, r = −1")),
    },
    {
      address: "retime/algorithms/matrices",
      title: "W and D · Algorithms",
      go: () =>
        tab("Algorithms")
          .click()
          .then(() => button(page, "Next").click()),
      check: () => expect(page.getByRole("slider", { name: "Step" })).toHaveValue("2"),
    },
    {
      address: "retime/algorithms/feas",
      title: "FEAS · Algorithms",
      go: () => page.getByRole("radio", { name: "FEAS" }).click(),
      check: () => expect(page.getByRole("radio", { name: "FEAS" })).toBeChecked(),
    },
    ...[1, 2].map((screen) => ({
      address: `retime/lessons/clock-period-and-critical-path/${screen}`,
      title: `${LESSONS[0].title}, ${screen} of ${LESSONS[0].screens.length} · Lessons`,
      go: () => (screen === 1 ? tab("Lessons") : button(page, "Next")).click(),
      check: () => expect(card(page)).toContainText(openLesson(LESSONS[0]).problems[screen - 1].text),
    })),
    ...[1, 2].map((seed) => ({
      address: `retime/exercises/period-easy-${seed}`,
      title: `Reach a period (easy, seed ${seed}) · Exercises`,
      go: () => (seed === 1 ? tab("Exercises") : button(page, "Another")).click(),
      check: () => expect(card(page)).toContainText(`seed ${seed}`),
    })),
    { address: "compare/runs", title: "Side by side", go: () => app.step("Compare").click(), check: text(/^toggle/) },
    {
      address: "compare/sweep",
      title: "Sweep",
      go: () =>
        tab("Sweep")
          .click()
          .then(() => sweepValues.fill("0, 0.3")),
      check: () => expect(sweepValues).toHaveValue("0, 0.3"),
    },
    {
      address: "compare/thermal",
      title: "Thermal",
      go: () => tab("Thermal").click(),
      check: () => expect(page.getByLabel("Stack editor")).toContainText("toggle"),
    },
  ];
  const expectAt = async ({ address, title, check }: (typeof stops)[number]) => {
    await check();
    await expect(page).toHaveTitle(`${title} · Diestack`);
    await expect(page).toHaveURL(`${site}#/${address}`);
  };

  await page.goto(site + SMALL_RUN_LINK);
  await app.expectStatus("Finished");
  for (const stop of stops) {
    await stop.go();
    await expectAt(stop);
    await page.reload();
    await expectAt(stop);
  }
  for (const stop of stops.toReversed().slice(1)) {
    await page.goBack();
    await expectAt(stop);
  }
  await page.goForward();
  await expectAt(stops[1]);
  await app.step("Retime").click();
  await expectAt(stops[3]);
});

test("assignments that came by link outlast a reload, each in its own tab, and place nothing", async ({
  page,
  context,
  site,
}) => {
  const workers: string[] = [];
  page.on("worker", (worker) => workers.push(worker.url()));
  const [first, second] = [assignment("Week 1"), assignment("Week 2")];
  await page.goto(site + writeLessonLink(first));
  await answer(page).fill("11");
  await button(page, "Next").click();
  await answer(page).fill("12");
  await expect(page).toHaveURL(`${site}#/retime/assignment/${first.id}/2`);

  const other = await context.newPage();
  await other.goto(site + writeLessonLink(second));
  await answer(other).fill("21");
  await page.reload();
  await expect(page).toHaveTitle("Week 1, 2 of 2 · Assignment · Diestack");
  await expect(answer(page)).toHaveValue("12");
  await page.goBack();
  await expect(answer(page)).toHaveValue("11");
  await other.reload();
  await expect(answer(other)).toHaveValue("21");

  // A bookmark, and then a hand-in that is pasted into the open tab.
  await other.goto(`${site}#/retime/lessons/${first.id}/2`);
  await expect(answer(other)).toHaveValue("12");
  await other.goto(site + writeHandInLink({ student: "Kim", lesson: second, answers: [{ numbers: [5] }] }));
  await expect(other).toHaveURL(`${site}#/retime/assignment/${second.id}/1`);
  await other.reload();
  await expect(answer(other)).toHaveValue("5");
  await button(other, "Back to your own work").click();
  await expect(answer(other)).toHaveValue("21");

  await page.getByRole("button", { name: "Leave the assignment" }).click();
  await expect(new App(page).step("Place")).toContainText("Needs a circuit");
  expect(new Set(workers.map((url) => /(\w+)\.worker/.exec(url)?.[1]))).toEqual(new Set(["board"]));
});

test("two tabs keep a board each", async ({ page, context, site }) => {
  await page.goto(`${site}#retime/board`);
  await vertex(page, "v4,").press("f");
  const other = await context.newPage();
  await other.goto(`${site}#/retime/board`);
  await vertex(other, "v4, delay 3, r = −1").press("b");
  await expect(vertex(other, "v4, delay 3, r = −1")).toBeHidden();
  await page.reload();
  await expect(vertex(page, "v4, delay 3, r = −1")).toBeVisible();
});

test("an address that names nothing opens the nearest view and says so", async ({ page, site }) => {
  await page.goto(`${site}#/retime/lessons/0123456789ab/3`);
  await expect(page.getByRole("alert")).toContainText("no lesson or exercise at that address");
  await expect(page).toHaveURL(/lessons\/clock-period-and-critical-path\/1$/);
  await page.goto(`${site}#/retime/lessons/the-correlator/99`);
  await expect(page).toHaveURL(`${site}#/retime/lessons/the-correlator/${LESSONS[2].screens.length}`);
  await page.goto(`${site}#/retime/board/<b>`);
  await expect(page.getByLabel("Unknown address")).toContainText("#/retime/board/%3Cb%3E names no view");
  await expect(page).toHaveURL(`${site}#/retime/board`);
  expect((await new AxeBuilder({ page }).setLegacyMode().include(".unknown-address").analyze()).violations).toEqual([]);
  await page.goBack();
  await expect(card(page)).toContainText("The correlator");
  await expect(page.getByLabel("Unknown address")).toBeHidden();
});
