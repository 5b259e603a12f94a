import * as z from "zod";
import { flagOption, numberOption } from "../../options.ts";

/** How a placed netlist becomes a case for rows. Each number is chosen from the circuit and its placement when it is 0. */
export const netlistRowsSchema = z.strictObject({
  dies: numberOption({
    label: "Dies",
    help: "How many dies to put rows on; 0 chooses two, or one for a placement on one die.",
    min: 0,
    max: 2,
    integer: true,
    initial: 0,
  }),
  utilisation: numberOption({
    label: "Utilisation",
    help: "The part of the dies' area that cells cover; 0 takes the placement's.",
    min: 0,
    max: 1,
    initial: 0,
  }),
  rowHeight: numberOption({
    label: "Row height",
    unit: "µm",
    help: "A cell's width is its area over this; 0 infers it from the areas.",
    min: 0,
    max: 1000,
    initial: 0,
  }),
  terminalSize: numberOption({
    label: "Terminal size",
    unit: "µm",
    help: "The side of a bonding terminal; 0 chooses one that leaves room for every net between the dies.",
    min: 0,
    max: 1000,
    initial: 0,
  }),
  terminalSpacing: numberOption({
    label: "Terminal spacing",
    unit: "µm",
    help: "The least gap between two terminals; 0 makes it their size, or less if they need the room.",
    min: 0,
    max: 1000,
    initial: 0,
  }),
  afresh: flagOption({
    label: "Start afresh",
    help: "Give up the slot placement's arrangement and start from a clump, which often ends with less wire and more heat.",
    initial: false,
  }),
});

/**
 * The options of `netlistOnRows`. They all have defaults. Without a true scale, lengths are in the unit whose square
 * the cells' areas are in, so a cell of area 1 is one unit square.
 */
export type NetlistRowsOptions = z.input<typeof netlistRowsSchema>;
