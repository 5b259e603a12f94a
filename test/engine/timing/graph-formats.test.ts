import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { layoutFrom, SPACING } from "../../../src/engine/classroom/drawing/layout.ts";
import { InputError } from "../../../src/engine/diagnostics.ts";
import { fileRole } from "../../../src/engine/io/file-kind.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { graphFile, readGraphJson } from "../../../src/engine/timing/files/graph-json.ts";
import { readGraph } from "../../../src/engine/timing/files/read-graph.ts";
import { graphFormatOf, writeGraph } from "../../../src/engine/timing/files/write-graph.ts";
import { mutate } from "../../helpers/mutate.ts";

const FIXTURES = ["graph-v1.dot", "graph-v1.csv", "graph-v1.txt"];
const fixture = (name: string): string => readFileSync(`test/fixtures/${name}`, "utf8");
const graphOf = (content: object) =>
  readGraphJson(JSON.stringify({ format: "diestack-graph", version: 1, ...content }), "g");

/** Each vertex with its delay, each edge with its registers, and the codes of the warnings. */
async function summary(text: string): Promise<string> {
  const { graph, warnings } = await readGraph(text, "pasted");
  const { vertices, edges } = graphFile(graph);
  return [
    ...vertices.map(({ id, delay }) => `${id}=${delay}`),
    ...edges.map(({ from, to, registers }) => `${from}>${to}:${registers}`),
    ...warnings.map(({ code }) => code),
  ].join(" ");
}

describe("graphs as people write them", () => {
  test.each([
    ["digraph { node [delay=2]; edge [registers=1]; a -> b -> a; b [delay=3] }", "a=2 b=3 a>b:1 b>a:1"],
    ["digraph { node [delay=1] subgraph s { node [delay=5] a } b; a -> {b c} }", "a=5 b=1 c=1 a>b:0 a>c:0"],
    [
      "digraph { a, b [delay=3]; c [delay=1]; a, b -> c; c -> subgraph s { a } [w=1] }",
      "a=3 b=3 c=1 a>c:0 b>c:0 c>a:1",
    ],
    ['/* a */ DiGraph { Node [d=1]\r\n# b\r\n "a" + "b":e -> é:p:w [len=-1, /* c */ w=2] }', "ab=1 é=1 ab>é:2"],
    ['strict digraph "" { 0 [weight="1.5"]; 1 [weight=2]; 0 -> 1 [key=0, weight=1.0]; }', "0=1.5 1=2 0>1:1"],
    ["strict digraph { node [d=1] a -> b [w=1]; a -> b [w=2] }", "a=1 b=1 a>b:2 merged-edge"],
    ["digraph { node [d=1] a -> b; b -> a [style=invis] }", "a=1 b=1 a>b:0 invisible-edge"],
    [
      'digraph { a [label="A\\n(2)"]; b [label=<<b>B</b><br/>4>]; a -> b [label=2D]; b -> a [label=<z<sup>-3</sup>>]; a -> a [label=D] }',
      "a=2 b=4 a>b:2 b>a:3 a>a:1 assumed-label-delay assumed-label-registers",
    ],
    ['digraph { a [label="stage 2"]; x -> a -> y }', "a=1 x=0 y=0 x>a:0 a>y:0 assumed-delay assumed-delay"],
    [
      'digraph { node [d=1] a -> b [registers=1, label="2D"]; a -> b [label=carry] }',
      "a=1 b=1 a>b:1 a>b:0 unread-label",
    ],
    ["digraph { node [d=1] a -> b [register=1] }", "a=1 b=1 a>b:0 unknown-key"],
    ["digraph { node [d=1] a -> b [delay=1] }", "a=1 b=1 a>b:0 wire-delay"],
    ["\uFEFFMy graph\r\nDelay (ns);To;From;Registers\r\n;b;a;2\r\n;;;\r\n1,5;;a;\r\n2;;b;\r\n", "a=1.5 b=2 a>b:2"],
    ["source\ttarget\tweight\tdelay\na\t\t\t1,25\na\ta\t2D\t", "a=1.25 a>a:2"],
    ["a, b = 3; c = 1,5 # two stages\na->b-2D->c -D-> a, b", "a=3 b=3 c=1.5 a>b:0 b>c:2 c>a:1 c>b:1"],
    ["```dot\ndigraph { a [d=2] }\n```", "a=2"],
    ["```\r\nfrom,to,registers,delay\r\na,,,2\r\n```\r\n", "a=2"],
    ["x(n) = 0\nn-1 = 2\nx(n) → n-1", "x(n)=0 n-1=2 x(n)>n-1:0"],
  ])("%j", async (text, expected) => {
    expect(fileRole("pasted", text)).toBe("graph");
    expect(await summary(text)).toBe(expected);
  });

  test.each([
    ["// one\ngraph { a -- b }", "g:2: this graph is undirected"],
    ["digraph {\n/* a\nb */ a -- b }", "g:3: is not valid DOT: -- is an undirected edge"],
    ["digraph {\na -> b\nb -> ]\n}", 'g:3: is not valid DOT: "]" is not expected'],
    ['digraph {\na [label="x\ny",\ndelay=-1] }', 'g:4: delay of "a" is "-1"'],
    ["digraph {\na -> b [weight=1.5] }", 'g:2: registers of "a" -> "b" is 1.5'],
    ["digraph {\na [port=left] }", 'g:2: port of "a" is "left"'],
    ["digraph {\na -> b\nb -> a\nb -> c }", "g:3: the cycle through"],
    ["from,to,delay\na,b,1", "g:1: the table has no column of registers"],
    ["from,to,registers,delay\na,,,1,5", "g:2: the row has 5 fields"],
    ["from;to;registers;delay\na;;;1,000", 'g:2: delay of "a" is "1,000"'],
    ["from,to,registers,delay\na,,2,", "g:2: the row has no to"],
    ["from,to,registers,delay\na,,,1\na,,,2", 'g:3: the delay of "a" is "2" here, but "1" on line 2'],
    ["a = 1\na ->", "g:2: the line ends where a name belongs"],
    ["a -> b 2", 'g:1: "2" stands where an arrow'],
  ])("refuses %j", async (text, message) => {
    await expect(readGraph(text, "g")).rejects.toThrow(message);
  });

  test("refuses a text that is too large", async () => {
    await expect(readGraph("a -> b\n".repeat(2_500_000), "g.txt")).rejects.toThrow("larger than 16 MB");
  });

  test("takes no other table or netlist for a graph", () => {
    expect(fileRole("a.csv", "net,activity,from,to\na,0.5,1,2")).toBe("activity");
    expect(fileRole("a.csv", "name,kind,x,y,z\na,gate,0,0,0")).toBe("fixed");
    expect(fileRole("pasted", "module m(a, from, to, b);\nendmodule")).toBe("netlist");
    expect(fileRole("pasted", "# a -> b\nINPUT(a)\nb = NOT(a)")).toBe("netlist");
  });

  test("turns Graphviz's positions the right way up, and spreads them", async () => {
    const { graph, layout } = await readGraph('digraph { a [pos="0,1!"]; b [pos="1,-1"]; c [pos="0,0"] }', "g");
    const positions = [
      { x: 0, y: -SPACING },
      { x: SPACING, y: SPACING },
      { x: 0, y: 0 },
    ];
    expect(layout && layoutFrom(graph, layout)?.positions).toEqual(positions);
  });
});

