import { expect, test } from "vitest";
import { finishAsync } from "../../src/engine/jobs/job.ts";
import { withProgress } from "../../src/cli/output/progress.ts";

function* job() {
  for (let step = 0; step < 1000; step++) yield { fraction: step / 1000, stage: "Annealing single cells" };
  return "done";
}

async function shown(isTTY: boolean) {
  const writes: string[] = [];
  const write = (text: string | Uint8Array) => writes.push(String(text)) > 0;
  expect(await withProgress(false, (show) => finishAsync(job(), show), { isTTY, columns: 40, write })).toBe("done");
  return writes;
}

test("a terminal gets a bar that fits its width and is erased at the end", async () => {
  const writes = await shown(true);
  expect(writes[50]).toBe("\r\u001b[K████████████░░░░░░░░░░░░  50% Annealing");
  expect(writes.slice(100)).toEqual(["\r\u001b[K"]);
});

test("a log gets a few plain lines, which end at 100%", async () => {
  expect(await shown(false)).toEqual([
    ...["  0", " 20", " 40", " 60", " 80"].map((at) => `${at}% Annealing single cells\n`),
    "100% Done\n",
  ]);
});
