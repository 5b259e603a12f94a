import { expect, test } from "vitest";
import { JobDriver } from "../../workers/job-driver.ts";

test("an asynchronous job pauses between steps and resumes to its result", async () => {
  async function* count() {
    for (let step = 0; step < 3; step++) yield await Promise.resolve(step);
    return "done";
  }
  const driver = new JobDriver<number>();
  const log: string[] = [];
  const end = await driver.run(count(), {
    onProgress(step) {
      log.push(`step ${step}`);
      if (step === 1) driver.pause();
    },
    onPause(step) {
      log.push(`paused at ${step}`);
      setTimeout(() => {
        log.push("resumed");
        driver.resume();
      });
    },
  });
  expect(log).toEqual(["step 0", "step 1", "paused at 1", "resumed", "step 2"]);
  expect(end?.result).toBe("done");
});

test("an endless job hears a cancel from the event loop, and is cleaned up", async () => {
  let closed = false;
  function* endless() {
    try {
      for (;;) yield 0;
    } finally {
      closed = true;
    }
  }
  const driver = new JobDriver<number>();
  setTimeout(() => driver.cancel());
  expect(await driver.run(endless(), { onProgress() {}, onPause() {} })).toBeNull();
  expect(closed).toBe(true);
});
