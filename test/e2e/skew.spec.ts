import { expect } from "@playwright/test";
import { test } from "./app.ts";

/** Two gates before the register and one after it, so that clocking it half a gate late evens them out. */
const PIPE =
  ".model pipe\n.inputs a\n.outputs y\n.names a b\n0 1\n.names b c\n0 1\n.latch c <i>q 0\n.names <i>q y\n0 1\n.end\n";

test("schedules the clock for speed and for tolerance, and gives the SDC", async ({ app }) => {
  await app.place("pipe", PIPE);
  await app.page.getByRole("banner").getByText("Retime").click();
  const retime = () => app.region("Run retiming").getByRole("button", { name: "Retime" }).click();
  const window = app.region("Clock windows").getByRole("listitem");
  await app.page.getByRole("checkbox", { name: "Clock skew" }).check();
  await app.field("Process variation").check();
  await expect(app.region("Run retiming")).toContainText("No method covers clock skew together with process variation");
  await app.field("Process variation").uncheck();
  await retime();
  await expect(window).toHaveText("<i>q0.5");
  await expect(app.region("Tight cycle").getByRole("listitem")).toHaveCount(2);
  const { name, text } = await app.download("Download SDC");
  expect(name).toBe("pipe-retimed.sdc");
  expect(text).toContain("-period 1.5\nset_clock_latency 0.5 [get_pins {<i>q/CK}]");

  await app.page.getByRole("radio", { name: "Most tolerant" }).check();
  await app.page.getByRole("textbox", { name: "Target period" }).fill("2.5");
  await retime();
  await expect(window.getByRole("img")).toHaveAccessibleName(/from .0.5 to 1.5/);

  await app.page.getByRole("heading", { name: "Advanced" }).click();
  await app.field("Retiming method").selectOption("skew-exact");
  await retime();
  await expect(app.region("Result")).toContainText("proven best");
});
