import { expect, test } from "vitest";
import { version } from "../../package.json";
import { COUNTER, workspace } from "./run-cli.ts";

test("--help names every command, and --version the package's", () => {
  const { run } = workspace();
  expect(run("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Getting started:.*stats.*place.*Heat:.*thermal.*Teaching:.*grade/s),
  });
  expect(run("--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test.each([
  ["place a.blif --grid 2x2x1 --method mincut --workers 2 --cells a.csv --quiet", 0],
  ["stats none.blif", 1],
  ["plaec a.blif", 2],
])("`%s` ends its own process with status %i, and prints the same there", (words, status) => {
  const { run, runProcess } = workspace({ "a.blif": COUNTER });
  const withoutTimes = (outcome) => ({ ...outcome, stdout: outcome.stdout.replaceAll(/ *[\d.]+ +m?s\b/g, "") });
  expect(withoutTimes(runProcess(words))).toEqual({ ...withoutTimes(run(words)), status });
});

test.each([
  ["--port 70000", "--port must be a whole number from 0 to 65535"],
  ["plaec a.blif", "Did you mean place?"],
  ["stats", "missing required argument 'files'"],
  ["thermal a.json b.json", "too many arguments"],
  ["place a.blif --grid 8x8", '--grid must be XxYxZ from 1x1x1 to 32x32x16, not "8x8"'],
  ["place a.blif --method best", "--method must be one of wire"],
  ["place a.blif --effort most", '--effort must be one of fast, default, high, not "most"'],
  ["place a.blif --seed 0x10", '--seed must be a whole number from 0 to 4294967295, not "0x10"'],
  ["place a.blif --total-power-w -1", "--total-power-w must be a number from 0 to 10000 W, not -1"],
  ["sample cpu", "Allowed choices are correlator"],
  ["sample crc --size big", '--size must be a whole number from 1 to 1024, not "big"'],
  ["sample --out b.blif", "need a sample's id"],
  ["sample crc --json", "--json needs --out"],
])("`%s` is bad usage", (words, message) => {
  const result = workspace({ "a.blif": COUNTER }).run(words);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  ["stats none.blif --json", "none.blif: cannot read this file: it does not exist"],
  ["stats .", ".: cannot read this file: it is a folder"],
  ["thermal .", ".: the folder holds none of HotSpot's files"],
  [
    "stats a.blif/b",
    `a.blif/b: cannot read this file: ${process.platform === "win32" ? "it does not exist" : "not a directory"}`,
  ],
  ["place a.blif --cells none/a.csv", "none/a.csv: cannot write this file: its folder does not exist"],
  ["place a.blif --cells ./a.blif", "./a.blif: cannot write this file: it is the input"],
  ...["convert --out", "retime --out", "timing --slacks", "yield --curve", "partition --cells"].map((words) => [
    `${words} a.blif --library a.blif other.blif`,
    "a.blif: cannot write this file: it is the input",
  ]),
  ["sample crc --out .", ".: cannot write this file: it is a folder"],
])("`%s` is bad input, found before any work", (words, message) => {
  const { run, list, read } = workspace({ "a.blif": COUNTER });
  expect(run(words)).toEqual({ status: 1, stdout: "", stderr: `${message}\n` });
  expect([list(), read("a.blif")]).toEqual([["a.blif"], COUNTER]);
});
