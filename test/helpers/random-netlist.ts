import { NetlistBuilder } from "../../src/engine/netlist/builder.ts";
import type { Netlist } from "../../src/engine/netlist/netlist.ts";
import { Random } from "../../src/engine/numeric/random.ts";

/**
 * A sequential circuit of exactly `gateCount` gates, each with one to four pins, and about a sixth as many flip-flops.
 * Gates mostly read recent nets, so a placer has locality to find. Like real files it may hold a net on two pins of a
 * gate, chains and rings of flip-flops, unread inputs and dead logic.
 */
export function randomNetlist(seed: number, gateCount: number): Netlist {
  const random = new Random(seed);
  const builder = new NetlistBuilder(`random${seed}`);
  const makeNets = (prefix: string, count: number) =>
    Array.from({ length: count }, (_, index) => builder.net(`${prefix}${index}`));
  const portCount = () => 1 + random.below(Math.ceil(Math.sqrt(gateCount)) + 1);
  const inputs = makeNets("i", portCount());
  const states = makeNets("q", 1 + Math.floor(gateCount / 6));
  const gates = makeNets("g", gateCount);
  const nets = [...inputs, ...states];
  const anyNet = () => nets[random.below(nets.length)];
  const recentNet = () => nets[nets.length - 1 - random.below(Math.min(nets.length, 12))];

  for (const net of inputs) builder.addInput(net);
  for (const net of gates) {
    const pins = Array.from({ length: 1 + random.below(4) }, () => (random.below(4) === 0 ? anyNet() : recentNet()));
    const cubes = Array.from({ length: 1 + random.below(pins.length) }, () =>
      pins.map(() => "0011-"[random.below(5)]).join(""),
    );
    builder.addGate(net, pins, cubes, random.below(2) === 1);
    nets.push(net);
  }
  for (const net of states) builder.addFlipFlop(net, anyNet(), { initialValue: random.below(2) });
  const outputs = new Set([nets[nets.length - 1], ...Array.from({ length: portCount() - 1 }, anyNet)]);
  for (const net of outputs) builder.addOutput(net);
  return builder.build().netlist;
}
