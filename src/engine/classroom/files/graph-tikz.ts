import { type Point, VERTEX_RADIUS } from "../drawing/geometry.ts";
import type { TextMark } from "../drawing/marks.ts";
import { INKS, graphPicture, type PictureOptions, type Shape } from "../drawing/picture.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";

/** A unit of the drawing, in millimetres: labels of 19 units come to about 8 points. */
const UNIT_MM = 0.16;

const COMMANDS = new Map([
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  ["−", "$-$"],
  ["×", "$\\times$"],
  ["…", "\\dots{}"],
]);

/** Text that TeX sets as it stands, and never runs. */
function texText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\p{Cf}\p{Zl}\p{Zp}]/gu, " ")
    .replace(/[\\^~<>|−×…#$%&_{}]/g, (sign) => COMMANDS.get(sign) ?? `\\${sign}`);
}

const coordinate = ({ x, y }: Point): string => `(${x.toFixed(1)},${y.toFixed(1)})`;

function shapeCommand({ kind, points, tone }: Shape): string {
  const style = [kind, ...(tone ? [`color=ds${tone}`, "very thick"] : [])].join(", ");
  const close = kind === "edge" ? "" : points.length > 1 ? " -- cycle" : ` circle[radius=${VERTEX_RADIUS}]`;
  return `  \\path[ds ${style}] ${points.map(coordinate).join(" -- ")}${close};`;
}

function textCommand(mark: TextMark): string {
  const style = mark.role === "box" ? "box text" : mark.role;
  return `  \\node[ds ${style}${mark.tone ? `, color=ds${mark.tone}` : ""}] at ${coordinate(mark)} {${texText(mark.text)}};`;
}

/** The drawing of `graphSvg` as a `tikzpicture`, which needs no library of TikZ. */
export function graphTikz(graph: RetimingGraph, options: PictureOptions = {}): string {
  const { shapes, texts } = graphPicture(graph, options);
  return [
    "% Needs \\usepackage{tikz}.",
    ...Object.entries(INKS).map(([name, hex]) => `\\definecolor{ds${name}}{HTML}{${hex}}`),
    `\\begin{tikzpicture}[x=${UNIT_MM}mm, y=-${UNIT_MM}mm, line join=round, color=dsplain,`,
    "  ds edge/.style={draw, semithick}, ds arrow/.style={fill},",
    "  ds register/.style={fill=dsregister}, ds vertex/.style={draw, semithick, preaction={fill=white}},",
    "  ds box/.style={draw=dsregister, semithick, fill=white}, ds box text/.style={font=\\footnotesize}, ds sign/.style={font=\\Large},",
    "  ds delay/.style={font=\\small}, ds name/.style={font=\\footnotesize}, ds note/.style={font=\\scriptsize}]",
    ...shapes.map(shapeCommand),
    ...texts.map(textCommand),
    "\\end{tikzpicture}",
    "",
  ].join("\n");
}
