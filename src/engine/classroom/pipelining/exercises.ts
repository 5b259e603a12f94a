import type { Random } from "../../numeric/random.ts";
import type { Kind, Level } from "../exercise-kind.ts";
import { type EdgeRow, type TeachingGraph, teachingGraph, type VertexRow } from "../graphs.ts";
import { bestPipeline, pipelineChoices } from "./best-pipeline.ts";

/** Two rows of components from two inputs to one output, with edges between the rows that never cross each other. */
function randomCircuit({ vertices: count }: Level, random: Random): TeachingGraph {
  const columns = count / 2;
  const name = (column: number, lane: number): string => (column < 0 ? "xy"[lane] : "ABCDEFGH"[2 * column + lane]);
  const vertices: VertexRow[] = [
    ["x", 0, 0, 0],
    ["y", 0, 0, 1.2],
  ];
  const edges: EdgeRow[] = [];
  for (let column = 0; column < columns; column++) {
    for (const lane of [0, 1]) {
      vertices.push([name(column, lane), 1 + random.below(8), 1.1 * (column + 1), 1.2 * lane]);
      edges.push([name(column - 1, lane), name(column, lane), 0]);
    }
    // The last column joins the rows, so that all of the circuit leads to the output.
    const isLast = column === columns - 1;
    const lane = isLast ? 0 : random.below(2);
    edges.push([name(isLast || random.below(2) ? column : column - 1, lane), name(column, 1 - lane), 0]);
  }
  vertices.push(["out", 0, 1.1 * (columns + 1), 1.2]);
  edges.push([name(columns - 1, 1), "out", 0]);
  return { title: "", vertices, edges };
}

/** Such a circuit, cut into stages. */
function randomPipeline(size: Level, random: Random): TeachingGraph {
  const circuit = randomCircuit(size, random);
  const { registers } = bestPipeline(teachingGraph(circuit).graph, 2 + random.below(size.vertices / 2 - 1));
  return { ...circuit, edges: circuit.edges.map(([from, to], edge): EdgeRow => [from, to, registers[edge]]) };
}

/** The kinds of generated exercise on pipelining. */
export const PIPELINE_EXERCISES: Readonly<Record<"pipeline" | "latency", Kind>> = {
  pipeline: {
    title: "Pipeline a circuit",
    draw: randomCircuit,
    pose: (graph, { vertices }) =>
      pipelineChoices(graph).length > vertices / 2
        ? {
            text: "Draw contours to pipeline this circuit for its best throughput, one result every {fastestPeriod} units of time, with a latency of at most {fastestLatency}. The output needs a register.",
            task: { kind: "pipeline", throughput: "fastestThroughput", latency: "fastestLatency" },
          }
        : null,
  },
  latency: {
    title: "Find a pipeline's latency",
    draw: randomPipeline,
    pose(_, { work }, random) {
      const registers =
        work > 1
          ? "Its registers have a setup time of {setup} and a clock-to-Q time of {clockToQ}, and its inputs come from such registers."
          : "Its registers take no time.";
      return {
        ...(work > 1 && { given: { setup: 1 + random.below(2), clockToQ: 1 + random.below(3) } }),
        text: `This pipeline runs at its shortest clock period. ${registers} What is its latency?`,
        hint: "The period is clock-to-Q, plus the longest path with no register, plus setup. Multiply it by the number of registers on a path from an input to the output.",
        task: { kind: "number", answer: "latency" },
        after: "{stages} stages × a period of {pipelinePeriod} = {latency}.",
      };
    },
  },
};
