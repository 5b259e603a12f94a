// What hints mark on the drawing.
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Pointer } from "../lesson.ts";

/** Names that are also everyday words, and what must follow such a word for it to be taken as a name. */
const EVERYDAY = /^(a|an|i|in|out|on|at|to|of|is|it|the|and|or|not|one|add|sum|delay|input|output)$/i;
const AFTER_A_NAME = /^(\s*([,.;:?!)→]|$)| (and|or|to|is|has|takes|then|now|drives|feeds)\b)/;

/** These vertices, and the edges between them that `keeps` accepts. */
export function among(
  { from, to }: RetimingGraph,
  vertices: readonly number[],
  keeps: (edge: number) => boolean = () => true,
): Pointer {
  const inside = (edge: number): boolean => vertices.includes(from[edge]) && vertices.includes(to[edge]);
  return { vertices, edges: [...from.keys()].filter((edge) => inside(edge) && keeps(edge)) };
}

/** The vertices that a text names, and the edges that it names as "a → b" or "from a to b". */
export function pointerIn({ ids, from, to }: RetimingGraph, text: string): Pointer {
  const isNamed = (name: string): boolean => {
    // A number in a text is a quantity far more often than a vertex.
    if (!/\p{L}/u.test(name)) return text.includes(`vertex ${name}`);
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      const [before, after] = [text.slice(0, at), text.slice(at + name.length)];
      const isWord = !/[\p{L}\d_'’]$/u.test(before) && !/^[\p{L}\d_(]/u.test(after);
      if (isWord && (!EVERYDAY.test(name) || AFTER_A_NAME.test(after))) return true;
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
