import { initialValueLabels } from "../drawing/marks.ts";
import { gateSymbols } from "../drawing/symbols.ts";
import type { Lesson, Problem } from "../lesson.ts";
import { replayMoves } from "../moves.ts";
import { waveformsOf } from "../waveforms.ts";
import { graphSvg } from "./graph-svg.ts";
import { type Markup, markup } from "../../io/markup.ts";
import { replayContours } from "../pipelining/contours.ts";
import { analysePipeline, pipelineDiagram } from "../pipelining/pipeline.ts";

const GRAPH_LEGEND = "A vertex holds its delay, and a bar on an edge is a register.";
const FILTER_LEGEND =
  "An adder or a multiplier has its time in brackets. A box D on an edge is one register, and 2D is two.";

function drawing({ stage: { graph, positions, layout, circuit }, solution }: Problem, solved: boolean): Markup {
  const symbols = circuit && gateSymbols(circuit);
  const { lags } = replayMoves(graph, (solved && solution.moves) || []);
  const edgeLabel = circuit && initialValueLabels(waveformsOf(circuit, lags).initialValues);
  if (!solved) return graphSvg(graph, { positions, layout, symbols, edgeLabel });
  const showTiming = solution.moves !== undefined;
  return graphSvg(replayContours(graph, solution.contours ?? []).graph, {
    positions,
    layout,
    symbols,
    edgeLabel,
    lags,
    showTiming,
    showLags: true,
    highlight: { vertices: solution.picked },
  });
}

function diagram({ stage, showDiagram }: Problem): Markup {
  const stages = showDiagram && analysePipeline(stage.graph).figures?.stages;
  if (!stages) return markup``;
  const inputs = pipelineDiagram(stages);
  const head = inputs[0].map((_, cycle) => markup`<th>${cycle + 1}</th>`);
  const rows = inputs.map((cycles, at) => {
    const cells = cycles.map((input) => markup`<td>${input ?? ""}</td>`);
    return markup`<tr><th>${at < stages ? `Stage ${at + 1}` : "Output"}</th>${cells}</tr>`;
  });
  return markup`<table><tr><th>Cycle</th>${head}</tr>${rows}</table>`;
}

function blanks({ task }: Problem): Markup {
  if (task.kind === "choice") return markup`<ul>${task.options.map((option) => markup`<li>${option}</li>`)}</ul>`;
  if (task.kind !== "matrix") return markup`<p class="blank">Answer:</p>`;
  const rows = task.entries.map(
    ([first, last]) => markup`<tr><td>${first}</td><td>${last}</td><td></td><td></td></tr>`,
  );
  return markup`<table><tr><th>From</th><th>To</th><th>W</th><th>D</th></tr>${rows}</table>`;
}

/**
 * A worksheet of exercises, as HTML. A page to print, with no script. The answer key starts on a sheet of its own, and
 * with `key: false` it is left out.
 */
export function writeWorksheetHtml(
  lessons: readonly Lesson[],
  { key = true }: { readonly key?: boolean } = {},
): string {
  const problems = lessons.flatMap(({ title, problems: own }) => own.map((problem) => ({ title, problem })));
  // The questions of one lesson share its title, so it heads the sheet.
  const heading = lessons.length === 1 && problems.length > 1 ? lessons[0].title : undefined;
  const filters = problems.filter(({ problem }) => problem.stage.graph.kinds).length;
  const legend = [...(filters < problems.length ? [GRAPH_LEGEND] : []), ...(filters > 0 ? [FILTER_LEGEND] : [])];
  const questions = problems.map(
    ({ title, problem }, index) =>
      markup`<section><h2>${heading ? `Question ${index + 1}` : `${index + 1}. ${title}`}</h2><p>${problem.text}</p>${drawing(problem, false)}${diagram(problem)}${blanks(problem)}</section>`,
  );
  const answers = problems.map(
    ({ problem }, index) =>
      markup`<section><h2>Answer ${index + 1}</h2><p>${problem.hints.at(-1) ?? ""} ${problem.after ?? ""}</p>${drawing(problem, true)}</section>`,
  );
  const keySheet = markup`<h1 class="key">Answer key</h1>
<p>Other retimings, paths or cycles may be right too.</p>
${answers}`;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${heading || "Retiming worksheet"}</title>
<style>
body { max-width: 46em; margin: 2em auto; font: 12pt/1.45 sans-serif; color: #000; background: #fff; }
h2 { font-size: 13pt; }
section { break-inside: avoid; margin-bottom: 2em; }
svg { display: block; max-width: 100%; height: auto; max-height: 90mm; margin: auto; }
.blank { padding-top: 1em; border-bottom: 1px solid #888; }
.key { break-before: page; }
ul { list-style: "☐  "; }
table { margin: auto; border-collapse: collapse; }
td, th { min-width: 4em; padding: 0.3em; border: 1px solid #888; text-align: center; }
</style>
<h1>${heading || "Retiming worksheet"}</h1>
<p class="blank">Name:</p>
<p>${legend.join(" ")}</p>
${questions}
${key ? keySheet : ""}
</html>
`.source;
}
