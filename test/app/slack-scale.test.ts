import { expect, test } from "vitest";
import { SLACK_RAMPS, slackBins, slackColours } from "../../src/app/place/timing/slack-scale.ts";

test("every cell is in one bin, or unbound", () => {
  const slacks = Float64Array.of(0, 0.5, 1 - 1e-12, 3, Infinity);
  expect(slackBins(slacks)).toEqual({ counts: [2, 1, 0, 1], binWidth: 1, unbound: 1 });
  expect(slackBins(Float64Array.of(0, 0))).toEqual({ counts: [2, 0], binWidth: 1, unbound: 0 });
});

test("no slack takes the ramp's first colour; the most, and unbound slack, its last", () => {
  const ramp = SLACK_RAMPS.light;
  const [first, last] = [ramp.subarray(0, 3), ramp.subarray(-3)];
  expect([...slackColours(Float64Array.of(0, 7, Infinity), ramp)]).toEqual([...first, ...last, ...last]);
});
