import type { Netlist } from "../../../src/engine/netlist/netlist.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import { type Figures, type Paper, publishedRows, timed, totalChange } from "../paper.ts";

function measure(netlist: Netlist): Figures {
  const { graph } = circuitGraph(netlist);
  const { period } = retimeGraph(graph);
  const columns = ["padding", "III"].flatMap((formulation) => {
    const methodOptions = { formulation, period, hold: 1, inputHold: true, registerArea: 3 };
    const [{ feasible, registers, figures }, seconds] = timed(() =>
      retimeGraph(graph, { method: "marsh", methodOptions }),
    );
    return Object.entries({
      [`Registers, ${formulation}`]: feasible ? registers : null,
      [`Buffers, ${formulation}`]: feasible ? (figures?.[0].value ?? 0) : null,
      [`s, ${formulation}`]: seconds,
    });
  });
  return { Period: period, ...Object.fromEntries(columns) };
}

/** Table 1, whose eight ISCAS'89 rows give the totals. */
export const marsh: Paper = {
  id: "marsh",
  citation: "Sundararajan and others, A New Approach for Integration of Min-Area Retiming and Min-Delay Padding",
  setup:
    "Unit delays, a hold time of 1, which paths from inputs meet too, and the shortest period. A register is as large " +
    "as three buffers. Figures are totals over the circuits. The paper's five spliced circuits are not public.",
  circuits: ["s3271", "s3384", "s4863", "s5378", "s13207", "s15850", "s38584", "s38417"],
  measure,
  published: publishedRows(["Registers, padding", "Registers, III", "Buffers, padding", "Buffers, III"], {
    s3271: [168, 168, 3, 3],
    s3384: [167, 167, 25, 17],
    s38417: [1395, 1397, 147, 93],
    s4863: [138, 139, 4, 0],
    s5378: [173, 173, 14, 11],
    s13207: [446, 447, 47, 24],
    s15850: [525, 525, 12, 3],
    s38584: [1427, 1427, 156, 154],
  }),
  claims: [
    {
      what: "Buffers of MARSH III, against retiming and then padding",
      claimed: -25,
      unit: "change",
      kind: "gain",
      ours: totalChange("Buffers, III", "Buffers, padding"),
    },
    {
      what: "Its registers",
      claimed: 0.09,
      unit: "change",
      kind: "price",
      ours: totalChange("Registers, III", "Registers, padding"),
    },
  ],
};
