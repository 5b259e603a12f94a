import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const entry = resolve(process.env.DIESTACK_CLI ?? "dist/node/cli.js");

/** A two-bit counter with an enable. */
export const COUNTER = `.model counter
.inputs enable
.outputs low high
.latch next_low low 0
.latch next_high high 0
.names enable low next_low
10 1
01 1
.names enable low carry
11 1
.names carry high next_high
10 1
01 1
.end
`;

/** What `sh` needs to run a line in which `diestack` is the built command line. */
export const shellArguments = (line: string) => [
  "-c",
  `entry=$1; diestack() { "$0" "$entry" "$@"; }; ${line}`,
  process.execPath,
  entry,
];

/** A folder that lasts for one test, in which to run the built command line. */
export function workspace(files: Record<string, string> = {}, atEnd = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), "diestack-"));
  atEnd(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const run = (words: string) => {
    if (!existsSync(entry)) throw new Error(`${entry} is missing. Run: npm run build:node`);
    const args = words.split(" ").filter(Boolean);
    const { status, stdout, stderr } = spawnSync(process.execPath, [entry, ...args], { cwd: folder, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  return {
    run,
    shell: (line: string) => execFileSync("sh", shellArguments(line), { cwd: folder, stdio: "pipe", encoding: "utf8" }),
    json: (words: string) => {
      const { status, stdout, stderr } = run(`${words} --json`);
      if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    path: (name: string) => join(folder, name),
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    list: () => readdirSync(folder).toSorted(),
  };
}
