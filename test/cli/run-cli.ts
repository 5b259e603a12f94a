import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";
import { shellWords } from "../helpers/shell-words.ts";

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

/** Longer than any command takes. The wait blocks this thread, so a test's own time limit cannot end it. */
const COMMAND_LIMIT_MS = 180_000;

interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

function startThread() {
  if (!existsSync(entry)) throw new Error(`${entry} is missing. Run: npm run build:node`);
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL("cli-thread.js", import.meta.url), {
    workerData: { entry, port: port2, answered },
    transferList: [port2],
    execArgv: [],
  });
  worker.unref();
  return { worker, port, answered };
}

let thread: ReturnType<typeof startThread> | undefined;

/** Runs the built command line in a lasting thread, since a new process takes longer to start than most commands. */
function runInThread(folder: string, words: string[]): Outcome {
  const { worker, port, answered } = (thread ??= startThread());
  const before = process.cwd();
  // Threads share the working folder of their process.
  process.chdir(folder);
  Atomics.store(answered, 0, 0);
  port.postMessage(words);
  Atomics.wait(answered, 0, 0, COMMAND_LIMIT_MS);
  process.chdir(before);
  const answer = receiveMessageOnPort(port)?.message;
  if (answer && !answer.crash) return answer;
  void worker.terminate();
  thread = undefined;
  throw new Error(`diestack ${words.join(" ")} ${answer ? "crashed" : "did not end"}`, { cause: answer?.crash });
}

/** Runs the built command line as a process of its own. */
function runInProcess(folder: string, words: string[]): Outcome {
  const { status, stdout, stderr } = spawnSync(process.execPath, [entry, ...words], { cwd: folder, encoding: "utf8" });
  return { status, stdout, stderr };
}

/** Splits at spaces, except in a word that is wholly in double quotes. */
const split = (words: string) =>
  Array.from(words.matchAll(/"([^"]*)"(?= |$)|[^ ]+/g), ([word, quoted]) => quoted ?? word);

function printedBy({ status, stdout, stderr }: Outcome) {
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return stdout;
}

/** Runs a `diestack …` line that is quoted for a POSIX shell, on any system, and returns what it prints. */
export function runShellLine(folder: string, line: string) {
  const [program, ...words] = shellWords(line);
  if (program !== "diestack") throw new Error(`This does not run diestack: ${line}`);
  return printedBy(runInThread(folder, words));
}

/** A folder that lasts for one test, in which to run the built command line. */
export function workspace(files: Record<string, string> = {}, atEnd = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), "diestack-"));
  atEnd(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const run = (words: string) => runInThread(folder, split(words));
  return {
    run,
    runProcess: (words: string) => runInProcess(folder, split(words)),
    shell: (line: string) => runShellLine(folder, line),
    json: (words: string) => JSON.parse(printedBy(run(`${words} --json`))),
    path: (name: string) => join(folder, name),
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    list: () => readdirSync(folder).toSorted(),
  };
}
