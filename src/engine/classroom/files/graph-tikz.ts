import { type Point, VERTEX_RADIUS } from "../drawing/geometry.ts";
import type { TextMark } from "../drawing/marks.ts";
import { INKS, graphPicture, type PictureOptions, type Shape } from "../drawing/picture.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";

/** A unit of the drawing, in millimetres: labels of 19 units come to about 8 points. */
const UNIT_MM = 0.16;
/** The width of a line in LaTeX's article. A wider picture is scaled toward it, for as long as it can be read. */
const LINE_MM = 120;
const LEAST_SCALE = 0.5;

/** Signs that pdfLaTeX has only in mathematics, each followed by the name of its command. */
const MATH_SIGNS =
  "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau " +
  "υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega " +
  "×times ∑Sigma √surd ∞infty ≤leq ≥geq ≠neq ⊕oplus ⊗otimes ∧wedge ∨vee";

const COMMANDS = new Map([
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["`", "\\textasciigrave{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  // LaTeX's default font has no straight quotation mark, and some of babel's languages make a command of it.
  ['"', "\\texttt{\\char34}"],
  ["−", "$-$"],
  ["′", "$'$"],
  ["…", "\\dots{}"],
  ...Array.from("#$%&_{}", (sign) => [sign, `\\${sign}`] as const),
  ...MATH_SIGNS.split(" ").map((entry) => [entry[0], `$\\${entry.slice(1)}$`] as const),
]);

/** Raised or lowered signs as they are written on the line. */
const onTheLine = (signs: string): string => signs.normalize("NFKC").replaceAll("−", "-");

/** Text that TeX sets as it stands, and never runs. */
function texText(text: string): string {
  const plain = text.normalize("NFC").replace(/[\p{Cc}\p{Cs}\p{Cf}\p{Zl}\p{Zp}]/gu, " ");
  return (
    Array.from(plain, (sign) => COMMANDS.get(sign) ?? sign)
      .join("")
      // TeX would join two of these into a dash or a quotation mark.
      .replace(/([-',])(?=\1)/g, "$1{}")
      .replace(/[⁰¹²³⁴-⁻ⁿ]+/g, (signs) => `$^{${onTheLine(signs)}}$`)
      .replace(/[₀-₋ₖₙ]+/g, (signs) => `$_{${onTheLine(signs)}}$`)
  );
}

const millimetres = (units: number): string => (units * UNIT_MM).toFixed(2);
const coordinate = ({ x, y }: Point): string => `(${millimetres(x)},${millimetres(y)})`;

function shapeCommand({ kind, points, tone }: Shape): string {
  const style = [kind, ...(tone ? [`color=ds${tone}`, "very thick"] : [])].join(", ");
  const close =
    kind === "edge" ? "" : points.length > 1 ? " -- cycle" : ` circle[radius=${millimetres(VERTEX_RADIUS)}]`;
  return `  \\path[ds ${style}] ${points.map(coordinate).join(" -- ")}${close};`;
}

function textCommand(mark: TextMark): string {
  const style = mark.role === "box" ? "box text" : mark.role;
  return `  \\node[ds ${style}${mark.tone ? `, color=ds${mark.tone}` : ""}] at ${coordinate(mark)} {${texText(mark.text)}};`;
}

/** The drawing of `graphSvg` as a `tikzpicture`, which needs no library of TikZ. */
export function graphTikz(graph: RetimingGraph, options: PictureOptions = {}): string {
  const { box, shapes, texts } = graphPicture(graph, options);
  const scale = Math.max(LEAST_SCALE, Math.min(1, Math.floor((100 * LINE_MM) / (box.width * UNIT_MM)) / 100));
  const labels = texts.map(textCommand);
  const warning =
    "% Some names are not ASCII. If pdfLaTeX refuses one, use LuaLaTeX or XeLaTeX and a font that has it.";
  return [
    "% Needs \\usepackage{tikz}. For another size, change the scale.",
    ...(labels.some((label) => /\P{ASCII}/u.test(label)) ? [warning] : []),
    ...Object.entries(INKS).map(([name, hex]) => `\\definecolor{ds${name}}{HTML}{${hex}}`),
    `\\begin{tikzpicture}[scale=${scale}, transform shape, x=1mm, y=-1mm, line join=round, color=dsplain,`,
    "  ds edge/.style={draw, semithick}, ds arrow/.style={fill},",
    "  ds register/.style={fill=dsregister}, ds vertex/.style={draw, semithick, preaction={fill=white}},",
    "  ds box/.style={draw=dsregister, semithick, fill=white}, ds box text/.style={font=\\footnotesize}, ds sign/.style={font=\\Large},",
    "  ds delay/.style={font=\\small}, ds name/.style={font=\\footnotesize}, ds note/.style={font=\\scriptsize}]",
    ...shapes.map(shapeCommand),
    ...labels,
    "\\end{tikzpicture}",
    "",
  ].join("\n");
}
