import type { Page } from "@playwright/test";
import { csvFormatRows, csvParse } from "d3-dsv";
import { writeHandInLink } from "../../../src/engine/classroom/files/classroom-links.ts";
import { openLesson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { readAssignment } from "../../../src/engine/classroom/grading/assignment.ts";
import { variantFor } from "../../../src/engine/classroom/student/variants.ts";
import { App, expect, test } from "../app.ts";

const DOT = `digraph ring {
  a [delay=4]; b [delay=5]; c [delay=4]; d [delay=5];
  a -> b -> c -> d;
  d -> a [registers=2];
}`;
const STUDENT = "Zoë Park";

async function shownLink(page: Page) {
  const field = page.getByLabel("Link", { exact: true });
  await expect(field).toHaveValue(/#/);
  return field.inputValue();
}

test("a pasted graph is set as an assignment, solved by touch and graded", async ({ unvisited: teacher, browser }) => {
  const { page } = teacher;
  await page.goto("./#retime/board");
  await expect(teacher.button("Set as assignment")).toBeVisible();
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, DOT);
  await expect(page.getByRole("button", { name: "Vertex d, delay 5" })).toBeVisible();
  await teacher.button("Set as assignment").click();
  await teacher.field("Title").fill("Week 3");
  await teacher.button("Give the best period").click();
  await teacher.field("Hide answers").check();
  await teacher.field("Give each student a variant").check();
  await teacher.button("Get the link").click();
  const setLink = await shownLink(page);
  await teacher.button("Close").click();

  const assignment = readAssignment({ name: "link", content: setLink });
  const [retiming, question] = variantFor(assignment, STUDENT).problems;
  const moves = retiming.solution.moves ?? [];
  expect(moves.length).toBeGreaterThan(1);
  const phone = await browser.newContext({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  const student = new App(await phone.newPage());
  await student.page.goto(setLink);
  await student.field("Your name").fill(STUDENT);
  await student.button("Start").tap();
  for (const [index, { vertices, direction }] of moves.entries()) {
    // What was done before the reload must count towards the mark.
    if (index === 1) await student.page.reload();
    await expect(student.page.getByRole("heading", { name: "Week 3" })).toBeVisible();
    const vertex = student.page.getByRole("button", { name: `Vertex ${retiming.stage.graph.ids[vertices[0]]},` });
    if ((await vertex.getAttribute("aria-pressed")) !== "true") await vertex.tap();
    await student.page.getByRole("button", { name: direction }).tap();
  }
  await student.button("Next").tap();
  // A fraction is read as its value.
  await student.page.getByRole("textbox").fill(`${2 * Number(question.solution.numbers?.[0])}/2`);
  await student.button("Hand in").tap();
  await expect(student.field("Still open")).toHaveText("All 2 questions are answered.");
  const handedIn = await shownLink(student.page);
  await student.button("Close").tap();
  await student.page.getByRole("button", { name: "Leave the assignment" }).tap();
  await expect(student.button("Assignment")).toBeInViewport({ ratio: 1 });
  await phone.close();

  const screens = assignment.file.screens.with(0, {
    ...assignment.file.screens[0],
    task: { kind: "retime", period: 99 },
  });
  const altered = writeHandInLink({
    student: "Bo Li",
    lesson: openLesson({ ...assignment.file, screens }),
    answers: [],
  });
  const list = csvFormatRows([
    ["Name", "Number", "Answer"],
    [STUDENT, "0071", `<a href="${handedIn}">${handedIn}</a>`],
    ["Bo Li", "0072", altered ?? ""],
    ["Cy Fox", "0073", ""],
  ]);
  await page.goto("./#retime/exercises");
  await teacher.button("Grade").click();
  // The worker that grades is kept from loading, so that there is time to cancel.
  await page.route("**/board.worker*", () => undefined);
  await teacher.drop("class.csv", list);
  await teacher.button("Cancel").click();
  await expect(page.getByRole("dialog")).toContainText("Grading was cancelled.");
  await page.unroute("**/board.worker*");
  await teacher.button("Grade again").click();
  await expect(page.getByRole("dialog")).toContainText('Graded against "Week 3"');
  await expect(page.getByRole("row", { name: "Bo Li" })).toContainText("target period is 99");
  await expect(page.getByRole("row", { name: "Bo Li" })).toContainText("Question 1 was not tried.");
  await expect(teacher.region("Common mistakes")).toContainText("1 solved, 0 wrong, 1 not tried");
  const { text } = await teacher.download("Download CSV");
  expect(csvParse(text).map((row) => [row.Name, row.Number, row.solved, row.flags])).toEqual([
    [STUDENT, "0071", "2", ""],
    ["Bo Li", "0072", "0", "altered"],
    ["Cy Fox", "0073", "0", "no-link"],
  ]);
});
