import type { Command } from "commander";
import { InputError } from "../../engine/diagnostics.ts";
import { describeOptions } from "../../engine/options.ts";
import { writeRowsResult } from "../../engine/rows/files/result.ts";
import { resolveRowsOptions, rowsJob, rowsOptionsSchema } from "../../engine/rows/rows.ts";
import { formatCount } from "../../engine/wording.ts";
import { addFlags, type Flags, givenValues, jsonFlag } from "../flags/flags.ts";
import { checkOutput, writeOutput } from "../input/files.ts";
import { loadRowsCase } from "../input/rows-input.ts";
import { printJson } from "../output/output.ts";
import { printRowsScore } from "../output/rows-report.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";

type RowsFlags = Flags & { readonly result?: string; readonly json?: boolean; readonly quiet?: boolean };

const FIELDS = describeOptions(rowsOptionsSchema);

const EXAMPLES = `Examples:
  diestack rows sample:rows --effort fast        Place a generated case.
  diestack rows case2.txt --result result.txt    Place a contest case, and write its result.
  diestack score case2.txt result.txt            Check that result, or anyone's.
`;

/** Adds `diestack rows` to the program. */
export function register(program: Command): void {
  const command = program
    .command("rows")
    .description("Place real cells on the rows of two bonded dies, as in problem B of the ICCAD 2022 contest.")
    .addHelpText("before", EXAMPLES)
    .argument("<case>", "A case in the contest's format, or sample:rows or sample:rows:CELLS for a generated one.")
    .option("--result <file>", "Write every cell's and terminal's position here, in the contest's format.")
    .option("--quiet", "Show no progress.")
    .addOption(jsonFlag())
    .action(run);
  addFlags(addWorkersFlag(command), "Placement:", FIELDS);
}

async function run(file: string, flags: RowsFlags): Promise<void> {
  const settings = resolveRowsOptions(givenValues(flags, FIELDS));
  if (flags.result !== undefined) checkOutput(flags.result, [file]);
  const rowsCase = loadRowsCase(file);

  const placed = await runJob(flags, (pool) => rowsJob(rowsCase, settings, pool)).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError({ ...error.diagnostic, file }) : error;
  });

  const { name, cellNames, netNames } = rowsCase;
  const [cells, nets] = [cellNames.length, netNames.length];
  if (flags.json) printJson({ name, cells, nets, ...placed.score, settings, warnings: [] });
  else {
    const size = `${formatCount(cells, "cell")} and ${formatCount(nets, "net")}`;
    printRowsScore(
      `${name}: ${size} on rows (effort ${settings.effort}, seed ${settings.seed})`,
      rowsCase,
      placed.score,
    );
  }
  if (flags.result !== undefined) writeOutput(flags.result, writeRowsResult(rowsCase, placed));
}
