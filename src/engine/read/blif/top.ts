import { InputError } from "../../diagnostics.ts";
import { listNames, quote, type WarningList } from "../../netlist/warning-list.ts";
import { blifError } from "./cells.ts";
import { type BlifModel, isInstance } from "./model.ts";

/** The models by name. Throws an `InputError` if one is defined twice. */
export function indexModels(models: readonly BlifModel[]): Map<string, BlifModel> {
  const byName = new Map<string, BlifModel>();
  for (const model of models) {
    const first = byName.get(model.name);
    if (first) {
      const message = `model ${quote(model.name)} is already defined at ${first.file}:${first.line}`;
      throw blifError(model, "duplicate-model", message, "Remove or rename one of them.");
    }
    byName.set(model.name, model);
  }
  return byName;
}

/**
 * The model called `name` or else the first that nothing instantiates. `models` has at least one. Those in `searched`
 * came by `.search`, and like any library's may go unused without a warning.
 */
export function chooseTopModel(
  models: readonly BlifModel[],
  searched: ReadonlySet<BlifModel>,
  name: string | undefined,
  warnings: WarningList,
): BlifModel {
  const circuits = models.filter(({ isBlackBox }) => !isBlackBox);
  if (circuits.length === 0) {
    const message = `model ${quote(models[0].name)} is a black box, and no model has any logic`;
    throw blifError(models[0], "only-black-boxes", message, "Open the file that uses it as well.");
  }
  if (name !== undefined) return namedModel(circuits, name);
  const used = new Set<string>();
  for (const { cells } of circuits) for (const cell of cells) if (isInstance(cell)) used.add(cell.type);
  const [top = circuits[0], ...others] = circuits.filter((model) => !used.has(model.name) && !searched.has(model));
  const hint = "To read another model, name it as the top.";
  if (top !== circuits[0] && top.file === circuits[0].file) {
    const message = `the circuit is model ${quote(top.name)}, the first that no other model uses`;
    warnings.add({ code: "top-not-first", message, file: top.file, line: top.line, hint });
  }
  for (const other of others) {
    const message = `model ${quote(other.name)} is not used: the circuit is model ${quote(top.name)}`;
    warnings.add({ code: "unused-model", message, file: other.file, line: other.line, hint });
  }
  return top;
}

function namedModel(circuits: readonly BlifModel[], name: string): BlifModel {
  const model = circuits.find((circuit) => circuit.name === name);
  if (model) return model;
  throw new InputError({
    code: "unknown-top",
    message: `there is no model ${quote(name)} to be the top`,
    file: circuits[0].file,
    hint: `Choose among ${listNames(circuits, (circuit) => circuit.name)}.`,
  });
}

/** Throws an `InputError` for a model that has nothing to build a circuit from. */
export function refuseIfEmpty(model: BlifModel): void {
  const { name, cells, connections, ports } = model;
  if (cells.length + connections.length > 0) return;
  if (model.stateTableLine !== undefined) {
    const message = `model ${quote(name)} has a state table but no logic`;
    const hint = "Encode the states and synthesise the machine first, as state_assign does in SIS.";
    throw blifError({ file: model.file, line: model.stateTableLine }, "state-table-only", message, hint);
  }
  if (ports.some(({ kind, nets }) => kind !== "clock" && nets.length > 0)) return;
  const message = `model ${quote(name)} is empty: it has no ports, gates or latches`;
  throw blifError(model, "empty-model", message, "Check that the whole file was saved.");
}
