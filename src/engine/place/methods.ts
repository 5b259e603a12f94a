import type { PlacementMethod } from "./method.ts";
import { tpo } from "./methods/tpo.ts";
import { wire } from "./methods/wire.ts";

/** Every placement method, in the order users see them. */
export const PLACEMENT_METHODS: readonly PlacementMethod[] = [wire, tpo];
