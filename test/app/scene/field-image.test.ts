import { expect, it } from "vitest";
import { fieldImage } from "../../../src/app/scene/paint/field-image.ts";

const grid = { x: 3, y: 2, z: 2 };
const values = [0, 0, 0, 0, 0, 0, 20, 200, 90, 60, 30, 180];
// Red gives the place in the ramp, and green is far from linear in it, so blended colours would show.
const green = (red: number) => (red * 97) % 256;
const ramp = Uint8Array.from(Array.from({ length: 256 }, (_, red) => [red, green(red), 0]).flat());
const reds = (bytes: Uint8ClampedArray) => [...bytes].filter((_, at) => at % 4 === 0);

it("gives a stepped field one texel a slot", () => {
  const { bytes } = fieldImage(grid, { values, domain: [0, 255], ramp, smooth: false }, 1, "light");
  expect(reds(bytes)).toEqual(values.slice(6));
});

it("passes a smooth field through each slot's value, in the ramp's colours and without overshoot", () => {
  const { bytes, width } = fieldImage(grid, { values, domain: [0, 255], ramp, smooth: true }, 1, "light");
  const shown = reds(bytes);
  const centre = (slot: number) => Math.floor(((slot + 0.5) * width) / grid.x);
  expect([0, 1].flatMap((y) => [0, 1, 2].map((x) => shown[centre(y) * width + centre(x)]))).toEqual(values.slice(6));
  expect([Math.min(...shown), Math.max(...shown)]).toEqual([20, 200]);
  expect(new Set(shown).size).toBeGreaterThan(150);
  expect(shown.every((red, texel) => bytes[4 * texel + 1] === green(red))).toBe(true);
});

it("gives a field with no range the middle colour", () => {
  const { bytes } = fieldImage(grid, { values, domain: [0, 0], ramp, smooth: false }, 0, "dark");
  expect(new Set(reds(bytes))).toEqual(new Set([128]));
});
