import { pathMatrices } from "../../retime/textbook/matrices.ts";
import { Arrivals } from "../../timing/arrivals.ts";
import { SequentialTiming } from "../../timing/sequential-timing.ts";
import { significant } from "../../wording.ts";
import type { Hint, Stage, TaskOf, TaskRules } from "../lesson.ts";
import { shown, valueOf, vertexNamed } from "../quantities.ts";
import { registeredEdges } from "../student/pointers.ts";

const isNear = (given: number | null | undefined, wanted: number): boolean =>
  typeof given === "number" && Math.abs(given - wanted) < 0.0051;

/** A hint that marks where on the drawing a quantity is read off, for those that have such a place. */
function sourceOf({ graph, given = {} }: Stage, amount: string): Hint | undefined {
  const [name, vertexName] = amount.trim().split(/\s+/);
  if (Object.hasOwn(given, name)) return undefined;
  if (name === "period") return { text: "Add up the delays along the critical path.", criticalPath: true };
  if (["pipelinePeriod", "latency", "throughput"].includes(name))
    return { text: "The slowest stage sets the clock period, and every stage takes one period.", criticalPath: true };
  if (name === "samplePeriod") return { text: "The critical path sets the clock period.", criticalPath: true };
  if (name === "arrival") {
    const [arrivals, last] = [new Arrivals(graph), vertexNamed(graph, vertexName)];
    arrivals.update(new Int32Array(graph.ids.length));
    const edges = arrivals.pathTo(last);
    const vertices = [...edges.map((edge) => graph.from[edge]), last];
    return { text: `Add up the delays along the slowest path into vertex ${vertexName}.`, vertices, edges };
  }
  if (["cycleRatio", "cycleDelay", "cycleRegisters", "iterationBound"].includes(name)) {
    const { vertices, edges } = new SequentialTiming(graph).criticalCycle();
    return edges.length > 0
      ? { text: "Look at the cycle with the most delay for each register.", vertices, edges }
      : undefined;
  }
  if (name !== "registers" && name !== "unsharedRegisters") return undefined;
  const text =
    name === "registers"
      ? "Count the registers. The edges out of one vertex share theirs."
      : "Count the registers on every edge.";
  return { text, edges: registeredEdges(graph) };
}

const isThroughput = ({ given = {} }: Stage, amount: number | string): boolean =>
  /throughput/i.test(String(amount)) && !Object.hasOwn(given, amount);

/** Two decimals cannot tell a throughput of 1/15 from 1/16, so it is judged to two significant digits, or 0.5%. */
function isThatThroughput(given: number, wanted: number): boolean {
  return Math.abs(given - wanted) <= 0.005 * wanted || given === significant(wanted, 2);
}

/** The student gives a number. */
export const numberTask: TaskRules<TaskOf<"number">> = {
  judge(stage, { answer }, { numbers: [given] = [] }) {
    const wanted = valueOf(stage, answer);
    if (typeof given !== "number") return { correct: false, remark: "Give a number." };
    if (isThroughput(stage, answer)) {
      if (isThatThroughput(given, wanted)) return { correct: true, remark: `Yes, 1/${shown(1 / wanted)}.` };
      const remark = `It is ${given < wanted ? "more" : "less"} than that. Give a fraction, or two significant digits.`;
      return { correct: false, remark };
    }
    if (isNear(given, wanted)) return { correct: true, remark: `Yes, ${shown(wanted)}.` };
    return { correct: false, remark: `It is ${given < wanted ? "more" : "less"} than ${shown(given)}.` };
  },
  solve: (stage, { answer }) => ({ numbers: [valueOf(stage, answer)] }),
  hints(stage, { answer }) {
    const wanted = valueOf(stage, answer);
    const text = `It is ${isThroughput(stage, answer) ? `1/${shown(1 / wanted)}` : shown(wanted)}.`;
    const source = sourceOf(stage, String(answer));
    return source ? [source, { ...source, text }] : [text];
  },
};

/** The student picks one of several options. */
export const choiceTask: TaskRules<TaskOf<"choice">> = {
  judge(_, { answer, options }, { numbers: [given] = [] }) {
    const correct = given === answer && answer < options.length;
    return { correct, remark: correct ? "Yes." : typeof given === "number" ? "Not that one." : "Choose one." };
  },
  solve: (_, { answer }) => ({ numbers: [answer] }),
  hints: (_, { answer, options }) => [`The answer: ${options[answer]}`],
};

/** W, then D, for each entry in turn. */
function entryValues({ graph }: Stage, { entries }: TaskOf<"matrix">): number[] {
  const { registers, delays } = pathMatrices(graph);
  return entries.flatMap((names) => {
    const [first, last] = names.map((name) => vertexNamed(graph, name));
    return [registers[first][last], delays[first][last]];
  });
}

function entryName({ entries }: TaskOf<"matrix">, index: number): string {
  return `${"WD"[index % 2]}(${entries[index >> 1].join(", ")})`;
}

/** The student fills in entries of W or D. */
export const matrixTask: TaskRules<TaskOf<"matrix">> = {
  judge(stage, task, { numbers = [] }) {
    const wrong = entryValues(stage, task).flatMap((value, index) => (isNear(numbers[index], value) ? [] : [index]));
    if (wrong.length === 0) return { correct: true, remark: "Every entry is right." };
    const count = 2 * task.entries.length;
    return {
      correct: false,
      remark: `${count - wrong.length} of ${count} are right. Look again at ${entryName(task, wrong[0])}.`,
    };
  },
  solve: (stage, task) => ({ numbers: entryValues(stage, task) }),
  hints(stage, task) {
    const sayings = entryValues(stage, task).map((value, index) => `${entryName(task, index)} = ${shown(value)}`);
    const ends = task.entries.map((names) => names.map((name) => vertexNamed(stage.graph, name)));
    const beginning = { text: `To begin with, ${sayings.slice(0, 2).join(" and ")}.`, vertices: ends[0] };
    return [
      {
        text: "First find the paths with the fewest registers: that count is W. Among only those, D is the greatest delay, both ends included.",
        edges: registeredEdges(stage.graph),
      },
      // With one entry, the beginning would be the whole answer.
      ...(ends.length > 1 ? [beginning] : []),
      { text: `${sayings.join(", ")}.`, vertices: [...new Set(ends.flat())] },
    ];
  },
};
