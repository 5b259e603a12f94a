/** The names, units and explanations of the numbers that the panel and the chart of Rows show. */
export const FIGURES = {
  hpwl: {
    label: "HPWL",
    unit: "units",
    help: "Half-perimeter wirelength: the width plus the height of each net's box on each die, in the case's unit of length. Lower is better.",
  },
  overflow: {
    label: "Overflow",
    unit: "%",
    help: "The part of the cells' area that lies where there is no room for it. It is 0 once the cells are on rows.",
  },
  terminals: {
    label: "Terminals",
    unit: "bonds",
    help: "The bonding terminals between the dies: one for each net that has cells on both.",
  },
} as const;
