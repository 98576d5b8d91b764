import { expect } from "vitest";
import { convert, type Cell, type Cells } from "./cells.ts";
import { rowChanges, type Model, type RowChanges } from "./model.ts";
import type { Run, Step } from "./run.ts";

export const restore: Step = async ({ random, model, remote }) => {
  const version = random.between(Math.max(model.importedAt, model.version - 15), model.version);
  const answer = await remote.travel("restore", version, 200);
  model.putBack(version);
  expect(answer).toEqual({ version: model.version });
};

/** The changes that undo those of a version, or nothing where a later change is in the way. */
function opposite(model: Model, version: number, made: RowChanges): RowChanges | undefined {
  const [before, after, now] = [model.sheetAt(version - 1), model.sheetAt(version), model.sheet];
  const inPresentColumns = (cells: Cells, only = cells): Cells => {
    const kept = now.columns.filter(({ id }) => id in only);
    const carried = kept.map(({ id, type }) => {
      const isRetyped = after.columns.find((column) => column.id === id)!.type !== type;
      return [id, isRetyped ? convert(cells[id] as Cell, type) : cells[id]];
    });
    return Object.fromEntries(carried) as Cells;
  };
  const stillHolds = (id: number, only?: Cells) => {
    // An insert is undone only while its cells in later columns are untouched too.
    const untouched = only ? [] : now.columns.map((column) => [column.id, column.default ?? null]);
    const written = {
      ...(Object.fromEntries(untouched) as Cells),
      ...inPresentColumns(after.rows.get(id)!.cells, only),
    };
    const row = now.rows.get(id);
    return row && Object.entries(written).every(([column, cell]) => row.cells[column] === cell);
  };
  const isClear =
    [...made.insert.keys()].every((id) => stillHolds(id)) &&
    [...made.update].every(([id, cells]) => stillHolds(id, cells)) &&
    made.delete.every((id) => !now.rows.has(id));
  if (!isClear) return undefined;

  const former = (id: number, only?: Cells) =>
    [id, inPresentColumns(before.rows.get(id)!.cells, only)] as const;
  const updates = [...made.update].map(([id, cells]) => former(id, cells));
  return rowChanges({
    insert: new Map(made.delete.map((id) => former(id))),
    update: new Map(updates.filter(([, cells]) => Object.keys(cells).length > 0)),
    delete: [...made.insert.keys()],
  });
}

async function undoRows({ model, remote }: Run, version: number, made: RowChanges) {
  const changes = opposite(model, version, made);
  await remote.travel("undo", version, changes ? 200 : 409);
  if (!changes) return;
  const count = changes.insert.size + changes.update.size + changes.delete.length;
  if (count > 0) model.changeRows(changes);
}

/** Once a new base lacks a removed column, the whole sheet comes back, with new revisions. */
async function undoColumns({ model, remote }: Run, version: number) {
  await remote.travel("undo", version, 200);
  const { _rev } = await remote.read<Cells>(`/rows/${model.ids[0]}`);
  const returnsColumn = model.sheetAt(version - 1).columns.length > model.sheet.columns.length;
  const isPutBack = returnsColumn && _rev === model.version + 1;
  model.putBack(version - 1, { keepsRevisions: !isPutBack });
}

export const undo: Step = async (run) => {
  const { random, model, remote } = run;
  const version = model.version - random.pick([0, 0, 0, 1, 1, 2, 3, 5, 8]);
  if (version <= model.importedAt) return;
  const { change } = model.history.get(version)!;
  const isLatest = model.sheet.changedAt === version;

  if (typeof change === "object") return undoRows(run, version, change);
  if (change === "columns" && isLatest) return undoColumns(run, version);
  if (change === "rewrite") {
    await remote.travel("undo", version, isLatest ? 200 : 409);
    if (isLatest) model.putBack(version - 1);
  }
};
