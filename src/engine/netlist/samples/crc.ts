import type { Netlist } from "../netlist.ts";
import { Circuit, ZERO } from "./circuit.ts";
import { constant, NOT, XOR } from "./words.ts";

/** The IEEE 802.3 polynomial, with the highest power in the lowest bit. */
const POLYNOMIAL = constant(0xedb88320);

/** `checksum` is the CRC-32 of every `data` word clocked in so far, each taken from its lowest bit up. */
export function crc(dataBits: number): Netlist {
  const circuit = new Circuit(`crc32x${dataBits}`);
  const state = circuit.register("state", POLYNOMIAL.length, 1);
  let remainder = state;
  for (const [step, bit] of circuit.input("data", dataBits).entries()) {
    const feedback = circuit.gate(`step${step}/feedback`, [remainder[0], bit], XOR);
    remainder = [...remainder.slice(1), ZERO].map((shifted, index) =>
      POLYNOMIAL[index] === ZERO ? shifted : circuit.gate(`step${step}/remainder[${index}]`, [shifted, feedback], XOR),
    );
  }
  circuit.connect(state, remainder);
  const checksum = state.map((bit, index) => circuit.gate(`checksum[${index}]`, [bit], NOT));
  circuit.output("checksum", checksum);
  return circuit.build();
}
