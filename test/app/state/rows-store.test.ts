import { afterEach, expect, test } from "vitest";
import { EMPTY_HISTORY } from "../../../src/app/place/player/history.ts";
import { advanceRun, useRows } from "../../../src/app/rows/store.ts";

afterEach(() => useRows.setState(useRows.getInitialState()));

test("a run of 220,000 cells keeps at most 64 MB of frames, from its start to its end", () => {
  const names = Array.from({ length: 220_000 }, () => "");
  const [centres, terminals] = [new Float32Array(names.length), new Int32Array(names.length)];
  const snapshot = { x: centres, y: centres, depth: centres, terminalX: terminals, terminalY: terminals };
  const bytes = Object.values(snapshot).reduce((sum, array) => sum + array.byteLength, 0);
  useRows.setState({
    open: { rowsCase: { cellNames: names, netNames: names } } as never,
    run: { id: 1, options: {}, restored: false, status: "running", history: EMPTY_HISTORY },
  });
  const frames = () => useRows.getState().run.history.items;
  for (let step = 0; step <= 400; step++) {
    const frame = { fraction: step / 400, stage: "", caption: "", workMs: step, hpwl: 0, overflow: 0, snapshot };
    advanceRun(1, { status: "running", frame });
    expect(frames().length * bytes).toBeLessThanOrEqual(64 * 2 ** 20);
  }
  expect(frames().length).toBeGreaterThan(7);
  expect([frames()[0].fraction, frames().at(-1).fraction]).toEqual([0, 1]);

  advanceRun(2, { status: "cancelled" });
  expect(useRows.getState().run.status).toBe("running");
});
