import { pointList, VERTEX_RADIUS } from "../drawing/geometry.ts";
import { fontSize, type TextMark } from "../drawing/marks.ts";
import { INKS, graphPicture, type PictureOptions, type Shape } from "../drawing/picture.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { type Markup, markup } from "../../io/markup.ts";

function shapeMarkup({ kind, points, tone }: Shape): Markup {
  const ink = `#${INKS[kind === "register" || kind === "box" ? "register" : (tone ?? "plain")]}`;
  const stroke = markup`stroke="${ink}" stroke-width="${tone ? 4.5 : 2.2}"`;
  if (kind === "edge") return markup`<polyline points="${pointList(points)}" fill="none" ${stroke}/>`;
  if (kind === "box") return markup`<polygon class="register" points="${pointList(points)}" fill="#fff" ${stroke}/>`;
  if (kind !== "vertex") return markup`<polygon class="${kind}" points="${pointList(points)}" fill="${ink}"/>`;
  if (points.length > 1) return markup`<polygon points="${pointList(points)}" fill="#fff" ${stroke}/>`;
  return markup`<circle cx="${points[0].x}" cy="${points[0].y}" r="${VERTEX_RADIUS}" fill="#fff" ${stroke}/>`;
}

/** Not every program that reads SVG knows `dominant-baseline`, so the baseline is worked out here. */
function textMarkup(mark: TextMark): Markup {
  const [size, weight] = [fontSize(mark), mark.role === "note" || mark.role === "sign" ? 400 : 600];
  return markup`<text x="${mark.x}" y="${mark.y + (mark.role === "sign" ? 0.33 : 0.35) * size}" font-size="${size}" font-weight="${weight}" fill="#${INKS[mark.tone ?? "plain"]}">${mark.text}</text>`;
}

/** A retiming graph in dark ink on white: a whole SVG file, or an element for a page. Its `source` is the text. */
export function graphSvg(graph: RetimingGraph, options: PictureOptions = {}): Markup {
  const { box, shapes, texts } = graphPicture(graph, options);
  const { x, y, width, height } = box;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="Retiming graph" viewBox="${x} ${y} ${width} ${height}" width="${width}" height="${height}" font-family="Inter, Helvetica, Arial, sans-serif" text-anchor="middle" stroke-linejoin="round">
<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="#fff"/>
${shapes.map(shapeMarkup)}
${texts.map(textMarkup)}
</svg>
`;
}
