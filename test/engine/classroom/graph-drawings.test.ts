import { expect, test } from "vitest";
import { figureOf } from "../../../src/engine/classroom/drawing/figure.ts";
import {
  distance,
  type Point,
  rounded,
  sampled,
  VERTEX_RADIUS,
} from "../../../src/engine/classroom/drawing/geometry.ts";
import { layOutGraph } from "../../../src/engine/classroom/drawing/layered-layout.ts";
import { layoutAt, scaleToSpacing } from "../../../src/engine/classroom/drawing/layout.ts";
import { figureMarks, roomOf } from "../../../src/engine/classroom/drawing/marks.ts";
import { FILTERS } from "../../../src/engine/classroom/dsp/filters.ts";
import { graphSvg } from "../../../src/engine/classroom/files/graph-svg.ts";
import { graphTikz } from "../../../src/engine/classroom/files/graph-tikz.ts";
import { teachingGraph } from "../../../src/engine/classroom/graphs.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { readGraph } from "../../../src/engine/index.ts";
import { graphOf, randomRing } from "../../helpers/retiming-graphs.ts";

test("both drawings have a circle for each vertex and a bar for each register", () => {
  const random = new Random(2);
  for (let trial = 0; trial < 20; trial++) {
    const graph = randomRing(random, { wires: true });
    const [svg, tikz] = [graphSvg(graph, { showTiming: true }).source, graphTikz(graph, { showTiming: true })];
    expect([svg.match(/<circle/g)?.length, tikz.match(/circle\[/g)?.length]).toEqual([
      graph.ids.length,
      graph.ids.length,
    ]);
    const bars = sum(graph.registers);
    expect([svg.match(/class="register"/g)?.length, tikz.match(/\[ds register\]/g)?.length]).toEqual([bars, bars]);
    expect(svg + tikz).not.toMatch(/NaN|Infinity|undefined/);
  }
});

test.each(FILTERS)("no edge runs through a name and its lag in $title", (filter) => {
  const { graph, positions } = teachingGraph(filter);
  const figure = figureOf(graph, layoutAt(graph, scaleToSpacing(positions)));
  const lags = new Int32Array(graph.ids.length).fill(-1);
  const points = figure.edges.flatMap(({ line }) => sampled(line, 3));
  const crossed = figureMarks(graph, lags, figure, { showTiming: true, showLags: true }).texts.filter((mark) => {
    const { x, y, halfWidth, halfHeight } = roomOf(mark);
    const isInside = (at: Point): boolean => Math.abs(at.x - x) < halfWidth && Math.abs(at.y - y) < halfHeight;
    return mark.role === "name" && points.some(isInside);
  });
  expect(crossed).toEqual([]);
});

test("names stay text", () => {
  const graph = graphOf(
    [
      ["<b>&", 1],
      ["}\\input{x}%\n$_^", 2],
    ],
    [[0, 1, 40]],
  );
  expect(graphSvg(graph).source).toContain(">&#60;b&#62;&#38;</text>");
  expect(graphSvg(graph).source).toContain(">×40</text>");
  expect(graphTikz(graph)).toContain(String.raw`{\}\textbackslash{}input\{x\}\% \$\_\textasciicircum{}};`);
});

test("between given positions, an edge goes round a vertex in its way, and parallel edges part", () => {
  const graph = graphOf(
    [
      ["a", 1],
      ["b", 1],
      ["c", 1],
    ],
    [
      [0, 2, 0],
      [0, 1, 0],
      [1, 0, 1],
    ],
  );
  const { positions, bends } = layoutAt(graph, scaleToSpacing([0, 1, 2].map((x) => ({ x, y: 0 }))));
  const line = sampled(rounded([positions[0], ...bends[0], positions[2]]), 2);
  expect(Math.min(...line.map((point) => distance(point, positions[1])))).toBeGreaterThan(VERTEX_RADIUS);
  expect(distance(bends[1][0], bends[2][0])).toBeGreaterThan(40);
});

test.each([
  ["α₁", String.raw`$\alpha$$_{1}$`],
  ["z⁻¹", "z$^{-1}$"],
  ["a--b''", "a-{}-b'{}'"],
  ['!`"', String.raw`!\textasciigrave{}\texttt{\char34}`],
])("TikZ sets the name %s with what pdfLaTeX has", (name, tex) => {
  const tikz = graphTikz(graphOf([[name, 1]], [[0, 0, 1]]));
  expect(tikz).toContain(`{${tex}};`);
  expect(tikz).not.toContain("LuaLaTeX");
});

const BIQUAD = `digraph {
  x [port=input, delay=0]; y [port=output, delay=0];
  node [kind=adder, delay=1]; s1; s2; s3; s4;
  node [kind=multiplier, delay=2]; a1; a2; b1; b2;
  x -> s1; s1 -> a1 [w=1]; s1 -> a2 [w=2]; a1 -> s2; a2 -> s2; s2 -> s1;
  s1 -> b1 [w=1]; s1 -> b2 [w=2]; b1 -> s3; b2 -> s3; s3 -> s4; s1 -> s4; s4 -> y;
}`;

test("TikZ fits a line of text, and says when a name needs another font", async () => {
  const { graph } = await readGraph(BIQUAD, "biquad.dot");
  const tikz = graphTikz({ ...graph, ids: graph.ids.with(0, "加法器") });
  const xs = Array.from(tikz.matchAll(/\((-?[\d.]+),/g), ([, x]) => Number(x));
  const width = Math.max(...xs) - Math.min(...xs);
  expect(width).toBeGreaterThan(120);
  expect(width * Number(/scale=([\d.]+)/.exec(tikz)?.[1])).toBeLessThan(120);
  expect(tikz).toContain("LuaLaTeX");
});

test("in a filter that is laid out in layers, no label covers another or leaves the picture", async () => {
  const { graph: read } = await readGraph(BIQUAD, "biquad.dot");
  for (const graph of [read, { ...read, ids: read.ids.map((id) => `stage_${id}`) }]) {
    const figure = figureOf(graph, layOutGraph(graph));
    const { texts } = figureMarks(graph, new Int32Array(graph.ids.length).fill(-1), figure, {
      showTiming: true,
      showLags: true,
    });
    const rooms = texts.map(roomOf);
    for (const [at, { x, y, halfWidth, halfHeight }] of rooms.entries()) {
      const covered = rooms
        .slice(0, at)
        .filter(
          (other) =>
            Math.abs(other.x - x) < other.halfWidth + halfWidth &&
            Math.abs(other.y - y) < other.halfHeight + halfHeight,
        );
      if (graph === read) expect(covered, texts[at].text).toEqual([]);
      expect(x - halfWidth).toBeGreaterThan(figure.box.x);
      expect(x + halfWidth).toBeLessThan(figure.box.x + figure.box.width);
    }
  }
});