describe.each(FIXTURES)("%s", (name) => {
  test("is read, and written again as it was", async () => {
    const { graph, layout, warnings } = await readGraph(fixture(name), name);
    expect(warnings).toEqual([]);
    expect(graphFile(graph)).toMatchObject({
      vertices: [
        { id: "x", delay: 0, port: "input" },
        { id: "sum", delay: 1, minDelay: 0.5, kind: "adder" },
        { id: "gain a", delay: 2.5, kind: "multiplier" },
        { id: "y", delay: 0, port: "output" },
      ],
      edges: [{ delay: 0.25 }, { from: "sum", to: "gain a", registers: 2 }, { forbidden: true }, { registers: 1 }],
    });
    expect(writeGraph(graph, graphFormatOf(name), layout)).toEqual({ text: fixture(name), warnings: [] });
    const asJson = await readGraph(writeGraph(graph, "json", layout).text, name);
    expect(asJson.layout).toEqual(layout);
    if (layout) expect(layoutFrom(graph, layout)).toEqual(layout);
  });

  test("keeps any names", async () => {
    const piece = fc.constantFrom(..."ab1é\"\\,;=#-<>{}[]/*+'".split(""), "node", "->", "a b");
    const names = fc.uniqueArray(fc.string({ unit: piece, minLength: 1, maxLength: 4 }), {
      minLength: 2,
      maxLength: 5,
    });
    const survives = fc.asyncProperty(names, async (ids) => {
      const edges = ids.map((from, at) => ({ from, to: ids[(at + 1) % ids.length], registers: at }));
      const graph = graphOf({ vertices: ids.map((id, at) => ({ id, delay: at >> 1 })), edges });
      const read = await readGraph(writeGraph(graph, graphFormatOf(name)).text, name);
      expect(graphFile(read.graph)).toEqual(graphFile(graph));
    });
    await fc.assert(survives, { seed: 1, numRuns: 150 });
  });

  test("says what it cannot hold", () => {
    const vertices = ["a", "b"].map((id) => ({ id, delay: 1 }));
    const graph = graphOf({ vertices, edges: [], ties: [{ from: "a", to: "b", limit: 1 }] });
    expect(writeGraph(graph, graphFormatOf(name)).warnings[0].message).toContain("ties");
  });

  test("is read or refused when damaged", async () => {
    const random = new Random(1);
    const damaged = Array.from({ length: 300 }, () => mutate(fixture(name), random));
    const outcomes = await Promise.allSettled(damaged.map((text) => readGraph(text, name)));
    const errors = outcomes.flatMap((outcome): unknown[] => (outcome.status === "rejected" ? [outcome.reason] : []));
    expect(errors.length).toBeGreaterThan(50);
    expect(errors.filter((error) => !(error instanceof InputError))).toEqual([]);
  });
});
