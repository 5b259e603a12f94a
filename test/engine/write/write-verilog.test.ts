import { execFileSync, spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { mappedNetlist } from "../../../src/engine/netlist/cells/mapped-netlist.ts";
import { isKept } from "../../../src/engine/netlist/keep.ts";
import { CellKind, type Netlist } from "../../../src/engine/netlist/netlist.ts";
import { sampleLiberty } from "../../../src/engine/netlist/samples/mapped/liberty.ts";
import { macVerilog } from "../../../src/engine/netlist/samples/mapped/mac.ts";
import { cellsOfKind } from "../../../src/engine/netlist/stats.ts";
import { row } from "../../../src/engine/numeric/adjacency.ts";
import { hash32 } from "../../../src/engine/numeric/random.ts";
import { readNetlist } from "../../../src/engine/read/read-netlist.ts";
import { writeVerilog } from "../../../src/engine/read/verilog/write-verilog.ts";
import { netlistFormatOf, writeNetlist, type WriteOptions } from "../../../src/engine/read/write-netlist.ts";
import { retimeCircuit } from "../../../src/engine/retime/retime.ts";
import { workspace } from "../../cli/run-cli.ts";
import { readLines } from "../../helpers/blif.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";
import { realisticCircuit } from "../../helpers/realistic-circuit.ts";
import { referenceSimulation } from "../../helpers/reference-simulation.ts";

const hasPeers = ["yosys", "iverilog", "berkeley-abc"].every((program) => !spawnSync(program, ["-h"]).error);
if (!hasPeers && !process.env.CI) console.warn("Yosys, Icarus Verilog or ABC is missing, so no peer reads our files.");

const LIBRARY = { name: "cells.lib", content: sampleLiberty() };
const readMapped = async (content: string, name = "top.v", library = LIBRARY) =>
  (await readNetlist([{ name, content }, library])).netlist;
const codesOf = (netlist: Netlist, options: WriteOptions) =>
  writeNetlist(netlist, options).warnings.map(({ code }) => code);

/** Each instance with its type and the name of the net on each pin. */
const instancesOf = (netlist: Netlist) =>
  Object.fromEntries(
    mappedNetlist(netlist).instances.map(({ name, type, pins }) => [
      name,
      { type, ...Object.fromEntries(Array.from(pins, ([pin, net]) => [pin, netlist.netNames[net]])) },
    ]),
  );

/** Names and statements that each once broke a reader. */
const AWKWARD = [
  '.model wire; .inputs a//b x/*y*/ q"r `tick é a[0] a[2] both; .outputs both input w[1] w[0] k; .clock c',
  ".names a//b x/*y*/ input; 10 1; .attr keep 1; .param p 01; .cname input",
  '.latch q"r w[1] fe c 1; .attr dont_touch "yes"; .attr bare; .latch `tick w[0] ah é 2',
  ".names k; 1; .cname one; .names a[0] a[2] never",
  ".subckt $_DFF_PN1_ C=c R=a[0] D=never Q=held; .gateinit held=0",
  ".mlatch ram addr[0]=held addr[1]=k Q=read c 1; .param depth 100; .end",
].join("; ");

describe("a mapped circuit", () => {
  it.each(["verilog", "blif"] as const)("keeps every instance, pin and net in %s", async (format) => {
    const given = await readMapped(macVerilog(3));
    for (const netlist of [given, retimeCircuit(given).netlist]) {
      const { text, warnings } = writeNetlist(netlist, { format });
      expect(instancesOf(await readMapped(text, format === "blif" ? "top.blif" : "top.v"))).toEqual(
        instancesOf(netlist),
      );
      expect(warnings).toEqual([]);
    }
  });

  it("keeps its ports as they were declared, and what is kept in place, through retiming", async () => {
    const ports = ["input [0:1] up;", "output [5:4] down;", "input \\s[0] ;", "input \\s[1] ;", "inout pad;"];
    const netlist = await readMapped(`module top(up, down, \\s[0] , \\s[1] , pad); ${ports.join(" ")}
      (* dont_touch = "true" *) nand2_x1 \\u/one (.A(up[0]), .B(\\s[0] ), .Y(down[4]));
      nand3_x1 two (.A(up[1]), .B(\\s[1] ), .C(pad), .Y(down[5])); endmodule`);
    const text = writeVerilog(retimeCircuit(netlist).netlist);
    expect(text).toContain(ports.join("\n  "));
    const copy = await readMapped(text);
    expect(copy.cellNames.filter((_, cell) => isKept(copy, cell))).toEqual(["down[4]"]);
    expect(Object.keys(instancesOf(copy))).toEqual(["u/one", "two"]);
  });

  it("warns of an initial value unless a reset gives it, and still keeps it", async () => {
    const flipFlop = (gate: string, value: number) =>
      readMapped(
        `.model m\n.inputs c r d\n.outputs q\n.gate ${gate} CLK=c D=d Q=q\n.gateinit q=${value}\n.end\n`,
        "m.blif",
      );
    expect(codesOf(await flipFlop("dffr_x1 RN=r", 0), { format: "verilog" })).toEqual([]);
    expect(codesOf(await flipFlop("dffr_x1 RN=r", 1), { format: "blif" })).toEqual(["initial-value"]);
    const plain = await flipFlop("dff_x1", 1);
    expect(codesOf(plain, { format: "verilog" })).toEqual(["initial-value"]);
    expect(codesOf(plain, { format: "verilog", libraryCells: false })).toEqual([]);
    const copy = await readMapped(writeVerilog(plain));
    expect(copy.clocking.initialValues[cellsOfKind(copy, CellKind.flipFlop)[0]]).toBe(1);
  });

  it("warns of logic that is no cell", async () => {
    const lines = ".model m\n.inputs a b\n.outputs y\n.gate nand2_x1 A=a B=b Y=n\n.names n a y\n11 1\n.end\n";
    expect(codesOf(await readMapped(lines, "m.blif"), { format: "verilog" })).toEqual(["unmapped-logic"]);
  });
});

describe("clocks and formats", () => {
  const { netlist } = readLines(".model m; .inputs clk; .outputs q; .latch clk q 0; .end");

  it("adds a clock to Verilog under a free name, and says so", () => {
    expect(writeVerilog(netlist)).toContain("always @(posedge clk1)");
    expect(codesOf(netlist, { format: "verilog" })).toEqual(["added-clock"]);
  });

  it("names a clock in BLIF only on request", () => {
    const blif = (clockPort?: string) => writeNetlist(netlist, { format: "blif", clockPort }).text;
    expect(blif()).toContain(".latch clk q 0");
    expect(blif("tick")).toMatch(/\.inputs clk tick\n.*\.latch clk q re tick 0/s);
    expect(blif("clk")).toMatch(/\.inputs clk\n.*\.latch clk q re clk 0/s);
    expect(() => blif("q")).toThrow('drives "q"');
  });

  it("goes by the extension, and refuses one that it does not know", () => {
    expect(["a.V", "a.eblif", "/dev/stdout", "x.d/out"].map(netlistFormatOf)).toEqual([
      "verilog",
      "blif",
      "blif",
      "blif",
    ]);
    expect(() => netlistFormatOf("a.vhd")).toThrow('".vhd"');
  });
});

// CI installs the peers, so there a missing one fails.
describe.runIf(hasPeers || process.env.CI)("other tools", () => {
  function inFolder(files: Record<string, string>) {
    const { path } = workspace(files);
    return (program: string, ...words: string[]) => execFileSync(program, words, { cwd: path(""), encoding: "utf8" });
  }

  it("Icarus simulates plain Verilog as the circuit behaves, from its initial state", () => {
    for (const seed of [1, 2, 3, 4]) {
      const netlist = randomNetlist(seed, 30);
      const inputs = Array.from(cellsOfKind(netlist, CellKind.input), (cell) => row(netlist.driven, cell)[0]);
      const outputs = [...cellsOfKind(netlist, CellKind.output)];
      const history = referenceSimulation(netlist, 12, (net, cycle) => hash32(net * 64 + cycle) & 1);
      const steps = history.map((values) => {
        const driven = inputs.map((net) => `force dut.${netlist.netNames[net]} = ${values[net]};`).join(" ");
        const shown = outputs.map((cell) => `dut.${netlist.cellNames[cell]}`).join(", ");
        return `${driven} #1 $display("%b", {${shown}}); tick = 1; #1 tick = 0;`;
      });
      const bench = `module bench; reg tick = 0; ${netlist.name} dut(.tick(tick)); initial begin ${steps.join("\n")} end endmodule`;
      const run = inFolder({
        "dut.v": writeNetlist(netlist, { format: "verilog", clockPort: "tick" }).text,
        "bench.v": bench,
      });
      run("iverilog", "-o", "bench", "bench.v", "dut.v");
      const expected = history.map((values) => outputs.map((cell) => values[row(netlist.fanin, cell)[0]]).join(""));
      expect(run("vvp", "bench").trim().split("\n")).toEqual(expected);
    }
  });

  it("Yosys and Icarus read awkward names, resets, latches and black boxes", () => {
    for (const netlist of [readLines(AWKWARD).netlist, realisticCircuit(1), realisticCircuit(2)]) {
      const run = inFolder({ "a.v": writeVerilog(netlist), "a.blif": writeNetlist(netlist, { format: "blif" }).text });
      const script = "read_blif a.blif; design -reset; read_verilog -noautowire a.v; hierarchy -check; proc";
      expect(run("yosys", "-q", "-p", script)).not.toMatch(/error/i);
      expect(run("iverilog", "-g2012", "-t", "null", "a.v")).toBe("");
    }
  });

  it("Yosys proves that the four ways to write a mapped circuit with resets agree", async () => {
    const netlist = await readMapped(macVerilog(2));
    const text = (format: WriteOptions["format"], libraryCells: boolean) =>
      writeNetlist(netlist, { format, libraryCells }).text;
    const files = {
      "cells.v": text("verilog", true),
      "plain.v": text("verilog", false),
      "cells.blif": text("blif", true),
      "plain.blif": text("blif", false),
    };
    const run = inFolder({ ...files, "cells.lib": LIBRARY.content });
    const reads = Object.keys(files).map(
      (file, at) =>
        `${file.endsWith(".v") ? "read_verilog" : "read_blif -wideports"} ${file}; rename ${netlist.name} m${at}`,
    );
    const proofs = [1, 2, 3].map(
      (at) =>
        `miter -equiv -flatten -make_assert m0 m${at} both${at}; sat -verify -prove-asserts -seq 6 -set-init-zero both${at}`,
    );
    const script = ["read_liberty -ignore_miss_func cells.lib", ...reads, "proc; flatten; async2sync", ...proofs];
    expect(run("yosys", "-p", script.join("; ")).match(/SUCCESS/g)).toHaveLength(3);
  });

  it("ABC reads gates of a library, with their areas", async () => {
    const blif =
      ".model m\n.inputs a b\n.outputs q\n.gate nand2 a=a b=b O=n\n.gate nand2 a=n b=q O=d\n.latch d q 1\n.end\n";
    const pins = "PIN * UNKNOWN 1 999 1 0 1 0";
    const gates = [
      "zero 0 O=CONST0;",
      "one 0 O=CONST1;",
      `buf 1 O=a; ${pins}`,
      `inv 1 O=!a; ${pins}`,
      `nand2 2 O=!(a*b); ${pins}`,
    ];
    const library = { name: "cells.genlib", content: gates.map((gate) => `GATE ${gate}\n`).join("") };
    const { text } = writeNetlist(await readMapped(blif, "m.blif", library), { format: "blif", clockPort: "clk" });
    const run = inFolder({ "m.blif": text, "cells.genlib": library.content });
    expect(run("berkeley-abc", "-c", "read_library cells.genlib; read_blif m.blif; print_stats")).toMatch(
      /lat = +1 .*area = +4\.00/,
    );
  });
});

it("refuses two black boxes that would be written as one module", () => {
  const boxes = ["bäx", "böx"].map((type) => `.model ${type}; .inputs i; .outputs o; .blackbox; .end`).join("; ");
  const top = ".model m; .inputs a; .outputs y; .subckt bäx i=a o=n; .subckt böx i=n o=y; .end";
  expect(() => writeVerilog(readLines(`${top}; ${boxes}`).netlist)).toThrow(/"bäx" and "böx" differ only/);
});
