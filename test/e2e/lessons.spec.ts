import { expect, type Page, test } from "@playwright/test";
import { generateExercise } from "../../src/engine/classroom/exercises.ts";
import type { Problem } from "../../src/engine/classroom/lesson.ts";
import { namedCourse } from "../../src/engine/classroom/lesson-names.ts";
import { openLesson } from "../../src/engine/classroom/files/lesson-json.ts";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const solvedMark = (page: Page) => page.getByRole("img", { name: "Solved" });

async function solve(page: Page, { text, task, stage, solution }: Problem) {
  const { moves, contours, picked = [], numbers = [] } = solution;
  const card = page.getByRole("form", { name: "Task" });
  const vertex = (at: number) => page.getByRole("button", { name: `Vertex ${stage.graph.ids[at]},` });
  await expect(card).toContainText(text);
  await expect(solvedMark(page)).toBeHidden();
  for (const { vertices, direction } of moves ?? []) await vertex(vertices[0]).press(direction[0]);
  for (const contour of contours ?? []) {
    for (const at of contour) await vertex(at).press("Space");
    await button(page, "Add the stage").click();
  }
  for (const at of picked) await vertex(at).click();
  if (task.kind === "choice") await card.getByRole("radio").nth(Number(numbers[0])).check();
  else for (const [index, number] of numbers.entries()) await card.getByRole("textbox").nth(index).fill(String(number));
  if (!moves && !contours) await button(page, "Check").click();
  await expect(solvedMark(page)).toBeVisible();
}

// The unit tests solve every screen of the course, so here one screen stands for all those of its kind.
test("a student finishes a lesson, which survives a reload, and solves a task of every kind", async ({ page }) => {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  const [first, ...others] = namedCourse();
  await page.goto("./#retime/lessons");
  for (const problem of first.problems) {
    await solve(page, problem);
    if (problem !== first.problems.at(-1)) await page.getByRole("button", { name: /^Next/ }).click();
  }
  await page.reload();
  await expect(solvedMark(page)).toBeVisible();
  await button(page, `Lesson 1 of ${others.length + 1}`).click();
  await expect(page.getByRole("img", { name: "Done" })).toHaveCount(1);
  await page.keyboard.press("Escape");

  const solved = new Set(first.problems.map(({ task }) => task.kind));
  for (const { name, problems } of others) {
    for (const [screen, problem] of problems.entries()) {
      if (solved.has(problem.task.kind)) continue;
      solved.add(problem.task.kind);
      await page.goto(`./#/retime/lessons/${name}/${screen + 1}`);
      await solve(page, problem);
    }
  }
  expect(errors).toEqual([]);
});

async function linkFrom(page: Page, label: string, name?: string) {
  await button(page, label).click();
  if (name) await page.getByLabel("Your name").fill(name);
  const field = page.getByLabel("Link", { exact: true });
  await expect(field).toHaveValue(/#/);
  const link = await field.inputValue();
  await page.keyboard.press("Escape");
  return link;
}

test("a shared exercise is solved in a fresh profile, handed in and graded", async ({ page, browser }) => {
  const name = "<img onerror=x>";
  await page.goto("./#retime/exercises");
  await page.getByRole("radio", { name: "Medium" }).click();
  await expect(page.getByRole("heading", { name: "Reach a period (medium, seed 1)" })).toBeVisible();
  const shared = await linkFrom(page, "Share");

  const student = await (await browser.newContext()).newPage();
  await student.goto(shared);
  const early = await linkFrom(student, "Hand in", "Too soon");
  await button(student, "Hint").click();
  await expect(student.getByText("Move a register into the critical path")).toBeVisible();
  await solve(student, openLesson(generateExercise({ difficulty: "medium" })).problems[0]);
  const handedIn = await linkFrom(student, "Hand in", name);
  await student.context().close();

  await button(page, "Grade").click();
  await page.getByLabel("Class list or links").fill(`${early}\n${handedIn}`);
  await expect(page.getByRole("row", { name: "Too soon" })).toContainText("0 of 1");
  await expect(page.getByRole("row", { name })).toContainText("1 of 1");
  await page.keyboard.press("Escape");
  await page.goto(handedIn);
  await expect(page.getByText(`the work of ${name}`)).toBeVisible();
  await expect(solvedMark(page)).toBeVisible();
  await button(page, "Back to your own work").click();
  await expect(solvedMark(page)).toBeHidden();
});

test("a shared board opens as it stood", async ({ page, browser }) => {
  await page.goto("./#retime/board");
  await page.getByRole("button", { name: "Vertex v4," }).press("f");
  const other = await (await browser.newContext()).newPage();
  await other.goto(await linkFrom(page, "Share"));
  await expect(other.getByRole("button", { name: "Vertex v4, delay 3, r = −1" })).toBeVisible();
  await other.context().close();
});
