import type { RetimingMethod } from "./method.ts";

/** Every retiming method, in the order users see them. */
export const RETIMING_METHODS: readonly RetimingMethod[] = [];
