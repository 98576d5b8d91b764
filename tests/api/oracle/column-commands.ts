import { types, type Column } from "./cells.ts";
import type { Run, Step } from "./run.ts";
import { placingColumns, randomValue } from "./samples.ts";

const FEWEST_FREE_COLUMNS = 4;

/** The coordinates are left alone, so that the sheet stays on the map. */
const freeColumns = ({ model }: Run): Column[] =>
  model.sheet.columns.filter(({ id }) => !placingColumns.some((placing) => placing.id === id));

export const addColumn: Step = async ({ random, model, remote }) => {
  const name = `extra_${model.version}`;
  const column: Column = { id: name, name, type: random.pick(types) };
  if (random.chance(0.6)) column.default = randomValue(random, column);
  const position = random.between(0, model.sheet.columns.length);
  const body = { name, type: column.type, default: column.default, position };
  await remote.write("POST", "/columns", { body, status: 201 });
  model.addColumn(column, position);
};

export const renameColumn: Step = async ({ random, model, remote }) => {
  const { id } = random.pick(model.sheet.columns);
  const name = `Größe ${model.version}`;
  await remote.write("PATCH", `/columns/${id}`, { body: { name } });
  model.renameColumn(id, name);
};

export const retypeColumn: Step = async (run) => {
  const { random, model, remote } = run;
  const column = random.pick(freeColumns(run));
  const type = random.pick(types.filter((other) => other !== column.type));
  await remote.write("PATCH", `/columns/${column.id}`, { body: { type } });
  model.retypeColumn(column.id, type);
};

export const removeColumn: Step = async (run) => {
  if (freeColumns(run).length <= FEWEST_FREE_COLUMNS) return addColumn(run);
  const { id } = run.random.pick(freeColumns(run));
  await run.remote.write("DELETE", `/columns/${id}`, { status: 204 });
  run.model.removeColumn(id);
};
