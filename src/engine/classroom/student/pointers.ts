// What hints mark on the drawing.
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Hint, Pointer } from "../lesson.ts";

/** Names that are also everyday words, and what must follow such a word for it to be taken as a name. */
const EVERYDAY = /^(a|an|i|in|out|on|at|to|of|is|it|the|and|or|not|one|add|sum|delay|input|output)$/i;
const AFTER_A_NAME = /^(\s*([,.;:?!)→]|$)| (and|or|to|is|has|takes|then|now|drives|feeds)\b)/;

/** The edges that have a register. */
export function registeredEdges({ registers }: RetimingGraph): number[] {
  return [...registers.keys()].filter((edge) => registers[edge] > 0);
}

/** The vertices with several edges in or out: only a move across one of these changes the count of registers. */
export function forksAndJoins({ ids, from, to }: RetimingGraph): number[] {
  return [...ids.keys()].filter((vertex) =>
    [from, to].some((ends) => ends.indexOf(vertex) !== ends.lastIndexOf(vertex)),
  );
}

/** The edges that a move across these vertices fills or empties. */
export function edgesAround({ from, to }: RetimingGraph, vertices: readonly number[]): number[] {
  return [...from.keys()].filter((edge) => vertices.includes(from[edge]) !== vertices.includes(to[edge]));
}

/** The vertices that a text names, and the edges that it names as "a → b" or "from a to b". */
function namedIn({ ids, from, to }: RetimingGraph, text: string): { vertices: number[]; edges: number[] } {
  const isNamed = (name: string): boolean => {
    // A number in a text is a quantity far more often than a vertex.
    if (!/\p{L}/u.test(name))
      return ` ${text.toLowerCase().replace(/[,;:?!]|\.(?!\d)/g, " ")} `.includes(` vertex ${name} `);
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      const [before, after] = [text.slice(0, at), text.slice(at + name.length)];
      const isWord = !/[\p{L}\d_'’]$/u.test(before) && !/^[\p{L}\d_(]/u.test(after);
      if (isWord && (!EVERYDAY.test(name) || /\b(vertex|gate) $/i.test(before) || AFTER_A_NAME.test(after)))
        return true;
    }
    return false;
  };
  const vertices = [...ids.keys()].filter((vertex) => isNamed(ids[vertex]));
  const edges = [...from.keys()].filter(
    (edge) =>
      vertices.includes(from[edge]) &&
      vertices.includes(to[edge]) &&
      [" → ", " to "].some((join) => text.includes(ids[from[edge]] + join + ids[to[edge]])),
  );
  return { vertices, edges };
}

/** What a hint marks. One that is plain text marks what it names, or else what the task's own text names. */
export function pointerOf(graph: RetimingGraph, hint: string | Hint, taskText: string): Pointer {
  if (typeof hint !== "string") {
    const { text: _, ...pointer } = hint;
    return pointer;
  }
  const named = namedIn(graph, hint);
  return named.vertices.length > 0 ? named : namedIn(graph, taskText);
}
