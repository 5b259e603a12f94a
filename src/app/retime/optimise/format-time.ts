import { format } from "d3";

/** A delay may be a count of gates or a library's fraction of a nanosecond, and two periods may differ only a little. */
export const formatTime: (time: number) => string = format(",.5~r");
