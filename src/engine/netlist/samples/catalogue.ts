import * as z from "zod";
import { OptionError } from "../../diagnostics.ts";
import { numberOption, parseOptions } from "../../options.ts";
import type { Netlist } from "../netlist.ts";
import { correlator } from "./correlator.ts";
import { crc } from "./crc.ts";
import { detector } from "./detector.ts";
import { fir } from "./fir.ts";
import { multiplier } from "./multiplier.ts";
import { processor } from "./processor.ts";
import { systolic } from "./systolic.ts";

/** What users are told of a sample. */
export interface SampleInfo {
  readonly id: string;
  readonly label: string;
  /** One sentence for users. */
  readonly summary: string;
  /** What the size counts, and the whole numbers that it may be. */
  readonly size: { readonly label: string; readonly min: number; readonly max: number; readonly initial: number };
}

/** A generator of working circuits. */
export interface Sample extends SampleInfo {
  /** Takes the size on trust; `buildSample` checks it. */
  build(size: number): Netlist;
}

/** Roughly from the smallest to the largest, at their initial sizes. */
export const SAMPLES: readonly Sample[] = [
  {
    id: "correlator",
    label: "Correlator",
    summary: "Counts how many of the latest bits of a stream match a pattern.",
    size: { label: "Taps", min: 2, max: 1024, initial: 4 },
    build: correlator,
  },
  {
    id: "crc",
    label: "CRC-32",
    summary: "Computes the Ethernet checksum of a stream, one word a cycle.",
    size: { label: "Bits a cycle", min: 1, max: 1024, initial: 32 },
    build: crc,
  },
  {
    id: "detector",
    label: "Pulse detector",
    summary: "Counts pulses above a threshold, with two clocks, a reset, a synchroniser and a kept register.",
    size: { label: "Sample bits", min: 2, max: 64, initial: 6 },
    build: detector,
  },
  {
    id: "fir",
    label: "FIR filter",
    summary: "A low-pass filter for 8-bit samples, with fixed coefficients.",
    size: { label: "Taps", min: 2, max: 1024, initial: 8 },
    build: fir,
  },
  {
    id: "processor",
    label: "Processor",
    summary: "Runs eight instructions on sixteen registers, with an adder and a multiplier.",
    size: { label: "Word bits", min: 4, max: 128, initial: 24 },
    build: processor,
  },
  {
    id: "multiplier",
    label: "Pipelined multiplier",
    summary: "Multiplies two unsigned numbers every cycle, four rows a stage.",
    size: { label: "Operand bits", min: 2, max: 256, initial: 32 },
    build: multiplier,
  },
  {
    id: "systolic",
    label: "Systolic array",
    summary: "Multiplies vectors by a matrix on a square of 8-bit multiply-add elements.",
    size: { label: "Elements a side", min: 1, max: 50, initial: 8 },
    build: systolic,
  },
];

/** The one sample that is read from files, which `mappedSampleFiles` generates. */
export const MAPPED_SAMPLE: SampleInfo = {
  id: "mac",
  label: "Mapped netlist",
  summary: "A multiply-accumulate unit in the cells of a small library, so it has real times, sizes and power.",
  size: { label: "Operand bits", min: 2, max: 128, initial: 12 },
};

/** Every sample that users can choose. */
export const ALL_SAMPLES: readonly SampleInfo[] = [...SAMPLES, MAPPED_SAMPLE];

/** Its busy buses and quiet registers give an uneven heat map. */
export const DEFAULT_SAMPLE_ID = "processor";

/**
 * Generates a sample circuit; `diestack sample` lists the ids. Throws an `OptionError` for an unknown id, or for a
 * size outside the sample's range.
 */
export function buildSample(id: string, size?: number): Netlist {
  if (id === MAPPED_SAMPLE.id) throw new OptionError("sample", `"${id}" is read from files: use mappedSampleFiles`);
  const sample = SAMPLES.find((candidate) => candidate.id === id);
  if (!sample) throw new OptionError("sample", `must be one of ${SAMPLES.map((s) => s.id).join(", ")}, not "${id}"`);
  return sample.build(sampleSize(sample, size));
}

/** The size asked for, or else the sample's default. Throws an `OptionError` if it is out of range. */
export function sampleSize(sample: SampleInfo, size: number | undefined): number {
  const schema = z.object({ size: numberOption({ ...sample.size, help: sample.summary, integer: true }) });
  return parseOptions(schema, { size }).size;
}

/** The cell library of `MAPPED_SAMPLE`, as a sample of its own. */
export const LIBRARY_SAMPLE = {
  id: "cells",
  label: "Cell library",
  summary: `The Liberty library that ${MAPPED_SAMPLE.id} is mapped to.`,
};

/** What stands for that library's file on the command line. */
export const LIBRARY_SAMPLE_FILE = `sample:${LIBRARY_SAMPLE.id}`;
