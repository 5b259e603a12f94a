import { type ComponentProps, type KeyboardEvent, type ReactNode, useState } from "react";
import type { Box, Figure } from "../../../../engine/classroom/drawing/figure.ts";
import { type Point, pointList, VERTEX_RADIUS } from "../../../../engine/classroom/drawing/geometry.ts";
import { fontSize, type Marks, signed } from "../../../../engine/classroom/drawing/marks.ts";
import { edgeName } from "../../../../engine/classroom/moves.ts";
import type { Lags, RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { Registers } from "./registers.tsx";
import { type Gestures, useGestures } from "./use-gestures.ts";
import { formatCount } from "../../../ui/format.ts";

interface GraphDrawingProps {
  readonly graph: RetimingGraph;
  readonly lags: Lags;
  readonly figure: Figure;
  readonly marks: Marks;
  readonly box: Box;
  readonly selected: readonly number[];
  readonly interactive: boolean;
  readonly gestures: Gestures;
  readonly overlay?: ReactNode;
}

/** Makes siblings at these points one stop for Tab, with the arrow keys leading among them. */
function useRoving(
  points: readonly Point[],
): (index: number, onKey: (event: KeyboardEvent) => boolean) => ComponentProps<"g"> {
  const [stop, setStop] = useState(0);
  return (index, onKey) => ({
    role: "button",
    tabIndex: index === Math.min(stop, points.length - 1) ? 0 : -1,
    onFocus: () => setStop(index),
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const next = stepByKey(points, index, event.key);
      const sibling = next === undefined ? null : event.currentTarget.parentElement?.children[next];
      if (sibling instanceof SVGElement) sibling.focus();
      else if (!onKey(event)) return;
      event.preventDefault();
      event.stopPropagation();
    },
  });
}

const picks = ({ key }: KeyboardEvent): boolean => key === "Enter" || key === " ";

export function GraphDrawing(props: GraphDrawingProps): ReactNode {
  const { graph, lags, figure, marks, box, selected, interactive, gestures } = props;
  const { onPush, onVertex, onEdge } = gestures;
  const [pointer, held] = useGestures(graph, figure, gestures);
  const vertexStop = useRoving(figure.vertices.map(({ at }) => at));
  const edgeStop = useRoving(figure.edges.map(({ labelAt }) => labelAt));
  const onVertexKey = (vertex: number) => (event: KeyboardEvent) => {
    const letter = event.key.toLowerCase();
    if (picks(event)) onVertex(vertex, event.shiftKey || event.key === " ");
    else if (onPush && (letter === "f" || letter === "b")) onPush(vertex, letter === "f" ? "forward" : "backward");
    else return false;
    return true;
  };
  const onEdgeKey = (edge: number) => (event: KeyboardEvent) => {
    if (picks(event)) onEdge?.(edge);
    return picks(event);
  };
  return (
    <svg
      viewBox={`${box.x} ${box.y} ${box.width} ${box.height}`}
      role="group"
      aria-label="Retiming graph"
      data-movable={onPush ? "" : undefined}
      {...pointer}
    >
      <g>
        {figure.edges.map(({ line, arrow }, edge) => (
          <g
            key={edge}
            className="graph-edge"
            data-edge={edge}
            data-tone={marks.edgeTones.get(edge)}
            role="img"
            aria-label={`Edge ${edgeName(graph, edge)}, ${formatCount(marks.counts[edge], "register")}`}
            {...(onEdge && edgeStop(edge, onEdgeKey(edge)))}
          >
            <path className="graph-reach" d={`M${pointList(line)}`} />
            <polyline points={pointList(line)} />
            <polygon points={pointList(arrow)} />
          </g>
        ))}
      </g>
      <Registers graph={graph} lags={lags} figure={figure} held={held} />
      <g>
        {figure.vertices.map(({ vertex, at, outlines, port }, index) => (
          <g
            key={vertex}
            className="graph-vertex"
            data-vertex={vertex}
            data-tone={marks.vertexTones.get(vertex)}
            role="img"
            aria-label={`Vertex ${graph.ids[vertex]}, ${graph.kinds?.[vertex]?.concat(", ") ?? ""}delay ${graph.delays[vertex]}, r = ${signed(lags[vertex])}${port ? `, an ${port}` : ""}`}
            aria-pressed={interactive ? selected.includes(vertex) : undefined}
            {...(interactive && vertexStop(index, onVertexKey(vertex)))}
          >
            <circle className="graph-reach" cx={at.x} cy={at.y} r={VERTEX_RADIUS + 9} />
            {outlines?.map((outline, part) => (
              <polygon key={part} className="graph-body" points={pointList(outline)} />
            )) ?? <circle className="graph-body" cx={at.x} cy={at.y} r={VERTEX_RADIUS} />}
          </g>
        ))}
      </g>
      {marks.texts.map((mark, index) => (
        <text
          key={index}
          className={`graph-${mark.role}`}
          data-tone={mark.tone}
          x={mark.x}
          y={mark.y}
          fontSize={fontSize(mark)}
        >
          {mark.text}
        </text>
      ))}
      {props.overlay}
    </svg>
  );
}

/**
 * The index of the point that an arrow key leads to, or undefined for another key. Each key takes the nearest point
 * that lies its way. Home, End, N and P go by the list, which reaches all.
 */
function stepByKey(points: readonly Point[], current: number, key: string): number | undefined {
  const byList = new Map([
    ["Home", 0],
    ["End", points.length - 1],
    ["n", current + 1],
    ["p", current + points.length - 1],
  ]).get(key);
  if (byList !== undefined) return byList % points.length;
  const way = new Map([
    ["ArrowLeft", [-1, 0]],
    ["ArrowRight", [1, 0]],
    ["ArrowUp", [0, -1]],
    ["ArrowDown", [0, 1]],
  ]).get(key);
  if (!way) return undefined;
  const costs = points.map((point) => {
    const [x, y] = [point.x - points[current].x, point.y - points[current].y];
    const [ahead, aside] = [x * way[0] + y * way[1], Math.abs(x * way[1] + y * way[0])];
    return ahead > 1 ? ahead + 2 * aside : Infinity;
  });
  const least = Math.min(...costs);
  return least === Infinity ? current : costs.indexOf(least);
}
