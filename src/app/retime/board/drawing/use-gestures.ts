import { type ComponentProps, type PointerEvent, useRef, useState } from "react";
import type { Figure } from "../../../../engine/classroom/drawing/figure.ts";
import { distance, heading, type Point, sampled, stationAt } from "../../../../engine/classroom/drawing/geometry.ts";
import type { Direction } from "../../../../engine/classroom/moves.ts";
import type { RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import type { Held } from "./registers.tsx";

export interface Gestures {
  readonly onPush?: (vertex: number, direction: Direction) => void;
  readonly onVertex: (vertex: number, adding: boolean) => void;
  readonly onEdge?: (edge: number) => void;
  readonly onGround: (at: Point) => void;
  /** If given, dragging a vertex carries it, and pushes nothing. */
  readonly onCarry?: (vertex: number, to: Point, dropped: boolean) => void;
}

interface Press {
  readonly at: Point;
  readonly vertex?: number;
  readonly register?: number;
  readonly edge?: number;
  /** Beyond this distance, the press is a drag. */
  readonly slack: number;
  dragged: boolean;
}

/** A finger wobbles about this far in a tap. */
const TAP = 10;
/** However small the drawing is, in pixels: the same wobble, and how far from its centre a vertex takes a finger. */
const FINGER_WOBBLE = 8;
const FINGER_REACH = 22;

/** The vertex nearest to a point, if it is within reach. */
function vertexNear({ vertices }: Figure, at: Point, reach: number): number | undefined {
  const gaps = vertices.map((vertex) => distance(vertex.at, at));
  const least = Math.min(...gaps);
  return least <= reach ? vertices[gaps.indexOf(least)].vertex : undefined;
}

/** Where a pointer is, in the drawing's units. */
export function pointOf({ currentTarget, clientX, clientY }: PointerEvent<SVGGraphicsElement>): Point {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
  return { x, y };
}

/** A vertex is pushed forward if it is dragged more nearly along the flow through it than against. */
function dragDirection(graph: RetimingGraph, { edges }: Figure, vertex: number, drag: Point): Direction {
  const nearness = (ends: Int32Array, leaving: boolean): number =>
    edges.reduce((best, { line, length }, edge) => {
      if (ends[edge] !== vertex) return best;
      const { along } = stationAt(line, leaving ? 0 : length);
      return Math.max(best, (along.x * drag.x + along.y * drag.y) * (leaving ? 1 : -1));
    }, -1);
  return nearness(graph.from, true) >= nearness(graph.to, false) ? "forward" : "backward";
}

/** Mouse, pen and touch on a drawing whose parts carry `data-vertex`, `data-register` or `data-edge`. */
export function useGestures(
  graph: RetimingGraph,
  figure: Figure,
  gestures: Gestures,
): [ComponentProps<"svg">, Held | null] {
  const { onPush, onVertex, onEdge, onGround, onCarry } = gestures;
  const press = useRef<Press | null>(null);
  const [held, setHeld] = useState<Held | null>(null);
  const shiftAlong = (edge: number, at: Point): number => {
    const { line, length } = figure.edges[edge];
    const gaps = sampled(line, 4).map((station) => distance(station, at));
    return (gaps.indexOf(Math.min(...gaps)) / (gaps.length - 1) - 0.5) * length;
  };
  const pushRegister = (edge: number, forward: boolean): void =>
    forward ? onPush?.(graph.to[edge], "forward") : onPush?.(graph.from[edge], "backward");
  const drop = ({ vertex, register, at: start }: Press, at: Point): void => {
    if (register !== undefined) {
      const shift = shiftAlong(register, at) - shiftAlong(register, start);
      if (Math.abs(shift) > TAP) pushRegister(register, shift > 0);
    } else if (vertex !== undefined && onCarry) onCarry(vertex, at, true);
    else if (vertex !== undefined) onPush?.(vertex, dragDirection(graph, figure, vertex, heading(start, at)));
  };
  const tap = ({ vertex, register, edge = register, at }: Press, shiftKey: boolean): void => {
    if (vertex !== undefined) onVertex(vertex, shiftKey);
    else if (edge === undefined) onGround(at);
    else if (onEdge) onEdge(edge);
    else if (register !== undefined) pushRegister(register, !shiftKey);
  };
  const release = (): void => {
    press.current = null;
    setHeld(null);
  };
  const handlers: ComponentProps<"svg"> = {
    onPointerDown(event) {
      if (event.button !== 0 || !(event.target instanceof Element)) return;
      const { target } = event;
      // A finger would move the focus only after the tap, too late for a field to commit what was typed.
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
      const [vertex, register, edge] = ["data-vertex", "data-register", "data-edge"].map((name) => {
        const part = target.closest(`[${name}]`);
        return part ? Number(part.getAttribute(name)) : undefined;
      });
      const at = pointOf(event);
      const fingerPixel = event.pointerType === "touch" ? 1 / (event.currentTarget.getScreenCTM()?.a ?? 1) : 0;
      const near = register === undefined ? vertexNear(figure, at, FINGER_REACH * fingerPixel) : undefined;
      const slack = Math.max(TAP, FINGER_WOBBLE * fingerPixel);
      press.current = { at, vertex: vertex ?? near, register, edge, slack, dragged: false };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      const pressed = press.current;
      if (!pressed) return;
      const at = pointOf(event);
      pressed.dragged ||= distance(at, pressed.at) > pressed.slack;
      if (!pressed.dragged) return;
      if (pressed.vertex !== undefined) onCarry?.(pressed.vertex, at, false);
      else if (pressed.register !== undefined && onPush) {
        setHeld({ edge: pressed.register, shift: shiftAlong(pressed.register, at) });
      }
    },
    onPointerUp(event) {
      if (press.current?.dragged) drop(press.current, pointOf(event));
      else if (press.current) tap(press.current, event.shiftKey);
      release();
    },
    onPointerCancel: release,
  };
  return [handlers, held];
}
