import { createDesign } from "../../../src/engine/netlist/design.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { place } from "../../../src/engine/place/place.ts";
import { meanChange, type Paper, publishedRows } from "../paper.ts";

/** Table 3. */
export const mpgRt: Paper = {
  id: "mpg-rt",
  citation: "Cong and Yuan, Multilevel Global Placement with Retiming",
  setup:
    "8x8 slots on one die, α = 0.5 and early abort after 30 passes. mPG is `mpg-rt` with no share for delay. Periods " +
    "after retiming are the metric `retimedPeriod`, before registers take slots. The paper's netlists are resynthesised, " +
    "with a quarter to two thirds of the gates, and its four industrial designs are not public.",
  circuits: ["s5378", "s9234", "s13207", "s15850", "s38584"],
  measure(netlist) {
    const design = createDesign(netlist);
    const [plain, timed] = [0, 0.5].map((delayShare) => {
      const placement = place(design, { grid: "8x8x1", method: "mpg-rt", methodOptions: { delayShare } });
      return evaluatePlacement(design, placement).metrics;
    });
    return {
      "Period, mPG": plain.period,
      "Retimed, mPG": plain.retimedPeriod,
      "Retimed, mPG-rt": timed.retimedPeriod,
      "Wire, mPG": plain.wirelength,
      "Wire, mPG-rt": timed.wirelength,
    };
  },
  published: publishedRows(["Period, mPG", "Retimed, mPG", "Retimed, mPG-rt", "Wire, mPG", "Wire, mPG-rt"], {
    s9234: [34, 25, 23, 415, 449],
    s5378: [24, 17, 15, 486, 528],
    s13207: [43, 39, 33, 1422, 1512],
    s15850: [63, 48, 39, 1437, 1551],
    s38584: [44, 43, 36, 7063, 7177],
  }),
  claims: [
    {
      what: "Period, by retiming after placement",
      claimed: -14,
      unit: "change",
      kind: "gain",
      ours: meanChange("Retimed, mPG", "Period, mPG"),
    },
    {
      what: "Period of mPG-rt, against retiming after placement",
      claimed: -10,
      unit: "change",
      kind: "gain",
      ours: meanChange("Retimed, mPG-rt", "Retimed, mPG"),
    },
    {
      what: "Wire of mPG-rt",
      claimed: 10,
      unit: "change",
      kind: "price",
      ours: meanChange("Wire, mPG-rt", "Wire, mPG"),
    },
  ],
};
