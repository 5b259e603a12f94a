import type { RetimingMethod } from "./method.ts";
import { minArea } from "./methods/min-area.ts";
import { minPeriod } from "./methods/min-period.ts";

/** Every retiming method, in the order users see them. */
export const RETIMING_METHODS: readonly RetimingMethod[] = [minPeriod, minArea];
