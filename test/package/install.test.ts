import { exec, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { test } from "vitest";
import { COUNTER, workspace } from "../cli/run-cli.ts";

const PROGRAM = `import { buildSample, createDesign, finishAsync, type Placement, placementJob } from "diestack";
import { withPool } from "diestack/node";
const job = (pool?: Parameters<typeof placementJob>[2]) => placementJob(createDesign(buildSample("correlator")), { grid: "2x2x2" }, pool);
const placement: Placement = await withPool((pool) => finishAsync(job(pool)));
// @ts-expect-error This is an error only if the types are real.
const wrong: string = placement.grid.z;
console.log(wrong);
`;
const PLACER = `import { flagOption } from "diestack";
const options = { backwards: flagOption({ label: "Backwards", help: "Deal from the last slot.", initial: false }) };
export default { id: "deal", options, run: ({ areas }, { backwards }) => areas.map((_, cell) => (backwards ? ~cell : cell) & 3) };
`;
const VERILOG = "module toggle(input clock, output reg q); always @(posedge clock) q <= ~q; endmodule\n";

const node = async (cwd: string, ...words: string[]) =>
  (await promisify(execFile)(process.execPath, words, { cwd })).stdout;

/** On Windows, npm and npx are batch files, which only the system's shell can start. */
const run = async (cwd: string, program: "npm" | "npx", ...words: string[]) =>
  (await promisify(exec)([program, ...words.map((word) => `"${word}"`)].join(" "), { cwd })).stdout;

const SOURCES = {
  async tarball(folder: string) {
    const printed = await run(".", "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", folder);
    const [{ filename }] = JSON.parse(printed.replace(/^[^]*?(?=^\[\n)/m, ""));
    return `./${filename}`;
  },
  "git URL": () => `git+${pathToFileURL(resolve(".")).href}`,
};

test.concurrent.for(Object.keys(SOURCES))(
  "installs from a %s into an empty folder, and works",
  { timeout: 420_000 },
  async (source, { expect, onTestFinished }) => {
    const { path } = workspace(
      {
        "package.json": '{"type":"module"}',
        "a.blif": COUNTER,
        "a.v": VERILOG,
        "deal.mjs": PLACER,
        "use.ts": PROGRAM,
      },
      onTestFinished,
    );
    const folder = path("");
    await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", await SOURCES[source](folder));
    const json = async (words: string) =>
      JSON.parse(await run(folder, "npx", "--no", "diestack", ...words.split(" "), "--json"));
    expect((await json("place a.blif --grid 2x2x1 --workers 2")).wirelength).toBeGreaterThan(0);
    expect((await json("place a.blif --grid 2x2x1 --method ./deal.mjs --backwards")).settings.method).toBe("deal");
    expect((await json("stats a.v")).flipFlops).toBe(1);
    expect((await json("retime a.blif --method marsh --formulation padding --hold 2")).feasible).toBe(true);

    await node(
      folder,
      resolve("node_modules/typescript/bin/tsc"),
      "use.ts",
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2023",
    );
    expect(await node(folder, "use.js")).toBe("2\n");

    const installed = path("node_modules/diestack/dist/node/cli.js");
    const server = spawn(process.execPath, [installed, "a.blif", "--port", "0"], { cwd: folder });
    const closed = once(server, "close");
    onTestFinished(async () => {
      server.kill();
      // Windows cannot remove a folder in which a process is still running.
      await closed;
    });
    const [, origin, key] = /(http:\S+)#open=(\S+)/.exec(String(await once(server.stdout, "data"))) ?? [];
    expect(await (await fetch(origin)).text()).toContain("<title>Diestack</title>");
    expect(await (await fetch(`${origin}opened/${key}/0`)).text()).toBe(COUNTER);
  },
);
