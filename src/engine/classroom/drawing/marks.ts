import type { InitialValues } from "../../retime/state/initial-state.ts";
import { allowing, Arrivals } from "../../timing/arrivals.ts";
import { type Lags, retimedRegisters, type RetimingGraph } from "../../timing/retiming-graph.ts";
import { placeEdgeLabel, type Room } from "./edge-labels.ts";
import { type EdgeFigure, type Figure, LINE_HEIGHT, shortName } from "./figure.ts";
import { across, plus, type Point, stationAt, VERTEX_RADIUS } from "./geometry.ts";
import type { GateSymbol } from "./symbols.ts";
import { formatTime } from "../../wording.ts";

/** What a mark in a drawing means, which decides its colour. */
export type Tone = "critical" | "focus" | "good" | "bad" | "held";

/** Vertices and edges that a drawing marks. */
export interface Highlight {
  readonly vertices?: readonly number[];
  readonly edges?: readonly number[];
  /** `focus` unless given. */
  readonly tone?: Tone;
}

/** What is written and coloured on a drawing. */
export interface Annotations {
  /** Later ones paint over earlier ones, and all over the critical path. */
  readonly highlight?: Highlight | readonly Highlight[];
  /** A note under a vertex's name, in place of its arrival time. */
  readonly vertexLabel?: (vertex: number) => string | undefined;
  /** A note beside an edge, in place of its wire delay. */
  readonly edgeLabel?: (edge: number) => string | undefined;
  /** Arrival times and the critical path. */
  readonly showTiming?: boolean;
  /** r beside each name, where it is not 0. */
  readonly showLags?: boolean;
  /** From `gateSymbols`. */
  readonly symbols?: readonly GateSymbol[];
}

/** A piece of text at its place in the picture. */
export interface TextMark extends Point {
  readonly text: string;
  readonly role: "delay" | "name" | "note" | "sign" | "box";
  readonly tone?: Tone;
}

/** What is drawn over a figure: register counts, highlights and texts. */
export interface Marks {
  readonly counts: Int32Array;
  readonly vertexTones: ReadonlyMap<number, Tone>;
  readonly edgeTones: ReadonlyMap<number, Tone>;
  readonly texts: readonly TextMark[];
}

/** The size of each kind of text, in the picture's units. */
const FONT_SIZES = { delay: 25, name: 19, note: 18, sign: 44, box: 19 } as const;
/** What stands in an adder and a multiplier. Their delay then follows their name, in brackets. */
const SIGNS = { adder: "+", multiplier: "×" } as const;
/** What stands before the delay in a gate symbol. */
const GATE_DELAY = "d=";
const VERTEX_ROOM = { halfWidth: VERTEX_RADIUS, halfHeight: VERTEX_RADIUS };
/** An edge with more shows one bar and a count. */
const MOST_BARS = 5;

/** A number with a true minus sign if it is negative. */
export const signed = (value: number): string => (value < 0 ? `−${-value}` : String(value));
/** A time for a label: whole, or to five significant digits. */
export const shortTime = (value: number): string =>
  Number.isInteger(value) ? formatTime(value) : formatTime(value, 5);

/** Edge labels that say what the registers on each edge start at, from its driver on. */
export function initialValueLabels(values: InitialValues | undefined): Annotations["edgeLabel"] {
  return (edge) => (values?.get(edge)?.length ? `starts at ${values.get(edge)?.join(", ")}` : undefined);
}

/** One longest register-free path, its delay, and every vertex's arrival time. */
export function criticalPath(
  graph: RetimingGraph,
  lags: Lags,
): Required<Highlight> & { period: number; times: Float64Array } {
  const arrivals = new Arrivals(graph);
  const period = arrivals.update(lags);
  const last = period > 0 ? arrivals.times.findIndex((arrival) => allowing(arrival) >= period) : -1;
  const edges = last < 0 ? [] : arrivals.pathTo(last);
  const vertices = last < 0 ? [] : [...edges.map((edge) => graph.from[edge]), last];
  return { vertices, edges, tone: "critical", period, times: arrivals.times };
}

