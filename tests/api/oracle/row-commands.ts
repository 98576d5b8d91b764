import { expect } from "vitest";
import type { Cells } from "./cells.ts";
import { rowChanges, type Row } from "./model.ts";
import type { Run, Step } from "./run.ts";
import { randomCells } from "./samples.ts";

/** More than compaction leaves on an old base. */
const MANY_ROWS = 110;

const someCells = ({ random, model }: Run, most: number): Cells =>
  randomCells(random, random.sample(model.sheet.columns, random.between(1, most)));

/** Favours rows that changed lately, since only their revisions can clash. */
function someRow({ random, model }: Run): number {
  const revOf = (id: number) => model.sheet.rows.get(id)!.rev;
  const latest = model.ids.sort((a, b) => revOf(b) - revOf(a)).slice(0, 4);
  return random.pick(random.chance(0.7) ? latest : model.ids);
}

/** A revision that the row has had, or none. */
function someRevision({ random, model }: Run, id: number): number | undefined {
  const had = [...model.history.values()].flatMap(({ sheet }) => sheet.rows.get(id)?.rev ?? []);
  return random.chance(0.2) ? undefined : random.pick([...new Set(had)].slice(-3));
}

export const insertRow: Step = async (run) => {
  const { model, remote } = run;
  const [id, cells] = [model.lastId + 1, someCells(run, 9)];
  model.changeRows(rowChanges({ insert: new Map([[id, cells]]) }));
  expect(await remote.write("POST", "/rows", { body: cells, status: 201 })).toEqual(model.row(id));
};

export const updateRow: Step = async (run) => {
  const { model, remote } = run;
  const [id, body] = [someRow(run), someCells(run, 3)];
  const seen = someRevision(run, id);
  if (model.isStale(id, seen, Object.keys(body))) {
    const refusal = await remote.write("PATCH", `/rows/${id}`, { body, seen, status: 412 });
    expect(refusal).toMatchObject({ row: model.row(id) });
    return;
  }
  model.changeRows(rowChanges({ update: new Map([[id, body]]) }));
  expect(await remote.write("PATCH", `/rows/${id}`, { body, seen })).toEqual(model.row(id));
};

export const deleteRow: Step = async (run) => {
  const { model, remote } = run;
  const id = someRow(run);
  const seen = someRevision(run, id);
  const columnIds = model.sheet.columns.map((column) => column.id);
  const isStale = model.isStale(id, seen, columnIds);
  await remote.write("DELETE", `/rows/${id}`, { seen, status: isStale ? 412 : 204 });
  if (!isStale) model.changeRows(rowChanges({ delete: [id] }));
};

async function sendBatch(run: Run, updated: number, { withRevisions = false } = {}): Promise<void> {
  const { random, model, remote } = run;
  const ids = random.sample(model.ids, updated + random.between(0, 6));
  const inserted = random.several(0, 6, () => someCells(run, 9));
  const changes = rowChanges({
    insert: new Map(inserted.map((cells, index) => [model.lastId + 1 + index, cells])),
    update: new Map(ids.slice(0, updated).map((id) => [id, someCells(run, 3)])),
    delete: ids.slice(updated),
  });
  const seen = new Map(ids.map((id) => [id, withRevisions ? someRevision(run, id) : undefined]));
  const update = [...changes.update].map(([_id, cells]) => ({
    _id,
    _rev: seen.get(_id),
    ...cells,
  }));
  const body = { insert: inserted, update, delete: changes.delete };

  const isStale = [...changes.update].some(([id, cells]) =>
    model.isStale(id, seen.get(id), Object.keys(cells)),
  );
  const answer = await remote.write("POST", "/changes", { body, status: isStale ? 412 : 200 });
  if (isStale) return;
  model.changeRows(changes);
  expect(answer).toEqual({ version: model.version, inserted: [...changes.insert.keys()] });
}

export const smallBatch: Step = (run) =>
  sendBatch(run, run.random.between(1, 5), { withRevisions: true });

/** Leaves the compaction running, to race with whatever comes next. */
export const startCompaction: Step = async (run) => {
  if (run.random.chance(0.6)) await sendBatch(run, MANY_ROWS);
  await run.remote.storage.requestCompaction();
};

export const moveToNewBase: Step = (run) =>
  run.remote.storage.expectNewBase(() => sendBatch(run, MANY_ROWS));

/** Writes a cell from a revision before its last change, which fails, and then from that change. */
export const probeRevision: Step = async ({ random, model, remote }) => {
  const id = random.pick(model.ids.filter((each) => hasCellEdits(model.sheet.rows.get(each)!)));
  if (id === undefined) return;
  const { cells, cellRevs, wholeRev } = model.sheet.rows.get(id)!;
  const column = random.pick(Object.keys(cells).filter((each) => each in cellRevs));
  const body = { [column]: null };
  await remote.write("PATCH", `/rows/${id}`, { body, seen: wholeRev, status: 412 });

  const seen = cellRevs[column];
  model.changeRows(rowChanges({ update: new Map([[id, body]]) }));
  expect(await remote.write("PATCH", `/rows/${id}`, { body, seen })).toEqual(model.row(id));
};

const hasCellEdits = ({ cells, cellRevs }: Row): boolean =>
  Object.keys(cells).some((column) => column in cellRevs);
