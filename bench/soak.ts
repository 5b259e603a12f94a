// Measures the built app's memory over twenty runs, then places and explores a circuit of 250,000 cells.
// Usage: npx tsx bench/soak.ts [memory | large], after `npm run build:app`.
import { type CDPSession, expect, type Page } from "@playwright/test";
import { withApp } from "./app-page.ts";

const RUNS = 20;
/** Code is still being compiled during these. */
const WARM_UP_RUNS = 5;
const GROWTH_LIMIT_MB = 3;
const LARGE_SIZE = "24";
const patiently = expect.configure({ timeout: 900_000 });

const field = (page: Page, name: string): ReturnType<Page["getByLabel"]> => page.getByLabel(name, { exact: true });

async function untilKept(page: Page): Promise<void> {
  await patiently(field(page, "Run status")).toHaveText("Finished");
  await patiently(page.getByRole("region", { name: "This run" }).getByText("Kept")).toBeVisible();
}

/** Playwright gives workers no session of their own, so they are reached through the page's. */
async function askTarget(session: CDPSession, targetId: string, method: string): Promise<Record<string, number>> {
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  const reply = new Promise<Record<string, number>>((resolve, reject) => {
    const listener = ({ message }: { message: string }): void => {
      const { id, result } = JSON.parse(message) as { id?: number; result?: Record<string, number> };
      if (id === undefined) return;
      session.off("Target.receivedMessageFromTarget", listener);
      if (result) resolve(result);
      else reject(new Error(message));
    };
    session.on("Target.receivedMessageFromTarget", listener);
  });
  await session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method }) });
  const result = await reply;
  await session.send("Target.detachFromTarget", { sessionId });
  return result;
}

/** Objects and typed arrays that survive a collection, in the page and in its workers together. */
async function megabytesHeld(session: CDPSession): Promise<number> {
  const { targetInfos } = await session.send("Target.getTargets");
  let bytes = 0;
  for (const { targetId } of targetInfos.filter(({ type }) => type === "page" || type === "worker")) {
    await askTarget(session, targetId, "HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await askTarget(session, targetId, "Runtime.getHeapUsage");
    bytes += usedSize + backingStorageSize;
  }
  return bytes / 2 ** 20;
}

async function timed(label: string, work: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  await work();
  console.log(`${label.padEnd(24)}${((performance.now() - start) / 1000).toFixed(1)} s`);
}

async function repeatRuns(page: Page, session: CDPSession): Promise<void> {
  await page.getByRole("heading", { name: "Advanced" }).click();
  const held: number[] = [];
  for (let run = 1; run <= RUNS; run++) {
    await field(page, "Seed").fill(String(100 + run));
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await patiently(field(page, "Command line")).toContainText(`--seed ${100 + run}`);
    await untilKept(page);
    if (run % WARM_UP_RUNS !== 0) continue;
    held.push(await megabytesHeld(session));
    console.log(`${`after run ${run}`.padEnd(24)}${held[held.length - 1].toFixed(1)} MB`);
  }
  if (held[held.length - 1] - held[0] > GROWTH_LIMIT_MB) process.exitCode = 1;
}

async function exploreLarge(page: Page, session: CDPSession): Promise<void> {
  const counts = page.locator(".counts").first();
  await field(page, "Sample").selectOption("systolic");
  await patiently(page.locator(".card h3").first()).toContainText(/systolic/i);
  await untilKept(page);
  await timed("build and simulate", async () => {
    await field(page, "Elements a side").fill(LARGE_SIZE);
    await field(page, "Elements a side").press("Enter");
    await patiently(counts.locator("dd").first()).toHaveText(/^\d{3}\D\d{3}$/);
  });
  console.log((await counts.innerText()).replaceAll("\n", " "));
  await timed("place and keep", () => untilKept(page));
  const stack = page.getByTestId("stack-view");
  const steps: Record<string, () => Promise<unknown>> = {
    "turn the stack": () => stack.press("ArrowLeft"),
    "zoom in": () => stack.press("+"),
    "find a cell": async () => {
      await field(page, "Find a cell or net").fill("1");
      await page.keyboard.press("Enter");
      await page.getByRole("region", { name: "Inspector" }).getByRole("heading", { level: 3 }).waitFor();
    },
    "lay the dies flat": () => page.getByRole("radio", { name: "Flat" }).click(),
    "go to the first frame": () => page.getByRole("slider", { name: "Moment of the run" }).press("Home"),
  };
  for (const [label, step] of Object.entries(steps)) {
    await timed(label, async () => {
      await step();
      await page.screenshot();
    });
  }
  console.log(`${"held".padEnd(24)}${(await megabytesHeld(session)).toFixed(0)} MB`);
}

const part = process.argv.at(2);
await withApp(async (page) => {
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => {
    console.error(error);
    process.exitCode = 1;
  });
  const session = await page.context().newCDPSession(page);
  await field(page, "Effort").selectOption("fast");
  await untilKept(page);
  if (part !== "large") await repeatRuns(page, session);
  if (part !== "memory") await exploreLarge(page, session);
});
