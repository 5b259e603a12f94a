import { expect, test } from "vitest";
import { homeCamera } from "../../../src/app/scene/geometry/camera.ts";
import { dieOfSlot, toScreen } from "../../../src/app/scene/geometry/layout.ts";
import { slotUnder } from "../../../src/app/scene/geometry/picking.ts";
import { stackLayout } from "../../../src/app/scene/geometry/stack-layout.ts";
import { WireRaster } from "../../../src/app/scene/paint/wire-raster.ts";

const grid = { x: 4, y: 4, z: 2 };
const home = homeCamera("orbit", grid);
const layout = stackLayout(grid, [0, 1], { width: 500, height: 300 }, { explode: 0.3, camera: home, home });

test.each([1, 2])("at %i pixels a point, a wire shows and is picked just where its die is on top", (ratio) => {
  const raster = new WireRaster();
  const seen = { shown: 0, hidden: 0 };
  for (let x = 0.25; x < 4; x += 0.5) {
    for (let y = 0.25; y < 4; y += 0.5) {
      const at = toScreen(layout.dies[0], x, y);
      const onTop = [-1, 1].map((down) => dieOfSlot(grid, slotUnder(layout, [at[0], at[1] + down])) === 0);
      if (onTop[0] !== onTop[1]) continue;
      raster.clear(layout, ratio);
      raster.line(...at, ...at, 0, { ink: 1, thickness: 1, owner: 7 });
      expect(raster.ownerNear([at[0] + 2, at[1]])).toBe(onTop[0] ? 7 : undefined);
      seen[onTop[0] ? "shown" : "hidden"]++;
    }
  }
  expect(Math.min(seen.shown, seen.hidden)).toBeGreaterThan(5);
});