/** The marks on a figure under some lags. */
export function figureMarks(graph: RetimingGraph, lags: Lags, figure: Figure, annotations: Annotations): Marks {
  const { highlight = [], vertexLabel, edgeLabel, showTiming, showLags, symbols } = annotations;
  const critical = showTiming ? criticalPath(graph, lags) : undefined;
  const [vertexTones, edgeTones] = [new Map<number, Tone>(), new Map<number, Tone>()];
  const highlights: Highlight[] = [critical ?? [], highlight].flat();
  for (const { vertices = [], edges = [], tone = "focus" } of highlights) {
    for (const vertex of vertices) vertexTones.set(vertex, tone);
    for (const edge of edges) edgeTones.set(edge, tone);
  }
  const counts = retimedRegisters(graph, lags);
  const texts: TextMark[] = [];
  for (const { vertex, at, labelAt, labelGrows, outlines, port } of figure.vertices) {
    const lag = showLags && lags[vertex] !== 0 ? `, r = ${signed(lags[vertex])}` : "";
    const note = vertexLabel?.(vertex) ?? (critical && `t = ${shortTime(critical.times[vertex])}`);
    const top = plus(labelAt, { x: 0, y: note && labelGrows < 0 ? -LINE_HEIGHT : 0 });
    const kind = graph.kinds?.[vertex];
    const time = kind ? ` (${shortTime(graph.delays[vertex])})` : "";
    if (kind) texts.push({ x: at.x, y: at.y, role: "sign", text: SIGNS[kind] });
    else if (port && graph.delays[vertex] === 0) {
      texts.push({ x: at.x - 2, y: at.y, role: "note", text: port === "input" ? "in" : "out" });
    } else if (symbols?.[vertex] !== "port" || graph.delays[vertex] > 0) {
      // A bare 1 in a logic gate would read as a logic level.
      const text = `${symbols ? GATE_DELAY : ""}${shortTime(graph.delays[vertex]).replace(/^-/, "−")}`;
      texts.push({ x: at.x - (outlines ? 5 : 0), y: at.y, role: "delay", text });
    }
    texts.push({ ...top, role: "name", text: shortName(graph.ids[vertex]) + time + lag });
    if (note) texts.push({ x: top.x, y: top.y + LINE_HEIGHT, role: "note", text: note, tone: vertexTones.get(vertex) });
  }
  const taken = [...texts.map(roomOf), ...figure.vertices.map(({ at }) => ({ ...at, ...VERTEX_ROOM }))];
  figure.edges.forEach(({ boxed }, edge) => {
    const wire = graph.wireDelays[edge] > 0 ? `wire ${shortTime(graph.wireDelays[edge])}` : "";
    const count = (counts[edge] > MOST_BARS && !boxed) || counts[edge] < 0 ? `×${signed(counts[edge])}` : "";
    const text = [count, edgeLabel?.(edge) ?? wire].filter(Boolean).join(", ");
    if (!text) return;
    const mark: TextMark = { x: 0, y: 0, role: "note", text, tone: edgeTones.get(edge) };
    const room = placeEdgeLabel(figure, edge, roomOf(mark), taken);
    taken.push(room);
    texts.push({ ...mark, x: room.x, y: room.y });
  });
  return { counts, vertexTones, edgeTones, texts };
}

/** About the room that a text takes. */
export function roomOf(mark: TextMark): Room {
  const size = fontSize(mark);
  return { x: mark.x, y: mark.y, halfWidth: 0.27 * size * mark.text.length, halfHeight: size / 2 };
}

/** Long numbers shrink to stay inside their vertex. */
export function fontSize({ role, text }: TextMark): number {
  return role === "delay"
    ? Math.min(FONT_SIZES.delay, (text.startsWith(GATE_DELAY) ? 45 : 76) / text.length)
    : FONT_SIZES[role];
}

/** How far along an edge each of its bars stands. One D box stands for all of an edge's registers. */
export function barPlaces({ length, boxed, boxPlace, wired }: EdgeFigure, count: number): number[] {
  const bars = count > (boxed ? 1 : MOST_BARS) ? 1 : Math.max(0, count);
  const step = Math.min(17, length / (bars + 0.5));
  const centred = (boxPlace ?? length / 2) + 2 - ((bars - 1) / 2) * step;
  const first = wired ? Math.min(centred, boxed ? 26 : 14) : centred;
  return Array.from({ length: bars }, (_, index) => first + index * step);
}

/** The corners of a register's bar. */
export function barAt({ line }: EdgeFigure, place: number): Point[] {
  const station = stationAt(line, place);
  const corner = (along: number, side: number): Point =>
    plus(plus(station, station.along, 4.5 * along), across(station.along), 17 * side);
  return [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
}

/** The corners and the text of an upright D box that stands for `count` registers: "D", "2D" and so on. */
export function delayBoxAt({ line }: EdgeFigure, place: number, count: number): { corners: Point[]; label: TextMark } {
  const { x, y } = stationAt(line, place);
  const text = count > 1 ? `${count}D` : "D";
  const corner = (side: number, up: number): Point => ({ x: x + side * (9 + 6 * text.length), y: y + 15 * up });
  return { corners: [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)], label: { x, y, role: "box", text } };
}
