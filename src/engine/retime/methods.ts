import type { RetimingMethod } from "./method.ts";
import { coupled } from "./methods/coupled.ts";
import { marsh } from "./methods/marsh.ts";
import { minArea } from "./methods/min-area.ts";
import { minPeriod } from "./methods/min-period.ts";
import { probabilistic } from "./methods/probabilistic.ts";
import { raceFree } from "./methods/race-free.ts";
import { setupHold } from "./methods/setup-hold.ts";
import { clockScheduling, exactScheduling, retimingThenScheduling, schedulingGuided } from "./methods/skew.ts";
import { fastWireRetiming } from "./methods/wire-fast.ts";
import { incrementalWireRetiming } from "./methods/wire-incremental.ts";
import { wireRetiming } from "./methods/wire.ts";

/** Every retiming method, in the order users see them. */
export const RETIMING_METHODS: readonly RetimingMethod[] = [
  minPeriod,
  minArea,
  wireRetiming,
  fastWireRetiming,
  incrementalWireRetiming,
  setupHold,
  marsh,
  probabilistic,
  clockScheduling,
  retimingThenScheduling,
  schedulingGuided,
  exactScheduling,
  raceFree,
  coupled,
];
