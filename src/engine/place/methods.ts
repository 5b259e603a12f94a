import type { PlacementMethod } from "./method.ts";
import { blockAnneal } from "./methods/block-anneal.ts";
import { GOALS } from "./methods/goals.ts";
import { adaptiveGeo, geo, geoP, geoPd } from "./methods/geo.ts";
import { mpgRt } from "./methods/mpg-rt.ts";
import { lcCut } from "./methods/lc-cut.ts";
import { mincut } from "./methods/mincut.ts";
import { statistical } from "./methods/statistical.ts";
import { tpo } from "./methods/tpo.ts";

/** Every placement method, in the order users see them. */
export const PLACEMENT_METHODS: readonly PlacementMethod[] = [
  ...GOALS,
  mincut,
  lcCut,
  blockAnneal,
  tpo,
  geo,
  adaptiveGeo,
  geoP,
  geoPd,
  mpgRt,
  statistical,
];
